import { refuse } from '#engine/foundation/documents/input-error.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import { stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import { isUsed } from '../factors.ts';

/** A known increment. After missing cells it spans several ages. */
export interface Increment {
  origin: number;
  age: number;
  fitted: number;
  actual: number;
  residual: number;
}

/** The volume-weighted factors of the ratios in use: the over-dispersed Poisson model's own estimates. */
export function modelFactors({ steps, losses }: ChainLadder): number[] {
  return steps.map(({ pairs }, age) => {
    const used = pairs.filter(isUsed);
    const [base, next] = [sumBy(used, (pair) => pair.base), sumBy(used, (pair) => pair.next)];
    if (base < 0 || (base > 0 && next <= 0)) {
      refuse(['triangle'], `the bootstrap needs positive column sums, which ${stepName(losses, age)} months lacks`);
    }
    return base === 0 ? 1 : next / base;
  });
}

/** England and Verrall (1999): each origin's fitted amounts run back from its latest, and give Pearson residuals. */
export function incrementsOf({ origins }: Losses, factors: number[]): Increment[] {
  return origins.flatMap(({ row, latest, age: latestAge }, origin) => {
    const level: number[] = [];
    level[latestAge] = latest;
    for (let age = latestAge - 1; age >= 0; age--) level[age] = level[age + 1] / factors[age];
    const ages = row.flatMap((value, age) => (value === null ? [] : age));
    return ages.map((age, k) => {
      const from = ages[k - 1] ?? -1;
      const fitted = level[age] - (level[from] ?? 0);
      const actual = (row[age] ?? 0) - (row[from] ?? 0);
      return { origin, age, fitted, actual, residual: fitted ? (actual - fitted) / Math.sqrt(Math.abs(fitted)) : 0 };
    });
  });
}

export interface Dispersion {
  /** The increments that the model is fitted to. */
  observed: Increment[];
  /** Those whose residuals are resampled. */
  residuals: Increment[];
  degreesOfFreedom: number;
  /** Pearson's φ. */
  scale: number;
}

export function dispersionOf({ steps }: ChainLadder, increments: Increment[]): Dispersion {
  const unused = steps.map(({ pairs }) => new Set(pairs.filter((pair) => !isUsed(pair)).map(({ origin }) => origin)));
  const observed = increments.filter(({ origin, age, fitted }) => fitted !== 0 && !unused[age - 1]?.has(origin));
  const perOrigin = Map.groupBy(observed, (cell) => cell.origin);
  const perAge = Map.groupBy(observed, (cell) => cell.age);
  const degreesOfFreedom = observed.length - (perOrigin.size + perAge.size - 1);
  // A cell alone in its row or column is fitted exactly, so its zero says nothing about the noise.
  const residuals = observed.filter(
    ({ origin, age }) => perOrigin.get(origin)?.length !== 1 && perAge.get(age)?.length !== 1,
  );
  if (degreesOfFreedom < 1 || residuals.length < 2) {
    refuse(
      ['triangle'],
      `the bootstrap needs more non-zero cells in use than origins and ages to fit, and there are ${observed.length}`,
    );
  }
  return {
    observed,
    residuals,
    degreesOfFreedom,
    scale: sumBy(observed, ({ residual }) => square(residual)) / degreesOfFreedom,
  };
}

/** The sum of the amounts under each factor. */
export function basesOf({ steps }: ChainLadder): number[] {
  return steps.map(({ pairs }) => sumBy(pairs.filter(isUsed), ({ base }) => base));
}
