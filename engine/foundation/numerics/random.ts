import xor4096 from 'seedrandom/lib/xor4096.js';
import { exp, ln, square } from './elementary.ts';
import { logGamma } from './special.ts';
import { BATCH, refill, WORDS } from './xorgens.ts';

// The ziggurat of Marsaglia and Tsang (2000), with the layer taken from bits that the value does not use.
const LAYERS = 256;
const TAIL_START = 3.6541528853610088;
const LAYER_AREA = 0.004928673233974658;
const bell = (x: number): number => exp(-0.5 * x * x);
const EDGE = new Float64Array(LAYERS + 1);
EDGE[0] = LAYER_AREA / bell(TAIL_START);
EDGE[1] = TAIL_START;
for (let i = 2; i < LAYERS; i++) EDGE[i] = Math.sqrt(-2 * ln(LAYER_AREA / EDGE[i - 1] + bell(EDGE[i - 1])));
const HEIGHT = EDGE.map(bell);

const uniformOf = (bits: number): number => (bits + 2147483648.5) / 0x1_0000_0000;
const acrossLayer = (bits: number): number => (((bits >> 8) + 0.5) / 0x80_0000) * EDGE[bits & 255];

/** Turns up to `count` numbers into normals, but stops before one at its layer's edge. Gives how many it did. */
function plainNormals(batch: Int32Array, from: number, into: Float64Array, to: number, count: number): number {
  for (let i = 0; i < count; i++) {
    const bits = batch[from + i];
    const x = acrossLayer(bits);
    if (!(Math.abs(x) < EDGE[(bits & 255) + 1])) return i;
    into[to + i] = x;
  }
  return count;
}

/** Whether `height` is at most the Poisson probability. Stirling's formula, good to 0.003, settles all but close calls. */
function isUnderPoisson(height: number, count: number, mean: number): boolean {
  const room = count - mean - count * ln(count / mean) - 1 / (12 * count) - ln(height * Math.sqrt(2 * Math.PI * count));
  if (Math.abs(room) > 0.01 + 1e-12 * (count + mean)) return room > 0;
  return ln(height) <= count * ln(mean) - mean - logGamma(count + 1);
}

/** Where |cz| < ½, the bound of `accepted` is above −c²z⁴/6. This squeeze seldom fails, and accepts nothing more. */
const plainlyAccepted = (u: number, z: number, c: number, d: number): boolean =>
  Math.abs(c * z) < 0.5 && u < 1 - 1e-14 * d - square(c * z * z) * (1 / 6);

/** Marsaglia and Tsang's (2000) test of a gamma draw. */
function accepted(u: number, z: number, d: number, cube: number): boolean {
  const squared = z * z;
  return u < 1 - 0.0331 * squared * squared || ln(u) < 0.5 * squared + d * (1 - cube + ln(cube));
}

/** Turns up to `count` shapes into gamma draws, but stops before one that needs more than two numbers. */
function plainGammas(batch: Int32Array, from: number, values: Float64Array, to: number, count: number): number {
  for (let i = 0; i < count; i++) {
    const shape = values[to + i];
    const bits = batch[from + 2 * i];
    const z = acrossLayer(bits);
    if (!(shape >= 1 && Math.abs(z) < EDGE[(bits & 255) + 1])) return i;
    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    if (!plainlyAccepted(uniformOf(batch[from + 2 * i + 1]), z, c, d)) return i;
    const root = 1 + c * z;
    values[to + i] = d * (root * root * root);
  }
  return count;
}

/** One seeded stream. Every chunk of a simulation has its own, named by the seed and its place. */
export class Random {
  private readonly words = new Int32Array(WORDS);
  private weyl = 0;
  // Drawing in batches keeps each sampler small enough to be inlined in its caller's loop.
  private readonly batch = new Int32Array(BATCH);
  private used = BATCH;
  // Gamma draws often repeat their shape, and its root is slow.
  private lastShape = NaN;
  private spread = NaN;

  constructor(seed: number, ...place: (string | number)[]) {
    const { X, w } = xor4096([seed, ...place].join('/'), { state: true }).state();
    this.words.set(X);
    this.weyl = w;
  }

  int32(): number {
    if (this.used === BATCH) this.nextBatch();
    return this.batch[this.used++];
  }

  private nextBatch(): void {
    this.weyl = refill(this.batch, this.words, this.weyl);
    this.used = 0;
  }

  /** In (0, 1), with the 52 bits that tails need. */
  fine(): number {
    return ((this.int32() >>> 12) + this.uniform()) / 0x10_0000;
  }

  /** In (0, 1), with 32 bits. */
  uniform(): number {
    return uniformOf(this.int32());
  }

