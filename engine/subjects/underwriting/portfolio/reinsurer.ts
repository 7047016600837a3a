import type { Sample } from '#engine/foundation/simulation/sample.ts';

/** The other side of all of a strategy's treaties: premiums, less commission and recoveries, before its own expenses. */
export interface Reinsurer {
  /** Of its result. */
  mean: number;
  /** Null where the variance does not exist. */
  sd: number | null;
  chanceOfLoss: number;
  /** Its mean loss, with profitable years counted as nil. An amount. */
  expectedDeficit: number;
  /** Of its loss, by level. */
  quantiles: number[];
}

export interface ReinsurerYears<T> {
  loss: T;
  /** 1 in a year with a loss. */
  lost: T;
  deficit: T;
}

/** The reinsurer loses what the insurer is spared. A loss under `nil` is rounding. */
export function fillReinsurer(
  { loss, lost, deficit }: ReinsurerYears<Float64Array>,
  gross: Float64Array,
  net: Float64Array,
  nil: number,
  size: number,
): void {
  for (let year = 0; year < size; year++) {
    const spared = gross[year] - net[year];
    const isLoss = Number(spared > nil);
    loss[year] = spared;
    lost[year] = isLoss;
    deficit[year] = isLoss * spared;
  }
}

export function reinsurerOf(
  years: ReinsurerYears<Sample>,
  mean: number,
  hasVariance: boolean,
  levels: number[],
): Reinsurer {
  return {
    mean,
    sd: hasVariance ? years.loss.sd : null,
    chanceOfLoss: years.lost.mean,
    expectedDeficit: years.deficit.mean,
    quantiles: levels.map((level) => years.loss.quantile(level)),
  };
}
