import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { clamp, largest, last, totalsOf } from '#engine/foundation/numerics/arrays.ts';
import { hasShortDiagonal, type Losses } from '#engine/foundation/triangle/losses.ts';
import { cellName, stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import type { MackSettings } from '../schema.ts';
import { type Side, sideOf } from './side.ts';

export interface MunichOrigin {
  origin: string;
  paid: number;
  incurred: number;
  /** Both are null where the method diverges. */
  ultimatePaid: number | null;
  ultimateIncurred: number | null;
  separatePaid: number;
  separateIncurred: number;
  reason?: string;
}

export interface Munich {
  origins: MunichOrigin[];
  paid: Side;
  incurred: Side;
  warnings: Warning[];
}

/** The method is meant to end between the separate ultimates. These are distances outside them, over their size. */
const STRAYS = 0.2;
const DIVERGES = 0.5;

export const DIVERGED = 'Munich chain ladder diverges: use the separate Chain-Ladder ultimates';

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

function checkLadder(name: string, { losses, steps }: ChainLadder): void {
  if (hasShortDiagonal(losses)) refuse([name], 'Munich chain ladder needs a full last diagonal');
  if (steps.some(({ power }) => power !== 1)) refuse([name], 'Munich chain ladder needs volume-weighted averages');
  const negative = losses.origins.findIndex(({ latest }) => latest < 0);
  if (negative >= 0)
    refuse(
      [name],
      `Munich chain ladder cannot use the negative amount of ${cellName(losses, negative, losses.origins[negative].age)}`,
    );
}

/** An origin's amount at a later age, by the triangle's own factors. */
function broughtTo(age: number, ladder: ChainLadder, i: number): number {
  const origin = ladder.losses.origins[i];
  return (
    origin.latest * last(ladder.cumulativeFactors[i].slice(0, Math.min(age, ladder.factors.length) - origin.age + 1))
  );
}

function strayOf({ ultimatePaid, ultimateIncurred, separatePaid, separateIncurred, incurred }: MunichOrigin): number {
  const low = Math.min(separatePaid, separateIncurred);
  const high = Math.max(separatePaid, separateIncurred);
  const distances = [ultimatePaid ?? low, ultimateIncurred ?? low].map((ultimate) =>
    ultimate < 0 && low >= 0 ? Infinity : Math.abs(ultimate - clamp(ultimate, low, high)),
  );
  return largest(distances) / Math.max(Math.abs(high), incurred, Number.MIN_VALUE);
}

function munichWarnings(origins: MunichOrigin[], sides: Side[]): Warning[] {
  const labels = (test: (origin: MunichOrigin) => boolean): string =>
    listText(origins.filter(test).map(({ origin }) => origin));
  const diverged = labels(({ reason }) => reason !== undefined);
  const strayed = labels((origin) => strayOf(origin) > STRAYS);
  return present([
    diverged !== '' &&
      checkThis(
        `Munich chain ladder diverges for origin ${diverged}, so no ultimate is given there. That happens where paid-to-incurred ratios hardly vary at some age, or the amounts are very small. Use the separate Chain-Ladder ultimates.`,
        'Ultimate paid',
        'Ultimate incurred',
        'Munich',
      ),
    strayed !== '' &&
      checkThis(
        `The Munich ultimate of origin ${strayed} lies more than ${percentText(STRAYS)} outside both separate ultimates.`,
        'Ultimate paid',
        'Ultimate incurred',
        'Munich',
      ),
    sides.some(({ correlation }) => correlation < 0) &&
      checkThis(
        'A Munich correlation is negative, so the method pushes paid and incurred apart: its premise does not hold here.',
      ),
  ]);
}

/** Recoveries can take an ultimate a little below what is paid. A tenth is more likely the method. */
function belowPaidWarnings(origins: MunichOrigin[]): Warning[] {
  const below = origins.filter(
    ({ paid, ultimatePaid, ultimateIncurred }) =>
      paid > 0 && Math.min(ultimatePaid ?? paid, ultimateIncurred ?? paid) < 0.9 * paid,
  );
  const text = `A Munich ultimate is over 10% below what is already paid for origin ${listText(below.map(({ origin }) => origin))}.`;
  return below.length ? [checkThis(text, 'Munich')] : [];
}

export function munich(paid: ChainLadder, incurred: ChainLadder, settings: MackSettings): Munich {
  checkLadder('paid', paid);
  checkLadder('incurred', incurred);
  const { next: nextPaid, ...paidSide } = sideOf(paid, incurred.losses, 'paid', settings);
  const { next: nextIncurred, ...incurredSide } = sideOf(incurred, paid.losses, 'incurred', settings);
  const project = (origin: string, i: number, j: number): MunichOrigin => {
    const from = Math.max(paid.losses.origins[i].age, incurred.losses.origins[j].age);
    let [p, c] = [broughtTo(from, paid, i), broughtTo(from, incurred, j)];
    for (let age = from; age < Math.max(paid.factors.length, incurred.factors.length); age++) {
      [p, c] = [nextPaid(age, p, c), nextIncurred(age, c, p)];
    }
    return {
      origin,
      paid: paid.losses.origins[i].latest,
      incurred: incurred.losses.origins[j].latest,
      ultimatePaid: p * paid.tail.factor,
      ultimateIncurred: c * incurred.tail.factor,
      separatePaid: paid.ultimates[i],
      separateIncurred: incurred.ultimates[j],
    };
  };
  const origins = paid.losses.labels.flatMap((origin, i) => {
    const j = incurred.losses.labels.indexOf(origin);
    if (j < 0) return [];
    const projected = project(origin, i, j);
    return strayOf(projected) <= DIVERGES
      ? projected
      : { ...projected, ultimatePaid: null, ultimateIncurred: null, reason: DIVERGED };
  });
  return {
    origins,
    paid: paidSide,
    incurred: incurredSide,
    warnings: [...munichWarnings(origins, [paidSide, incurredSide]), ...belowPaidWarnings(origins)],
  };
}

export function munichTotal(origins: MunichOrigin[]): MunichOrigin {
  const total = { ...totalsOf(origins), origin: 'Total' };
  return origins.some(({ reason }) => reason)
    ? { ...total, ultimatePaid: null, ultimateIncurred: null, reason: DIVERGED }
    : total;
}
