import { exp, ln, square } from '#engine/foundation/numerics/elementary.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import type { Cells } from './cells.ts';
import { type Design, PRIOR, type State } from './design.ts';

const PRECISION = 1 / PRIOR.variance;

export interface Effects {
  levels: Float64Array;
  /** β, by column. */
  ages: Float64Array;
  /** By cell. */
  noise: Float64Array;
  /** By column, given the levels: β's least-squares estimate, its variance over σ², and the squares that it leaves. */
  estimates: Float64Array;
  leverages: Float64Array;
  squares: Float64Array;
}

/**
 * The Gaussian posterior of the effects, given the variances, γ and ρ. Each β meets only its own column, so it is
 * eliminated there, and the one matrix to factorise is that of the levels, however many ages and sides there are.
 */
export class LinearPosterior {
  /** (1 − γ) to the power of each origin's years since the first. */
  readonly speeds: Float64Array;
  private readonly cells: Cells;
  private readonly size: number;
  private readonly spacing: number;
  /** The levels' precision and then its Cholesky factor, by rows; and precision × mean, then solved by that factor. */
  private readonly matrix: Float64Array;
  private readonly vector: Float64Array;
  /** Each β's precision, its precision × mean at levels of 0, and by cell its precision with that cell's level. */
  private readonly agePrecision: Float64Array;
  private readonly agePull: Float64Array;
  private readonly coupling: Float64Array;
  private readonly whitened: Float64Array;

  constructor(design: Design, cells: Cells) {
    this.cells = cells;
    this.size = design.levels;
    this.spacing = design.spacing;
    this.speeds = new Float64Array(design.targets.length);
    this.matrix = new Float64Array(this.size * this.size);
    this.vector = new Float64Array(this.size);
    this.agePrecision = new Float64Array(cells.free.length);
    this.agePull = new Float64Array(cells.free.length);
    this.coupling = new Float64Array(cells.logs.length);
    this.whitened = new Float64Array(cells.logs.length);
  }

  /** Gives the log likelihood with the effects integrated out, less a constant. */
  fit({ variances, gamma, rho }: State): number {
    const { speeds, agePrecision } = this;
    const { starts, correlated } = this.cells;
    const step = this.spacing === 1 ? 1 - gamma : exp(this.spacing * ln(1 - gamma));
    for (let w = 0, speed = 1; w < speeds.length; w++, speed *= step) speeds[w] = speed;
    this.startFromPrior();
    let deviance = 0;
    // Determinants are multiplied up while that is safe, which spares nearly all the logarithms.
    let product = 1;
    for (let d = 0; d < variances.length; d++) {
      const variance = variances[d];
      deviance += correlated[d] ? this.addCorrelated(d, 1 / variance, rho) : this.addSettling(d, 1 / variance);
      product *= agePrecision[d];
      for (let k = starts[d]; k < starts[d + 1]; k++) {
        product *= variance;
        if (product > 1e-200 && product < 1e200) continue;
        deviance += ln(product);
        product = 1;
      }
    }
    return -0.5 * (deviance + ln(product) + this.factorise());
  }

  /** Level 0 is ℓ, and each other is ℓ plus its own α. */
  private startFromPrior(): void {
    const { matrix, vector, size } = this;
    for (let i = 1; i < size; i++) {
      matrix[i * size] = -PRECISION;
      for (let j = 1; j < i; j++) matrix[i * size + j] = 0;
      matrix[i * size + i] = PRECISION;
      vector[i] = 0;
    }
    matrix[0] = size * PRECISION;
    vector[0] = PRIOR.logLossRatio * PRECISION;
  }

  private addSettling(d: number, weight: number): number {
    const { matrix, vector, size, coupling, speeds } = this;
    const { starts, origins, levels, logs } = this.cells;
    let precision = PRECISION;
    let pull = 0;
    let squares = 0;
    for (let k = starts[d], end = starts[d + 1]; k < end; k++) {
      const speed = speeds[origins[k]];
      const log = logs[k];
      const level = levels[k];
      coupling[k] = weight * speed;
      precision += weight * speed * speed;
      pull += weight * speed * log;
      squares += log * log;
      matrix[level * size + level] += weight;
      vector[level] += weight * log;
    }
    this.agePrecision[d] = precision;
    this.agePull[d] = pull;
    return weight * squares - this.eliminate(d);
  }

