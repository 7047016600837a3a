import { exp, ln } from '#engine/foundation/numerics/elementary.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import { PRIOR } from './design.ts';

/** Half the width of a proposal for a log variance that rests on one cell. More cells narrow it by their root. */
const REACH = 5;

/**
 * One side's variances. Their prior is flat wherever each exceeds the next by between 0 and 1. That order hems a
 * single variance in, so they are also moved in runs of neighbouring ages, all by one factor.
 */
export class Variances {
  /** Its first and last column. */
  readonly first: number;
  readonly last: number;
  private readonly values: Float64Array;
  private readonly starts: Int32Array;
  /** The factors that `bound` found to be allowed. */
  private readonly bounds = new Float64Array(2);

  constructor(values: Float64Array, starts: Int32Array, first: number, count: number) {
    this.values = values;
    this.starts = starts;
    this.first = first;
    this.last = first + count - 1;
  }

  /** Chains start orders of magnitude apart, so that R-hat can tell whether they have met. */
  scatter(random: Random): void {
    const size = exp(-2 - 6 * random.uniform());
    for (let d = this.last, total = PRIOR.leastVariance; d >= this.first; d--)
      this.values[d] = total += size * random.uniform();
  }

  private bound(from: number, to: number): void {
    const { values, bounds } = this;
    const below = to === this.last ? PRIOR.leastVariance : values[to + 1];
    let low = below / values[to];
    let high = (below + 1) / values[to];
    if (from > this.first) {
      low = Math.max(low, (values[from - 1] - 1) / values[from]);
      high = Math.min(high, values[from - 1] / values[from]);
    }
    if (high * values[from] > 1)
      for (let d = from; d < to; d++) high = Math.min(high, 1 / Math.max(0, values[d] - values[d + 1]));
    bounds[0] = low;
    bounds[1] = high;
  }

  allows(from: number, to: number, factor: number): boolean {
    this.bound(from, to);
    return factor > this.bounds[0] && factor < this.bounds[1];
  }

  scale(from: number, to: number, factor: number): void {
    for (let d = from; d <= to; d++) this.values[d] *= factor;
  }

  /** A Metropolis step for one run, given the noise's sums of squares. */
  private move(random: Random, squares: Float64Array, from: number, to: number): void {
    const { values, bounds, starts } = this;
    this.bound(from, to);
    const low = bounds[0];
    const high = bounds[1];
    const cells = starts[to + 1] - starts[from];
    const reach = REACH / Math.sqrt(cells + 1);
    let power = to - from + 1 - cells / 2;
    let factor, log;
    // The move leaves high / low as it is, so the choice between the two proposals is the same on the way back.
    if (high < low * (1 + reach * (2 + reach))) {
      factor = low + (high - low) * random.uniform();
      log = ln(factor);
      power--;
    } else {
      log = reach * (2 * random.uniform() - 1);
      factor = exp(log);
      if (!(factor > low && factor < high)) return;
    }
    let misfit = 0;
    for (let d = from; d <= to; d++) misfit += squares[d] / values[d];
    const gain = power * log - 0.5 * misfit * (1 / factor - 1);
    if (gain >= 0 || random.uniform() < exp(gain)) this.scale(from, to, factor);
  }

  /** Each age alone, and in a run that goes to the first age, to the last, or to one at random. */
  sweep(random: Random, squares: Float64Array): void {
    const { first, last } = this;
    for (let d = first; d <= last; d++) {
      const pick = first + Math.floor((3 * random.uniform() - 1) * (last - first + 1));
      const other = Math.max(first, Math.min(last, pick));
      this.move(random, squares, Math.min(d, other), Math.max(d, other));
      this.move(random, squares, d, d);
    }
  }
}
