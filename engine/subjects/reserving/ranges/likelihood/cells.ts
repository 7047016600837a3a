import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { largest, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import { missingPeriodsOf } from '#engine/foundation/triangle/origin.ts';
import { ageMonths, cellName } from '#engine/foundation/triangle/shape.ts';
import { type ChainLadder, monthsOld } from '../../chain-ladder.ts';
import { isUsed, type Step } from '../../factors.ts';
import { boundsWarnings } from '../../variances.ts';

// The increments to which Clark's curves and the GLMs are fitted.

export interface Observed {
  origin: number;
  age: number;
  /** The age index of the cell before, or −1. After missing cells it is less than `age` − 1. */
  after: number;
  actual: number;
}

export interface Fitted extends Observed {
  fitted: number;
  /** The square of its Pearson residual. */
  misfit: number;
}

export const isChosen = ({ source }: Step): boolean => ['typed', 'borrowed', 'benchmark', 'attached'].includes(source);

export function cellsText(losses: Losses, cells: Observed[]): string {
  return listText(
    cells.map(({ origin, age }) => cellName(losses, origin, age)),
    3,
  );
}

/** A link ratio that is not in use takes with it the increment that it leads to. */
export function observedOf({ losses, steps }: ChainLadder): { cells: Observed[]; warnings: Warning[] } {
  const unused = steps.map(({ pairs }) => new Set(pairs.filter((pair) => !isUsed(pair)).map(({ origin }) => origin)));
  const all = losses.origins.flatMap(({ row }, origin) => {
    const ages = row.flatMap((value, age) => (value === null ? [] : age));
    return ages.map((age, k): Observed => {
      const after = ages[k - 1] ?? -1;
      return { origin, age, after, actual: (row[age] ?? 0) - (row[after] ?? 0) };
    });
  });
  const isOut = ({ origin, age }: Observed): boolean => unused[age - 1]?.has(origin);
  const out = cellsText(losses, all.filter(isOut));
  return {
    cells: all.filter((cell) => !isOut(cell)),
    warnings: present([
      out !== '' &&
        noteThat(
          `The increment of ${out} is left out of the fit, since its link ratio is not in use. It still counts as paid.`,
        ),
      ...boundsWarnings(steps),
    ]),
  };
}

/** The age in months at which a cell was valued, which is short of its column's on a short diagonal. */
export function monthsAt(losses: Losses, origin: number, age: number): number {
  if (age < 0) return 0;
  const { age: latest, elapsed } = losses.origins[origin];
  return (age === latest && elapsed < 1 ? losses.valuationAges?.[origin] : undefined) ?? ageMonths(losses, age);
}

/** Each origin's age in months at its latest cell, and where its first future year starts. */
export function standingsOf(losses: Losses): { seen: number; now: number }[] {
  const old = monthsOld(losses);
  return losses.origins.map((origin, i) => {
    if (origin.row.length === 0) return { seen: 0, now: Math.max(0, old[i]) };
    const seen = monthsAt(losses, i, origin.age);
    return { seen, now: seen + missingPeriodsOf(origin, losses) * losses.stepMonths };
  });
}

export function checkEnough(cells: number, parameters: number): void {
  if (cells > parameters) return;
  refuse(
    ['triangle'],
    cells === 0
      ? 'has no positive amounts in use to fit the model to'
      : `the model needs more increments in use than its ${parameters} parameters, and there are ${cells}`,
  );
}

export interface Scale {
  /** Pearson's φ. */
  scale: number;
  degreesOfFreedom: number;
  warnings: Warning[];
}

/** With fewer, one cell often gives half of the scale by chance. */
const FEW_DEGREES = 10;

export function scaleOf(losses: Losses, cells: Fitted[], parameters: number): Scale {
  const [misfits, degreesOfFreedom] = [cells.map(({ misfit }) => misfit), cells.length - parameters];
  const [whole, worst] = [sum(misfits), largest(misfits)];
  const { actual, fitted } = cells[misfits.indexOf(worst)];
  const standsOut = worst > whole / 2 && Math.abs(actual - fitted) > 1e-6 * fitted;
  return {
    scale: whole / degreesOfFreedom,
    degreesOfFreedom,
    warnings: present([
      degreesOfFreedom < FEW_DEGREES
        ? noteThat(
            `The scale has few degrees of freedom (${degreesOfFreedom}), so the range’s width is itself uncertain.`,
          )
        : standsOut &&
          checkThis(
            `The increment of ${cellsText(losses, [cells[misfits.indexOf(worst)]])} is far from its fitted amount, and gives ${percentText(Number((worst / whole).toFixed(2)))} of the scale, which sets the range’s width. If it will not recur, exclude its link ratio.`,
          ),
    ]),
  };
}

/** Amounts of both signs can cancel to a rounding error. */
export function isPositive(cells: Observed[]): boolean {
  return sumBy(cells, ({ actual }) => actual) > 1e-12 * sumBy(cells, ({ actual }) => Math.abs(actual));
}