  /** The noise is a moving average down the column: a forward pass undoes it, and a backward pass is the transpose. */
  private addCorrelated(d: number, weight: number, rho: number): number {
    const { matrix, vector, size, coupling, whitened } = this;
    const { starts, levels, logs, follows } = this.cells;
    const start = starts[d];
    let precision = PRECISION;
    let pull = 0;
    let squares = 0;
    for (let k = start, log = 0, one = 0; k < starts[d + 1]; k++) {
      whitened[k] = log = logs[k] - rho * follows[k] * log;
      coupling[k] = one = 1 - rho * follows[k] * one;
      precision += weight * one * one;
      pull += weight * one * log;
      squares += log * log;
    }
    for (let k = starts[d + 1] - 1, log = 0, one = 0, own = 0, carried = 0; k >= start; k--) {
      log = whitened[k] + carried * log;
      one = coupling[k] + carried * one;
      own = 1 + carried * carried * own;
      carried = -rho * follows[k];
      coupling[k] = weight * one;
      vector[levels[k]] += weight * log;
      const row = levels[k] * size;
      for (let j = k, entry = weight * own; j >= start; entry *= -rho * follows[j--]) matrix[row + levels[j]] += entry;
    }
    this.agePrecision[d] = precision;
    this.agePull[d] = pull;
    return weight * squares - this.eliminate(d);
  }

  /** Integrates a column's β out. Gives the sum of squares that it explains. */
  private eliminate(d: number): number {
    const { matrix, vector, size, coupling, agePrecision } = this;
    const { starts, levels, free } = this.cells;
    if (!free[d]) {
      agePrecision[d] = 1;
      return 0;
    }
    const variance = 1 / agePrecision[d];
    const pull = this.agePull[d];
    for (let start = starts[d], end = starts[d + 1], k = start; k < end; k++) {
      const share = coupling[k] * variance;
      const row = levels[k] * size;
      vector[levels[k]] -= share * pull;
      for (let j = start; j <= k; j++) matrix[row + levels[j]] -= share * coupling[j];
    }
    return pull * pull * variance;
  }

  /** Gives the log determinant less the sum of squares that the levels explain. The diagonal is kept as reciprocals. */
  private factorise(): number {
    const { matrix, vector, size } = this;
    let deviance = 0;
    let product = 1;
    for (let i = 0, row = 0; i < size; i++, row += size) {
      let pivot = matrix[row + i];
      let solved = vector[i];
      for (let j = 0, other = 0; j < i; j++, other += size) {
        let entry = matrix[row + j];
        for (let k = 0; k < j; k++) entry -= matrix[row + k] * matrix[other + k];
        matrix[row + j] = entry *= matrix[other + j];
        pivot -= entry * entry;
        solved -= entry * vector[j];
      }
      if (!(pivot > 0)) return Infinity;
      vector[i] = solved *= matrix[row + i] = 1 / Math.sqrt(pivot);
      deviance -= solved * solved;
      product *= pivot;
      if (product > 1e-200 && product < 1e200) continue;
      deviance += ln(product);
      product = 1;
    }
    return deviance + ln(product);
  }

  /** All the effects at once, at the state last fitted. */
  draw(random: Pick<Random, 'normal'>, { variances, rho }: State, into: Effects): void {
    const { matrix, vector, size, coupling, speeds, agePrecision, agePull } = this;
    const { starts, origins, levels, logs, follows, correlated, free } = this.cells;
    const { levels: drawn, ages, noise, estimates, leverages, squares } = into;
    for (let i = size - 1; i >= 0; i--) {
      let value = vector[i] + random.normal();
      for (let j = i + 1; j < size; j++) value -= matrix[j * size + i] * drawn[j];
      drawn[i] = value * matrix[i * size + i];
    }
    for (let d = 0; d < ages.length; d++) {
      const end = starts[d + 1];
      let beta = 0;
      let explained = 0;
      if (free[d]) {
        let pull = agePull[d];
        for (let k = starts[d]; k < end; k++) pull -= coupling[k] * drawn[levels[k]];
        beta = (pull + Math.sqrt(agePrecision[d]) * random.normal()) / agePrecision[d];
        if (end > starts[d]) {
          const information = agePrecision[d] - PRECISION;
          estimates[d] = pull / information;
          leverages[d] = 1 / (information * variances[d]);
          explained = square(beta - estimates[d]) / leverages[d];
        }
      }
      let total = 0;
      for (let k = starts[d], own = 0; k < end; k++) {
        const expected = correlated[d] ? beta + rho * follows[k] * own : beta * speeds[origins[k]];
        noise[k] = own = logs[k] - drawn[levels[k]] - expected;
        total += own * own;
      }
      ages[d] = beta;
      squares[d] = total - explained;
    }
  }
}
