import { refuse } from '#engine/foundation/documents/input-error.ts';
import { range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import type { MackSettings } from '../schema.ts';
import { trendAt, variancePairs, variancesOf } from '../variances.ts';

export interface Side {
  /** The slope of link-ratio residuals on the residuals of the ratio to the other triangle. */
  correlation: number;
  residuals: { ratio: number; link: number }[];
}

/** One side of Quarg and Mack (2004): its next amount, given its own and the other triangle's. */
export function sideOf(
  ladder: ChainLadder,
  other: Losses,
  name: string,
  settings: MackSettings,
): Side & { next(age: number, amount: number, other: number): number } {
  const partner = ladder.losses.labels.map((label) => other.origins[other.labels.indexOf(label)]?.row ?? []);
  const sigmas = variancesOf(ladder, settings).steps.map((variance) =>
    variance.reason === undefined
      ? Math.sqrt(variance.process)
      : refuse([name], `Munich chain ladder cannot be applied: ${variance.reason}`),
  );
  const columns = range(sigmas.length).map((age) => {
    const cells = ladder.losses.origins.flatMap(({ row }, i) => {
      const [base, beside] = [row[age], partner[i][age]];
      return base && base > 0 && typeof beside === 'number' ? [{ base, beside }] : [];
    });
    const mean = cells.length ? sumBy(cells, ({ beside }) => beside) / sumBy(cells, ({ base }) => base) : 1;
    const spread = sumBy(cells, ({ base, beside }) => base * square(beside / base - mean));
    return { mean, rho: cells.length > 1 ? Math.sqrt(spread / (cells.length - 1)) : null };
  });
  // A ρ that cannot be estimated follows the trend of the others or, where that runs away, takes the last one known.
  const estimated = columns.map(({ rho }) => rho);
  const rhos = estimated.map(
    (rho, age) => rho ?? trendAt(estimated, age) ?? estimated.slice(0, age).findLast(Boolean) ?? 0,
  );
  const residuals = ladder.steps.flatMap((step, age) => {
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
    return amount * ladder.factors[age] + pull * (beside - columns[age].mean * amount);
  };
  return { correlation, residuals, next };
}
