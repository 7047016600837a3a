import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { amountText, listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { largest, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { lognormalQuantile } from '#engine/foundation/numerics/special.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { ageMonths } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import type { Errors, Mack } from '../mack.ts';
import { ERROR_LABELS } from '../variances.ts';

export interface Reserve extends Errors {
  origin: string;
  latest: number;
  ultimate: number;
  reserve: number;
  /** The part of the ultimate that belongs to exposure not yet earned. */
  unexpired: number;
  /** The reserve for what has happened. */
  outstanding: number;
  /** The reserve that the errors and percentiles are about. */
  chainLadderReserve: number;
  percentiles: (number | null)[];
  premium: number | null;
  caseReserve: number | null;
  ibnr: number | null;
}

export interface OriginReserve extends Reserve {
  /** In months. */
  age: number;
  toUltimate: number;
}

/** What is known of one origin before any error is set beside it. */
interface Amounts {
  latest: number;
  ultimate: number;
  earned: number;
  chainLadderUltimate: number;
  premium?: number | null;
  /** Paid plus case reserve. */
  incurred?: number;
}

/** Mack (1994): a lognormal with the reserve's mean and standard error. It needs a positive reserve. */
function percentiles(reserve: number, error: number | null, levels: number[]): (number | null)[] {
  return levels.map((level) =>
    error === 0 ? reserve : error !== null && reserve > 0 ? lognormalQuantile(reserve, error / reserve, level) : null,
  );
}

function sumIfComplete(values: (number | null | undefined)[]): number | null {
  return values.every((value) => typeof value === 'number') ? sum(values) : null;
}

/** Of one origin, or of all. The reserve is the ultimate less paid; IBNR is the ultimate less incurred. */
function reserveOf(origin: string, members: Amounts[], errors: Errors, levels: number[]): Reserve {
  const latest = sumBy(members, (member) => member.latest);
  const ultimate = sumBy(members, (member) => member.ultimate);
  const chainLadderReserve = sumBy(members, (member) => member.chainLadderUltimate - member.latest);
  const incurred = sumIfComplete(members.map((member) => member.incurred));
  const reserve = sumBy(members, (member) => member.ultimate - member.latest);
  const unexpired = sumBy(members, (member) => member.ultimate * (1 - member.earned));
  return {
    origin,
    latest,
    ultimate,
    reserve,
    unexpired,
    outstanding: reserve - unexpired,
    ...errors,
    chainLadderReserve,
    percentiles: percentiles(chainLadderReserve, errors.standardError, levels),
    premium: sumIfComplete(members.map((member) => member.premium)),
    caseReserve: incurred === null ? null : incurred - latest,
    ibnr: incurred === null ? null : ultimate - incurred,
  };
}

interface Selected {
  paid: ChainLadder;
  incurred?: Losses;
  premium?: Row;
  ultimates: number[];
  earned: number[];
}

export function reservesOf(
  { paid, incurred, premium, ultimates, earned }: Selected,
  errors: Mack,
  levels: number[],
): { origins: OriginReserve[]; total: Reserve } {
  const { losses } = paid;
  const amounts = losses.origins.map(({ latest }, i): Amounts => ({
    latest,
    ultimate: ultimates[i],
    earned: earned[i],
    chainLadderUltimate: paid.ultimates[i],
    premium: premium?.[i],
    incurred: incurred?.origins[incurred.labels.indexOf(losses.labels[i])]?.latest,
  }));
  const origins = losses.origins.map(({ age, elapsed }, i) => ({
    ...reserveOf(losses.labels[i], [amounts[i]], errors.origins[i], levels),
    age: (elapsed < 1 ? losses.valuationAges?.[i] : undefined) ?? ageMonths(losses, age),
    toUltimate: paid.toUltimate[i],
  }));
  return { origins, total: reserveOf('Total', amounts, errors.total, levels) };
}

export function errorWarnings({ standardError, latest, chainLadderReserve }: Reserve): Warning[] {
  if (standardError === null || standardError <= Math.abs(latest + chainLadderReserve)) return [];
  return [
    checkThis(
      'The standard error is larger than the whole ultimate: the triangle is too thin or erratic for its percentiles to be relied on.',
      ...ERROR_LABELS,
    ),
  ];
}

/** The percentiles are Chain-Ladder's, so another selection can lie beyond them all. Both include unexpired exposure. */
export function rangeWarnings({ reserve, chainLadderReserve, percentiles }: Reserve, levels: number[]): Warning[] {
  const level = largest(levels);
  const highest = percentiles[levels.indexOf(level)] ?? Infinity;
  if (reserve - Math.max(highest, chainLadderReserve) <= 1e-9 * Math.abs(reserve)) return [];
  return [
    checkThis(
      `The selected reserve of ${amountText(reserve)} is above ${amountText(highest)}, the ${percentText(level)} percentile of the Chain-Ladder reserve. That range does not describe the selection.`,
      'Lognormal percentiles',
    ),
  ];
}

export function reserveWarnings(losses: Losses, origins: OriginReserve[]): Warning[] {
  const stillDevelops = (i: number): boolean => losses.origins[i].age < losses.width - 1 || origins[i].toUltimate !== 1;
  const bare = origins.filter(({ latest, ultimate }, i) => latest === 0 && ultimate === 0 && stillDevelops(i));
  if (bare.length === 0) return [];
  return [
    checkThis(
      `The latest amount is zero for origin ${listText(bare.map(({ origin }) => origin))}, so Chain-Ladder gives it no reserve. An exposure method such as Bornhuetter-Ferguson would.`,
    ),
  ];
}
