import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Line } from '../lines/line.ts';
import { commissionRates } from './programme.ts';
import type { Commission } from './schema.ts';

/** A year's commission rate, from the covered lines' gross claims and the treaty's own claims and premium. */
export type RateOf = (gross: number, claims: number, premium: number) => number;

export function prepareCommission(commission: Commission, lines: readonly Line[]): RateOf {
  if (commission.type !== 'table') {
    const premium = sumBy(lines, (line) => line.premium);
    const expected = sumBy(lines, ({ claims }) => claims.mean) / premium;
    const rateAt = commissionRates(commission, expected);
    return (gross) => rateAt(gross / premium);
  }
  const points = commission.points.toSorted((a, b) => a.lossRatio - b.lossRatio);
  return (_, claims, premium) => {
    const lossRatio = premium > 0 ? claims / premium : Infinity;
    let above = 0;
    while (above < points.length && points[above].lossRatio <= lossRatio) above++;
    if (above === 0 || above === points.length) return points[above && above - 1].rate;
    const low = points[above - 1];
    const high = points[above];
    return low.rate + ((high.rate - low.rate) * (lossRatio - low.lossRatio)) / (high.lossRatio - low.lossRatio);
  };
}
