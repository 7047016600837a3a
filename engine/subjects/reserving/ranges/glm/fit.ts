import { range } from '#engine/foundation/numerics/arrays.ts';
import { cholesky } from '#engine/foundation/numerics/correlation.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import type { Observed } from '../likelihood/cells.ts';

// A whole period's increment has the mean m = origin factor × age factor, and a variance of φm or φm².

export type Family = 'Poisson' | 'gamma';

export interface Exposed extends Observed {
  /** Of its period's development: below 1 on a short diagonal. It scales the mean and the variance alike. */
  share: number;
}

/** By origin and by age. One that has no cell in the fit is 0. */
export interface Factors {
  origins: Float64Array;
  ages: Float64Array;
}

export interface GlmFit extends Factors {
  parameters: number;
  /** Of something with these slopes in the factors' logarithms, at a scale of 1. */
  varianceOf(slopes: Factors): number;
}

export function unitVariance(family: Family, mean: number): number {
  return family === 'Poisson' ? Math.abs(mean) : square(mean);
}

export function zeroFactors(origins: number, ages: number): Factors {
  return { origins: new Float64Array(origins), ages: new Float64Array(ages) };
}

const MOST_SWEEPS = 20_000;
/** Cells times sweeps, so that a large triangle without a solution is given up soon. */
const MOST_WORK = 6e7;

/** Solves the quasi-likelihood equations of the origins and of the ages in turn: each has a closed form, given the other. */
function factorsOf(family: Family, cells: Exposed[], origins: number, ages: number): Factors | undefined {
  const factors = zeroFactors(origins, ages);
  const [rows, columns] = [Int32Array.from(cells, ({ origin }) => origin), Int32Array.from(cells, ({ age }) => age)];
  const [actuals, shares] = [
    Float64Array.from(cells, ({ actual }) => actual),
    Float64Array.from(cells, ({ share }) => share),
  ];
  const isPoisson = family === 'Poisson';
  /** Gives the largest relative change, or NaN once a factor is not positive. */
  const update = (own: Float64Array, places: Int32Array, other: Float64Array, across: Int32Array): number => {
    const [above, below] = [new Float64Array(own.length), new Float64Array(own.length)];
    for (let k = 0; k < places.length; k++) {
      above[places[k]] += isPoisson ? actuals[k] : actuals[k] / other[across[k]];
      below[places[k]] += isPoisson ? shares[k] * other[across[k]] : shares[k];
    }
    let change = 0;
    for (let k = 0; k < own.length; k++) {
      if (below[k] === 0) continue;
      const next = above[k] / below[k];
      change = next > 0 ? Math.max(change, Math.abs(own[k] / next - 1)) : NaN;
      own[k] = next;
    }
    return change;
  };
  for (const age of columns) factors.ages[age] = 1;
  for (let sweep = 0; sweep < Math.min(MOST_SWEEPS, MOST_WORK / cells.length); sweep++) {
    const change =
      update(factors.origins, rows, factors.ages, columns) + update(factors.ages, columns, factors.origins, rows);
    if (change < 1e-13) return factors;
    if (Number.isNaN(change)) break;
  }
  return undefined;
}

/** Undefined where the equations have no single positive solution. The age factors add up to 1. */
export function fitGlm(family: Family, cells: Exposed[], originCount: number, ageCount: number): GlmFit | undefined {
  const factors = factorsOf(family, cells, originCount, ageCount);
  if (!factors) return undefined;
  const whole = factors.ages.reduce((a, b) => a + b);
  const [origins, ages] = [factors.origins.map((value) => value * whole), factors.ages.map((value) => value / whole)];

  const information = range(originCount + ageCount).map(() => new Float64Array(originCount + ageCount));
  for (const { origin, age, share } of cells) {
    const weight = family === 'Poisson' ? share * origins[origin] * ages[age] : share;
    const places = [origin, originCount + age];
    for (const a of places) for (const b of places) information[a][b] += weight;
  }
  // One factor is redundant. Holding the best known one fixed, and scaling to a unit diagonal, keeps the digits.
  const sizes = information.map((row, k) => Math.sqrt(row[k]));
  const fixed = sizes.indexOf(Math.max(...sizes));
  const free = range(sizes.length).filter((k) => sizes[k] > 0 && k !== fixed);
  const lower = cholesky(free.map((a) => free.map((b) => information[a][b] / sizes[a] / sizes[b])));
  if (!lower || lower.some((row, k) => row[k] < 1e-5)) return undefined;

  const varianceOf = (slopes: Factors): number => {
    const solved = Float64Array.from(
      free,
      (k) => (k < originCount ? slopes.origins[k] : slopes.ages[k - originCount]) / sizes[k],
    );
    let variance = 0;
    lower.forEach((row, a) => {
      let rest = solved[a];
      for (let b = 0; b < a; b++) rest -= row[b] * solved[b];
      solved[a] = rest / row[a];
      variance += square(solved[a]);
    });
    return variance;
  };
  return { origins, ages, parameters: free.length, varianceOf };
}
