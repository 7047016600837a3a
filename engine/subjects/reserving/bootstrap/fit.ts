import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { mean } from '#engine/foundation/numerics/arrays.ts';
import { hasShortDiagonal } from '#engine/foundation/triangle/losses.ts';
import { missingPeriodsOf } from '#engine/foundation/triangle/origin.ts';
import { cellName, stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import { isUsed } from '../factors.ts';
import { ERROR_LABELS } from '../variances.ts';
import { basesOf, type Dispersion, dispersionOf, type Increment, incrementsOf, modelFactors } from './increment.ts';
import type { BootstrapParameters } from './model.ts';

export interface Fit {
  parameters: BootstrapParameters;
  residuals: Increment[];
  degreesOfFreedom: number;
  warnings: Warning[];
}

/** The residuals to draw from: scaled up for the parameters fitted (England 2002), and centred. */
async function poolOf(
  { observed, residuals, degreesOfFreedom }: Dispersion,
  hatAdjustment: boolean,
): Promise<number[]> {
  const leverages = hatAdjustment ? (await import('./leverages.ts')).leverages(observed) : undefined;
  const adjusted = residuals.flatMap((cell) => {
    const free = leverages ? 1 - (leverages.get(cell) ?? 0) : degreesOfFreedom / observed.length;
    return free > 1e-8 ? [cell.residual / Math.sqrt(free)] : [];
  });
  const centre = mean(adjusted);
  return adjusted.map((residual) => residual - centre);
}

function fitWarnings({ losses, steps, tail }: ChainLadder, increments: Increment[]): Warning[] {
  const cells = (test: (cell: Increment) => boolean): string =>
    listText(
      increments.filter(test).map(({ origin, age }) => cellName(losses, origin, age)),
      3,
    );
  const negative = cells(({ fitted }) => fitted < 0);
  const unexplained = cells(({ fitted, actual }) => fitted === 0 && actual !== 0);
  const unseen = listText(
    steps.flatMap(({ estimate, factor }, age) => (estimate === null && factor !== 1 ? stepName(losses, age) : [])),
  );
  return present([
    negative !== '' &&
      noteThat(`The fitted increment is negative for ${negative}: its variance uses its absolute size.`),
    unexplained !== '' &&
      noteThat(`The fitted increment is zero but the actual is not for ${unexplained}: it gives no residual.`),
    tail.factor !== 1 && noteThat('The tail adds process error only: the tail factor itself is not resampled.'),
    unseen !== '' &&
      checkThis(
        `The factor for ${unseen} months has no link ratio to resample, so it carries no error of its own.`,
        ...ERROR_LABELS,
      ),
  ]);
}

/** The over-dispersed Poisson model of England and Verrall (1999, 2002), as the threads take it. */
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
  const increments = incrementsOf(losses, factors);
  const dispersion = dispersionOf(ladder, increments);
  const inUse = steps.map(({ pairs }) => new Set(pairs.filter(isUsed).map(({ origin }) => origin)));
  const parameters: BootstrapParameters = {
    width: losses.width,
    perYear: 12 / losses.stepMonths,
    origins: losses.origins.map((origin, i) => ({
      age: origin.age,
      missingPeriods: missingPeriodsOf(origin, losses),
      latest: origin.latest,
      used: inUse.map((origins) => origins.has(i)),
    })),
    cells: increments.map(({ origin, age, fitted }) => ({ origin, age, fitted })),
    pool: await poolOf(dispersion, hatAdjustment),
    scale: dispersion.scale,
    selected: [...ladder.factors, ...ladder.tail.runOff],
    estimated: factors,
    bases: basesOf(ladder),
    process,
  };
  const { residuals, degreesOfFreedom } = dispersion;
  return { parameters, residuals, degreesOfFreedom, warnings: fitWarnings(ladder, increments) };
}
