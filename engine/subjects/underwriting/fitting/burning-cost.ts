import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { clamp, finiteOrNull, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { severityOf } from '../claims/distributions.ts';
import type { SeveritySpec } from '../claims/schema.ts';
import { claimsText } from './claim-list.ts';
import { type Experience, leastText } from './experience.ts';
import type { FitInput } from './schema.ts';

export interface PricedLayer {
  name: string;
  retention: number;
  limit?: number;
  /** The listed claims that reach it. */
  claims: number;
  /** Its yearly loss from the listed claims, at next year's prices and exposure. */
  burningCost: number;
  /** As if the number of claims were Poisson. */
  standardError: number;
  /** Its expected yearly loss under the best fit; null where that is infinite. */
  modelPrice: number | null;
  /** The same under each fit, in their order. */
  modelPrices: (number | null)[];
  /** Each year's loss, at next year's prices and exposure. */
  years: { year: number; loss: number }[];
}

export function priceLayers(
  { layers = [], nextLimit = Infinity }: FitInput,
  { claims, threshold, period }: Experience,
  severities: SeveritySpec[],
  expectedClaims: number,
  warnings: Warning[],
): PricedLayer[] {
  const fitted = severities.map(severityOf);
  const ofYear = Map.groupBy(claims, ({ year }) => year);
  return layers.map(({ name: given, retention, limit }, l) => {
    if (retention < threshold * (1 - 1e-12))
      refuse(
        ['layers', l, 'retention'],
        `must be at least ${leastText(threshold)}: smaller claims would reach the layer, and are not fitted`,
      );
    if (retention >= nextLimit) refuse(['layers', l, 'retention'], 'must be under next year’s policy limit');
    const name = given ?? `${limit === undefined ? 'Unlimited' : amountText(limit)} xs ${amountText(retention)}`;
    const top = Math.min(retention + (limit ?? Infinity), nextLimit);
    const lossOf = ({ amount }: { amount: number }): number => clamp(amount, retention, top) - retention;
    const losses = claims.map(lossOf).filter((loss) => loss > 0);
    const cut = claims.filter(({ amount, isCapped }) => isCapped && amount < top).length;
    if (cut)
      warnings.push(
        checkThis(
          `The burning cost of ${name} is too low: ${claimsText(cut)} stopped at a cap under its top.`,
          'Burning cost',
        ),
      );
    // What one listed claim stands for in next year: with years, next year's exposure over theirs.
    const weight = expectedClaims / claims.length;
    const modelPrices = fitted.map((severity) =>
      finiteOrNull(expectedClaims * Math.max(0, severity.limitedMoment(1, top) - severity.limitedMoment(1, retention))),
    );
    return {
      name,
      retention,
      limit,
      claims: losses.length,
      burningCost: weight * sum(losses),
      standardError: weight * Math.sqrt(sumBy(losses, square)),
      modelPrice: modelPrices[0],
      modelPrices,
      years:
        period?.years.map(({ year, exposure }) => ({
          year,
          loss: (sumBy(ofYear.get(year) ?? [], lossOf) * period.nextExposure) / exposure,
        })) ?? [],
    };
  });
}
