import { refuse } from '#engine/foundation/documents/input-error.ts';
import { noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { mean, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { hasShortDiagonal, missingPeriodsOf } from '#engine/foundation/triangle/losses.ts';
import { cellName, stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import { isUsed } from '../factors.ts';
import type { Increment } from './increment.ts';
import type { BootstrapParameters } from './model.ts';

export interface Fit {
  parameters: BootstrapParameters;
  residuals: Increment[];
  degreesOfFreedom: number;
  warnings: Warning[];
}

/** The volume-weighted factors of the ratios in use: the over-dispersed Poisson model's own estimates. */
function modelFactors({ steps, losses }: ChainLadder): number[] {
  return steps.map(({ pairs }, age) => {
    const used = pairs.filter(isUsed);
    const [base, next] = [sumBy(used, (pair) => pair.base), sumBy(used, (pair) => pair.next)];
    if (base < 0 || (base > 0 && next <= 0)) {
      refuse(['triangle'], `the bootstrap needs positive column sums, which ${stepName(losses, age)} months lacks`);
    }
    return base === 0 ? 1 : next / base;
  });
}

/** England and Verrall (1999, 2002): fitted increments by backward recursion, and scaled Pearson residuals. */
export async function fitBootstrap(
  ladder: ChainLadder,
  process: 'gamma' | 'poisson',
  hatAdjustment: boolean,
): Promise<Fit> {
  const { losses, steps } = ladder;
  if (hasShortDiagonal(losses)) {
    refuse(
      ['triangle'],
      'the bootstrap needs a full last diagonal: use a finer development grain, or regroup to ages that end at the valuation date',
    );
  }
  const factors = modelFactors(ladder);
  const used = losses.origins.map(() => factors.map(() => false));
  const excluded = new Set<string>();
  steps.forEach(({ pairs }, age) =>
    pairs.forEach((pair) =>
      isUsed(pair) ? (used[pair.origin][age] = true) : excluded.add(`${pair.origin} ${age + 1}`),
    ),
  );
  const unexplained: string[] = [];
  const increments = losses.origins.flatMap(({ row, latest, age: latestAge }, origin) => {
    const level: number[] = [];
    level[latestAge] = latest;
    for (let age = latestAge - 1; age >= 0; age--) level[age] = level[age + 1] / factors[age];
    const found: Increment[] = [];
    let from = -1;
    for (const [age, value] of row.entries()) {
      if (value === null) continue;
      const [fitted, actual] = [level[age] - (level[from] ?? 0), value - (row[from] ?? 0)];
      if (fitted === 0 && actual !== 0) unexplained.push(cellName(losses, origin, age));
      found.push({ origin, from, age, fitted, residual: fitted ? (actual - fitted) / Math.sqrt(Math.abs(fitted)) : 0 });
      from = age;
    }
    return found;
  });
  const observed = increments.filter(({ origin, age, fitted }) => fitted !== 0 && !excluded.has(`${origin} ${age}`));
  const [perOrigin, perAge] = [Map.groupBy(observed, (cell) => cell.origin), Map.groupBy(observed, (cell) => cell.age)];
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
  const leverages = hatAdjustment ? (await import('./leverages.ts')).leverages(observed) : undefined;
  const adjusted = residuals.flatMap((cell) => {
    const free = leverages ? 1 - (leverages.get(cell) ?? 0) : degreesOfFreedom / observed.length;
    return free > 1e-8 ? [cell.residual / Math.sqrt(free)] : [];
  });
  const centre = mean(adjusted);
  const negative = increments
    .filter(({ fitted }) => fitted < 0)
    .map(({ origin, age }) => cellName(losses, origin, age));
  const warnings: Warning[] = [];
  if (negative.length)
    warnings.push(
      noteThat(`The fitted increment is negative for ${listText(negative, 3)}: its variance uses its absolute size.`),
    );
  if (unexplained.length)
    warnings.push(
      noteThat(
        `The fitted increment is zero but the actual is not for ${listText(unexplained, 3)}: it gives no residual.`,
      ),
    );
  if (ladder.tail.factor !== 1)
    warnings.push(noteThat('The tail adds process error only: the tail factor itself is not resampled.'));
  const parameters: BootstrapParameters = {
    width: losses.width,
    perYear: 12 / losses.stepMonths,
    origins: losses.origins.map((origin, i) => ({
      age: origin.age,
      missingPeriods: missingPeriodsOf(origin, losses),
      latest: origin.latest,
      used: used[i],
    })),
    cells: increments.map(({ origin, age, fitted }) => ({ origin, age, fitted })),
    pool: adjusted.map((residual) => residual - centre),
    scale: sumBy(observed, ({ residual }) => square(residual)) / degreesOfFreedom,
    selected: [...ladder.factors, ...ladder.tail.runOff],
    estimated: factors,
    bases: steps.map(({ pairs }) => sumBy(pairs.filter(isUsed), ({ base }) => base)),
    process,
  };
  return { parameters, residuals, degreesOfFreedom, warnings };
}
