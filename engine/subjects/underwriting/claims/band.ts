import { clamp, interpolate } from '#engine/foundation/numerics/arrays.ts';
import { cube, pow, square } from '#engine/foundation/numerics/elementary.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import type { Severity } from './severity.ts';

const NODES = 2048;
const EXACT_NODES = 16;

/** The claims between two sizes. */
export class Band {
  readonly low: number;
  readonly high: number;
  readonly probability: number;
  private readonly severity: Severity;
  private readonly discrete: boolean;
  private readonly beyond: number;
  private sizes?: Float64Array;
  private readonly mean: number;
  private readonly sd: number;
  private readonly skewness: number;
  /** From this count on, the sum is close enough to normal for its moments to stand in. */
  private readonly enough: number;

  constructor(severity: Severity, low: number, high: number) {
    this.severity = severity;
    this.discrete = Boolean(severity.discrete);
    this.low = low;
    this.high = high;
    this.beyond = high === Infinity ? 0 : severity.survival(high);
    this.probability = severity.survival(low) - this.beyond;
    const upTo = (k: number, x: number): number => severity.limitedMoment(k, x) - pow(x, k) * severity.survival(x);
    const [a1, a2, a3] = [1, 2, 3].map((k) =>
      high === Infinity ? 0 : (upTo(k, high) - upTo(k, low)) / this.probability,
    );
    // Rounding can spoil the moments of a narrow band; they are held to what its width allows.
    const width = high - low;
    this.mean = clamp(a1, low, high);
    this.sd = Math.sqrt(clamp(a2 - a1 * a1, 0, (width * width) / 4));
    this.skewness =
      this.sd > 0 ? clamp((a3 - 3 * a1 * a2 + 2 * cube(a1)) / cube(this.sd), -width / this.sd, width / this.sd) : 0;
    this.enough = Math.max(10, square(this.skewness / 0.5));
  }

  private sizeAt(share: number): number {
    const survival = this.beyond + Math.min(share, 1 - 1e-12) * this.probability;
    return clamp(this.severity.inverseSurvival(survival), this.low, this.high);
  }

  /** Made when first needed, since a band of many small claims never draws one. */
  private tabulate(): Float64Array {
    return (this.sizes = new Float64Array(NODES + 1).map((_, node) => this.sizeAt(Math.max(node, 1) / NODES)));
  }

  private one(random: Random): number {
    const position = random.uniform() * NODES;
    if (this.discrete) return +this.sizeAt(position / NODES);
    return position < EXACT_NODES
      ? +this.sizeAt((random.fine() * EXACT_NODES) / NODES)
      : interpolate(this.sizes ?? this.tabulate(), position);
  }

  fill(random: Random, into: Float64Array, count: number): void {
    for (let k = 0; k < count;) {
      if (!this.discrete) k = random.fillFromTable(this.sizes ?? this.tabulate(), EXACT_NODES, into, k, count);
      if (k < count) into[k++] = this.one(random);
    }
  }

  total(random: Random, count: number): number {
    if (count < this.enough) {
      let total = 0;
      for (let i = 0; i < count; i++) total += this.one(random);
      return total;
    }
    // The normal power form, rescaled so that its mean and variance are exact.
    const root = Math.sqrt(count);
    const bend = this.skewness / (6 * root);
    const z = random.normal();
    const standard = (z + bend * (z * z - 1)) / Math.sqrt(1 + 2 * bend * bend);
    return clamp(count * this.mean + root * this.sd * standard, count * this.low, count * this.high);
  }
}
