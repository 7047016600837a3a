import type { Path } from '#engine/foundation/documents/input-error.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { largest, range } from '#engine/foundation/numerics/arrays.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import type { Adjustments } from '../textbook/schema.ts';
import { valuationDateOf } from './valuation.ts';

// The settings of the adjusted methods, as judgements.

/** A method cannot do without these, so their effect is measured from 0%. */
export function neutralAdjustments(adjustments: Adjustments, key: Path[number]): Adjustments {
  if (key === 'inflationByYear')
    return { ...adjustments, inflationByYear: undefined, pastInflation: adjustments.pastInflation ?? 0 };
  return { ...adjustments, [key]: key === 'both' || key === 'interpolation' ? undefined : 0 };
}

export function adjustmentJudgements(
  adjustments: Adjustments = {},
): { text: string; reason?: string; paths: Path[] }[] {
  const { severityTrend, interpolation, both, pastInflation, futureInflation, inflationByYear = [] } = adjustments;
  const yearly = (title: string, rate?: number): string | false =>
    rate !== undefined && `${title} ${percentText(rate)} a year`;
  const years = inflationByYear.map(({ year, rate }) => `${percentText(rate)} in ${year}`);
  const texts = {
    severityTrend: yearly('Severity trend', severityTrend),
    interpolation: interpolation === 'exponential' && 'Exponential interpolation of paid between closed counts',
    both: both && 'Incurred adjusted for settlement too',
    pastInflation: yearly('Past inflation', pastInflation),
    inflationByYear: years.length > 0 && `Past inflation ${listText(years, 4)}`,
    futureInflation: yearly('Future inflation', futureInflation),
  };
  return Object.entries(texts).flatMap(([key, text]) =>
    text ? { text, reason: adjustments.comment, paths: [['adjustments', key]] } : [],
  );
}

/** Where inflation is given by year alone, a year that has now passed takes the rate that was expected for it. */
export function carriedAdjustments(
  adjustments: Adjustments | undefined,
  next: Triangle,
  tell: (place: string, outcome: 'changed', becomes: string) => void,
): Adjustments | undefined {
  const { inflationByYear: known = [], pastInflation, futureInflation: rate } = adjustments ?? {};
  const date = valuationDateOf(next);
  if (known.length === 0 || !date) return adjustments;
  const lastKnown = largest(known.map(({ year }) => year));
  const added = range(Math.max(0, Number(date.slice(0, 4)) - lastKnown)).map((k) => lastKnown + 1 + k);
  const taken = pastInflation ?? rate;
  if (added.length === 0 || taken === undefined) return adjustments;
  tell(
    'inflationByYear',
    'changed',
    `${listText(added.map(String))} takes ${percentText(taken)}, until you give its own rate`,
  );
  if (pastInflation !== undefined) return adjustments;
  return { ...adjustments, inflationByYear: [...known, ...added.map((year) => ({ year, rate: taken }))] };
}
