import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { last, range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { hasShortDiagonal, type Losses } from '#engine/foundation/triangle/losses.ts';
import { cellName, stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import type { MackSettings } from '../schema.ts';
import { trendAt, variancePairs, variancesOf } from '../variances.ts';

export interface Side {
  /** The slope of link-ratio residuals on the residuals of the ratio to the other triangle. */
  correlation: number;
  residuals: { ratio: number; link: number }[];
}

export interface Munich {
  origins: {
    origin: string;
    paid: number;
    incurred: number;
    ultimatePaid: number;
    ultimateIncurred: number;
    separatePaid: number;
    separateIncurred: number;
  }[];
  paid: Side;
  incurred: Side;
  warnings: Warning[];
}

/** Says how two triangles differ in their origins, and refuses different ages. */
export function alignmentWarnings(paid: Losses, incurred: Losses): Warning[] {
  if (paid.stepMonths !== incurred.stepMonths || paid.firstAge !== incurred.firstAge) {
    refuse(
      ['incurred'],
      `paid ages start ${stepName(paid, 0)} months and incurred ages ${stepName(incurred, 0)}: regroup one of them`,
    );
  }
  if (!paid.labels.some((label) => incurred.labels.includes(label)))
    refuse(['incurred'], 'paid and incurred have no origin label in common');
  const only = (own: Losses, other: Losses): string[] => own.labels.filter((label) => !other.labels.includes(label));
  const ageOf = (losses: Losses, label: string): number | undefined =>
    losses.origins[losses.labels.indexOf(label)]?.age;
  const apart = paid.labels.filter((label) => (ageOf(incurred, label) ?? ageOf(paid, label)) !== ageOf(paid, label));
  return (
    [
      [only(paid, incurred), 'has paid but no incurred amounts'],
      [only(incurred, paid), 'has incurred but no paid amounts'],
      [apart, 'has its latest paid and incurred amounts at different ages'],
    ] as const
  ).flatMap(([labels, fault]) => (labels.length ? [checkThis(`Origin ${listText(labels)} ${fault}.`)] : []));
}

/** One side of Quarg and Mack (2004): its next amount, given its own and the other triangle's. */
function side(
  own: ChainLadder,
  other: Losses,
  name: string,
  settings: MackSettings,
): Side & { next(age: number, amount: number, other: number): number } {
  const partner = own.losses.labels.map((label) => other.origins[other.labels.indexOf(label)]?.row ?? []);
  const sigmas = variancesOf(own, settings).steps.map((variance) =>
    variance.reason === undefined
      ? Math.sqrt(variance.process)
      : refuse([name], `Munich chain ladder cannot be applied: ${variance.reason}`),
  );
  const columns = range(sigmas.length).map((age) => {
    const cells = own.losses.origins.flatMap(({ row }, i) => {
      const [base, beside] = [row[age], partner[i][age]];
      return base && base > 0 && typeof beside === 'number' ? [{ base, beside }] : [];
    });
    const mean = cells.length ? sumBy(cells, ({ beside }) => beside) / sumBy(cells, ({ base }) => base) : 1;
    const spread = sumBy(cells, ({ base, beside }) => base * square(beside / base - mean));
    return { mean, rho: cells.length > 1 ? Math.sqrt(spread / (cells.length - 1)) : null };
  });
  const rhos = columns.map(
    ({ rho }, age) =>
      rho ??
      trendAt(
        columns.map((column) => column.rho),
        age,
      ) ??
      0,
  );
  const residuals = own.steps.flatMap((step, age) => {
    const pairs = variancePairs(step);
    if (pairs.length < 2 || !sigmas[age] || !rhos[age]) return [];
    return pairs.flatMap(({ origin, base, next }) => {
      const beside = partner[origin][age];
      if (typeof beside !== 'number') return [];
      const ratio = ((beside / base - columns[age].mean) * Math.sqrt(base)) / rhos[age];
      return [{ ratio, link: ((next / base - (step.estimate ?? 1)) * Math.sqrt(base)) / sigmas[age] }];
    });
  });
  if (residuals.length < 2)
    refuse([name], 'Munich chain ladder needs paid-to-incurred ratios and link ratios that vary between origins');
  const correlation =
    sumBy(residuals, ({ ratio, link }) => ratio * link) / sumBy(residuals, ({ ratio }) => square(ratio));
  const next = (age: number, amount: number, beside: number): number => {
    if (age >= sigmas.length) return amount;
    const pull = rhos[age] > 1e-9 ? (correlation * sigmas[age]) / rhos[age] : 0;
    return amount * own.factors[age] + pull * (beside - columns[age].mean * amount);
  };
  return { correlation, residuals, next };
}

export function munich(paid: ChainLadder, incurred: ChainLadder, settings: MackSettings): Munich {
  for (const [name, { losses, steps }] of Object.entries({ paid, incurred })) {
    if (hasShortDiagonal(losses)) refuse([name], 'Munich chain ladder needs a full last diagonal');
    if (steps.some(({ power }) => power !== 1)) refuse([name], 'Munich chain ladder needs volume-weighted averages');
    const negative = losses.origins.findIndex(({ latest }) => latest < 0);
    if (negative >= 0)
      refuse(
        [name],
        `Munich chain ladder cannot use the negative amount of ${cellName(losses, negative, losses.origins[negative].age)}`,
      );
  }
  const warnings = alignmentWarnings(paid.losses, incurred.losses);
  const { next: nextPaid, ...paidSide } = side(paid, incurred.losses, 'paid', settings);
  const { next: nextIncurred, ...incurredSide } = side(incurred, paid.losses, 'incurred', settings);
  const origins = paid.losses.labels.flatMap((origin, i) => {
    const j = incurred.losses.labels.indexOf(origin);
    if (j < 0) return [];
    const [p, c] = [paid.losses.origins[i], incurred.losses.origins[j]];
    // The side that lags is brought level by its own factors.
    const from = Math.max(p.age, c.age);
    const level = (ladder: ChainLadder, k: number): number => {
      const { latest, age } = ladder.losses.origins[k];
      return latest * last(ladder.cumulativeFactors[k].slice(0, Math.min(from, ladder.factors.length) - age + 1));
    };
    let [a, b] = [level(paid, i), level(incurred, j)];
    for (let age = from; age < Math.max(paid.factors.length, incurred.factors.length); age++) {
      [a, b] = [nextPaid(age, a, b), nextIncurred(age, b, a)];
    }
    const ultimates = { ultimatePaid: a * paid.tail.factor, ultimateIncurred: b * incurred.tail.factor };
    return [
      {
        origin,
        paid: p.latest,
        incurred: c.latest,
        ...ultimates,
        separatePaid: paid.ultimates[i],
        separateIncurred: incurred.ultimates[j],
      },
    ];
  });
  if (paidSide.correlation < 0 || incurredSide.correlation < 0) {
    warnings.push(
      checkThis(
        'A Munich correlation is negative, so the method pushes paid and incurred apart: its premise does not hold here.',
      ),
    );
  }
  return { origins, paid: paidSide, incurred: incurredSide, warnings };
}
