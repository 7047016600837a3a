import { exp, ln, square } from '#engine/foundation/numerics/elementary.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import { PRIOR } from './design.ts';
import type { Effects } from './linear.ts';

/** Half the width of a proposal for a log variance that rests on one cell. More cells narrow it by their root. */
const REACH = 6;
/** More ages hem each other in more closely, so they get more sweeps. */
const AGES_A_SWEEP = 5;

/** Steps in a log variance are whole multiples of 1/256, so that their exponentials can be looked up. */
const NOTCHES = 256;
const FACTORS = Float64Array.from({ length: 2 * REACH * NOTCHES + 1 }, (_, k) => exp(k / NOTCHES - REACH));

/**
 * One side's variances. Their prior is flat wherever each exceeds the next by between 0 and 1. That order hems a
 * single variance in, so they are also moved in runs of neighbouring ages, all by one factor.
 */
export class Variances {
  /** Its first and last column. */
  private readonly first: number;
  private readonly last: number;
  private readonly values: Float64Array;
  private readonly freedom: Int32Array;
  private readonly saved: Float64Array;
  /** The factors that `bound` found to be allowed. */
  private readonly bounds = new Float64Array(2);

  constructor(values: Float64Array, freedom: Int32Array, first: number, count: number) {
    this.values = values;
    this.freedom = freedom;
    this.saved = new Float64Array(values.length);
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

  private save(): void {
    for (let d = this.first; d <= this.last; d++) this.saved[d] = this.values[d];
  }

  /** Takes back the last proposal. */
  restore(): void {
    for (let d = this.first; d <= this.last; d++) this.values[d] = this.saved[d];
  }

  private scale(from: number, to: number, factor: number): void {
    for (let d = from; d <= to; d++) this.values[d] *= factor;
  }

  /** A Metropolis step for one run, given each age's sum of squares. */
  private move(random: Random, squares: Float64Array, from: number, to: number): void {
    const { values, bounds, freedom } = this;
    this.bound(from, to);
    const low = bounds[0];
    const high = bounds[1];
    const cells = freedom[to + 1] - freedom[from];
    const reach = REACH / Math.sqrt(cells + 1);
    let power = to - from + 1 - cells / 2;
    let factor, log;
    // The move leaves high / low as it is, so the choice between the two proposals is the same on the way back.
    if (high < low * (1 + reach * (2 + reach))) {
      factor = low + (high - low) * random.uniform();
      log = ln(factor);
      power--;
    } else {
      const notch = (reach * NOTCHES * (2 * random.uniform() - 1)) | 0;
      log = notch / NOTCHES;
      factor = FACTORS[notch + REACH * NOTCHES];
      if (!(factor > low && factor < high)) return;
    }
    let misfit = 0;
    for (let d = from; d <= to; d++) misfit += squares[d] / values[d];
    const gain = power * log - 0.5 * misfit * (1 / factor - 1);
    if (gain < 0) {
      // Two bounds on the exponential settle most cases.
      const u = random.uniform();
      if (u > 1 + gain && (u * (1 - gain * (1 - gain * (1 / 2 - gain / 6))) > 1 || u > exp(gain))) return;
    }
    this.scale(from, to, factor);
  }

  /** Each age alone, and in a run to the first age, the last or any. It goes either way round, so it is reversible. */
  private sweep(random: Random, squares: Float64Array): void {
    const { first, last } = this;
    const count = last - first + 1;
    const isBackwards = random.int32() < 0;
    for (let k = 0; k < 2 * count; k++) {
      const turn = isBackwards ? 2 * count - 1 - k : k;
      const d = first + (turn >> 1);
      const pick = turn & 1 ? d : first + Math.floor((4 * random.uniform() - 0.5) * count);
      const other = Math.max(first, Math.min(last, pick));
      this.move(random, squares, Math.min(d, other), Math.max(d, other));
    }
  }

  /**
   * Moves them given the levels, with each β integrated out. The sweeps take β's prior as flat, which keeps a step
   * cheap, and one Metropolis test of them all puts the true prior back.
   */
  update(random: Random, { squares, estimates, leverages }: Effects): void {
    const { first, last, values, saved } = this;
    this.save();
    for (let left = last - first; left > 0; left -= AGES_A_SWEEP) this.sweep(random, squares);
    let ratio = 1;
    let misfit = 0;
    for (let d = first; d <= last; d++) {
      const before = PRIOR.variance + leverages[d] * saved[d];
      const after = PRIOR.variance + leverages[d] * values[d];
      ratio *= before / after;
      misfit += square(estimates[d]) * (1 / after - 1 / before);
    }
    if (!(random.uniform() < Math.sqrt(ratio) * exp(-0.5 * misfit))) this.restore();
  }

  /**
   * Scales the last few ages, by a factor drawn from the power law that their degrees of freedom suggest. Gives the
   * log of the prior's ratio over the proposal's.
   */
  proposeLastAges(random: Random): number {
    const { first, last, bounds, freedom } = this;
    const count = 1 + Math.floor(Math.min(last - first + 1, 6) * square(random.uniform()));
    const from = last + 1 - count;
    const power = Math.max(1, count - (freedom[last + 1] - freedom[from] - count) / 2);
    this.bound(from, last);
    const least = exp(power * ln(bounds[0] / bounds[1]));
    const factor = bounds[1] * exp(ln(least + (1 - least) * random.uniform()) / power);
    this.save();
    this.scale(from, last, factor);
    return (count - power) * ln(factor);
  }
}
