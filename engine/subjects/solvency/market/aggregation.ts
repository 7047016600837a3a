import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { aggregate } from '#engine/foundation/numerics/correlation.ts';
import type { Direction } from './shocked-rates.ts';

export const RISKS = ['interest', 'equity', 'property', 'spread', 'concentration', 'currency'] as const;
export type Risk = (typeof RISKS)[number];

/** Art. 164, of charges in the order of `RISKS`. A slope is what one more unit of that charge adds to the total. */
export function aggregated(
  charges: number[],
  direction: Direction,
  spreadCorrelation: number,
): { scr: number; slopes: number[] } {
  const [a, b] = direction === 'up' ? [0, 0] : [0.5, spreadCorrelation];
  // prettier-ignore
  const correlation = [
    [1,    a,    a,    b,    0, 0.25],
    [a,    1,    0.75, 0.75, 0, 0.25],
    [a,    0.75, 1,    0.5,  0, 0.25],
    [b,    0.75, 0.5,  1,    0, 0.25],
    [0,    0,    0,    0,    1, 0],
    [0.25, 0.25, 0.25, 0.25, 0, 1],
  ];
  const scr = aggregate(charges, correlation);
  return { scr, slopes: correlation.map((row) => (scr ? sumBy(row, (own, k) => own * charges[k]) / scr : 0)) };
}