  normal(): number {
    const bits = this.int32();
    const layer = bits & 255;
    const x = acrossLayer(bits);
    // The plus tells the compiler that both branches are numbers, which spares an allocation for each draw.
    return Math.abs(x) < EDGE[layer + 1] ? x : +this.normalAtEdge(layer, x);
  }

  private normalAtEdge(layer: number, x: number): number {
    if (layer > 0) {
      const height = HEIGHT[layer] + this.uniform() * (HEIGHT[layer + 1] - HEIGHT[layer]);
      return height < bell(x) ? x : this.normal();
    }
    for (;;) {
      const excess = -ln(this.fine()) / TAIL_START;
      if (-2 * ln(this.fine()) > excess * excess) return Math.sign(x) * (TAIL_START + excess);
    }
  }

  fillUniform(into: Float64Array): void {
    for (let i = 0; i < into.length;) {
      if (this.used === BATCH) this.nextBatch();
      const { batch } = this;
      const shift = this.used - i;
      for (const end = Math.min(into.length, BATCH - shift); i < end; i++) into[i] = uniformOf(batch[i + shift]);
      this.used = i + shift;
    }
  }

  fillNormal(into: Float64Array, size: number): void {
    for (let i = 0; i < size;) {
      const done = plainNormals(this.batch, this.used, into, i, Math.min(size - i, BATCH - this.used));
      this.used += done;
      i += done;
      if (i < size) into[i++] = this.normal();
    }
  }

  /**
   * Fills `into` from `from` up to `to` with a table's values at uniform positions, and gives the place reached. It
   * stops early at the batch's end, or before a position under `least`: the caller then draws that one itself.
   */
  fillFromTable(table: Float64Array, least: number, into: Float64Array, from: number, to: number): number {
    const { batch } = this;
    const nodes = table.length - 1;
    const end = Math.min(to, from + BATCH - this.used);
    const shift = this.used - from;
    let k = from;
    for (; k < end; k++) {
      const position = uniformOf(batch[k + shift]) * nodes;
      if (position < least) break;
      const below = position | 0;
      into[k] = table[below] + (position - below) * (table[below + 1] - table[below]);
    }
    this.used = k + shift;
    return k;
  }

  /** Unit scale; Marsaglia and Tsang (2000). */
  gamma(shape: number): number {
    const d = (shape < 1 ? shape + 1 : shape) - 1 / 3;
    if (shape !== this.lastShape) {
      this.lastShape = shape;
      this.spread = 1 / Math.sqrt(9 * d);
    }
    const c = this.spread;
    for (;;) {
      const z = this.normal();
      const root = 1 + c * z;
      if (root <= 0) continue;
      const cube = root * root * root;
      const u = this.uniform();
      if (plainlyAccepted(u, z, c, d) || accepted(u, z, d, cube))
        return shape < 1 ? d * cube * exp(ln(this.uniform()) / shape) : d * cube;
    }
  }

  /** Replaces each shape by a draw of `gamma`. A shape of zero stays, and draws nothing. */
  fillGamma(values: Float64Array): void {
    for (let i = 0; i < values.length; i++) {
      const done = plainGammas(this.batch, this.used, values, i, Math.min(values.length - i, (BATCH - this.used) >> 1));
      this.used += 2 * done;
      i += done;
      if (i < values.length && values[i] !== 0) values[i] = this.gamma(values[i]);
    }
  }

  poisson(mean: number): number {
    if (mean >= 20) return this.largePoisson(mean);
    let rest = this.uniform();
    // No count is the usual outcome of a small mean, and e⁻ᵐ > 1 − m shows it without the exponential.
    if (rest < 0.999999 - mean) return 0;
    let mass = exp(-mean);
    let count = 0;
    while (rest > mass && mass > 0) {
      rest -= mass;
      mass *= mean / ++count;
    }
    return count;
  }

  /** Transformed rejection with squeeze; Hörmann (1993). */
  private largePoisson(mean: number): number {
    const b = 0.931 + 2.53 * Math.sqrt(mean);
    const a = -0.059 + 0.02483 * b;
    const squeeze = 0.9277 - 3.6224 / (b - 2);
    for (;;) {
      const u = this.uniform() - 0.5;
      const v = this.uniform();
      const distance = 0.5 - Math.abs(u);
      const count = Math.floor(((2 * a) / distance + b) * u + mean + 0.43);
      if (distance >= 0.07 && v <= squeeze) return count;
      if (count < 0 || (distance < 0.013 && v > distance)) continue;
      const hat = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (distance * distance) + b);
      if (isUnderPoisson(hat, count, mean)) return count;
    }
  }
}
