import xor4096 from 'seedrandom/lib/xor4096.js';
import { exp, ln } from './elementary.ts';
import { logGamma } from './special.ts';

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

const BATCH = 1024;

function refill(batch: Int32Array, source: () => number): void {
  for (let i = 0; i < BATCH; i++) batch[i] = source();
}

/** One seeded stream. Every chunk of a simulation has its own, named by the seed and its place. */
export class Random {
  private readonly source: () => number;
  // Drawing in batches keeps each sampler small enough to be inlined in its caller's loop.
  private readonly batch = new Int32Array(BATCH);
  private used = BATCH;

  constructor(seed: number, ...place: (string | number)[]) {
    this.source = xor4096([seed, ...place].join('/')).int32;
  }

  int32(): number {
    if (this.used === BATCH) {
      refill(this.batch, this.source);
      this.used = 0;
    }
    return this.batch[this.used++];
  }

  /** In (0, 1), with the 52 bits that tails need. */
  fine(): number {
    return ((this.int32() >>> 12) + this.uniform()) / 0x10_0000;
  }

  /** In (0, 1), with 32 bits. */
  uniform(): number {
    return (this.int32() + 2147483648.5) / 0x1_0000_0000;
  }

  normal(): number {
    const bits = this.int32();
    const layer = bits & 255;
    const x = (((bits >> 8) + 0.5) / 0x80_0000) * EDGE[layer];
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

  fillNormal(into: Float64Array, size: number): void {
    for (let i = 0; i < size; i++) into[i] = this.normal();
  }

  /** Unit scale; Marsaglia and Tsang (2000). */
  gamma(shape: number): number {
    const d = (shape < 1 ? shape + 1 : shape) - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const z = this.normal();
      const root = 1 + c * z;
      if (root <= 0) continue;
      const cube = root * root * root;
      const u = this.uniform();
      const square = z * z;
      if (u < 1 - 0.0331 * square * square || ln(u) < 0.5 * square + d * (1 - cube + ln(cube))) {
        return shape < 1 ? d * cube * exp(ln(this.uniform()) / shape) : d * cube;
      }
    }
  }

  poisson(mean: number): number {
    if (mean >= 20) return this.largePoisson(mean);
    let rest = this.uniform();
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
      if (ln(hat) <= count * ln(mean) - mean - logGamma(count + 1)) return count;
    }
  }
}
