import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { hasShortDiagonal, type Losses } from '#engine/foundation/triangle/losses.ts';
import { ageMonths, stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../../chain-ladder.ts';
import type { Evidence, Forecast, Parameter } from '../forecast.ts';
import {
  cellsText,
  checkEnough,
  type Fitted,
  isChosen,
  isPositive,
  type Observed,
  observedOf,
  scaleOf,
} from '../likelihood/cells.ts';
import { forecastOf } from '../likelihood/prediction.ts';
import { type Exposed, type Factors, type Family, fitGlm, type GlmFit, unitVariance, zeroFactors } from './fit.ts';
import { projectionOf } from './projection.ts';

// England and Verrall (2002): increments with a log link, and a factor for each origin and each age.

/** Origins and ages together. The work grows with the cube of their number. */
const MOST_FACTORS = 600;

const followsGap = ({ age, after }: Observed): boolean => after < age - 1;
const isNegative = ({ actual }: Observed): boolean => actual < 0;

/** A log link has no factor for an age or origin that adds up to zero or less. Leaving one out can tip another. */
function withPositiveSums(cells: Exposed[]): Exposed[] {
  for (const key of ['age', 'origin'] as const) {
    const kept = [...Map.groupBy(cells, (cell) => cell[key]).values()].filter(isPositive).flat();
    if (kept.length < cells.length) return withPositiveSums(kept);
  }
  return cells;
}

function fitted(
  family: Family,
  losses: Losses,
  given: Exposed[],
): { fit: GlmFit; cells: Exposed[]; warnings: Warning[] } {
  const cells = withPositiveSums(given);
  const count = (key: 'origin' | 'age'): number => new Set(cells.map((cell) => cell[key])).size;
  if (count('age') === 1) {
    const months = ageMonths(losses, cells[0].age);
    refuse(['triangle'], `amounts rise only at ${months} months, so there is no development for a GLM to fit`);
  }
  checkEnough(cells.length, Math.max(1, count('origin') + count('age') - 1));
  const attempt = (some: Exposed[]): GlmFit | undefined => fitGlm(family, some, losses.origins.length, losses.width);
  const negative = cellsText(losses, cells.filter(isNegative));
  const fit = attempt(cells);
  if (fit) {
    const text = `The increment of ${negative} is negative. It stays in the fit, which assumes only a mean and a variance.`;
    return { fit, cells, warnings: present([negative !== '' && noteThat(text)]) };
  }
  // The gamma's equations weigh a small origin as much as a large one, so one recovery can leave them no solution.
  const floored =
    family === 'gamma' &&
    negative !== '' &&
    attempt(cells.map((cell) => ({ ...cell, actual: Math.max(0, cell.actual) })));
  if (!floored) {
    refuse(
      ['triangle'],
      `the ${family} GLM does not converge: zero, negative or missing increments leave some origins and ages with no finite factor. Regroup to a coarser grain, or use another model`,
    );
  }
  const text = `The gamma GLM has no solution with the negative increment of ${negative}. It counts as zero in the factors, which tends to overstate the reserve, and as it is in the scale.`;
  return { fit: floored, cells, warnings: [checkThis(text)] };
}

function selectionWarnings({ losses, steps, tail }: ChainLadder, cells: Observed[], fit: Factors): Warning[] {
  const unfitted = range(losses.width).filter((age) => fit.ages[age] === 0);
  const moving = new Set(cells.filter(({ actual }) => actual !== 0).map(({ age }) => age));
  const isStill = (age: number): boolean => !moving.has(age) && (steps[age - 1]?.factor ?? 1) === 1;
  const months = (ages: number[]): string => listText(ages.map((age) => String(ageMonths(losses, age))));
  const [still, carried] = [months(unfitted.filter(isStill)), months(unfitted.filter((age) => !isStill(age)))];
  const origins = listText(losses.labels.filter((_, i) => fit.origins[i] === 0));
  const chosen = listText(
    steps.flatMap((step, age) => (isChosen(step) && fit.ages[age + 1] > 0 ? stepName(losses, age) : [])),
  );
  return present([
    still !== '' &&
      noteThat(
        `No increment in use moves at ${still} months, so that age is left out of the fit and nothing is expected there.`,
      ),
    carried !== '' &&
      checkThis(
        `The increments in use at ${carried} months add up to zero or less, which a log link cannot fit. The selected factor is used there, and is taken as known, so the range is too narrow.`,
      ),
    origins !== '' &&
      checkThis(
        `The increments in use add up to zero or less for origin ${origins}, so it is left out of the fit. Its reserve is Chain-Ladder’s, with no parameter error.`,
      ),
    chosen !== '' &&
      noteThat(
        `The factor selected for ${chosen} months sets the mean there. The parameter error is still that of the fitted one.`,
      ),
    tail.factor !== 1 &&
      noteThat(
        'The tail is applied to each origin’s projected amount. It adds process error, but the tail factor itself is taken as known.',
      ),
    hasShortDiagonal(losses) &&
      noteThat('In the GLM the short diagonal is fitted as the interpolated share of a whole period’s development.'),
  ]);
}

/** As ultimates and shares of them, which do not depend on the factor that was held fixed. */
function parametersOf(losses: Losses, { origins, ages, varianceOf }: GlmFit, scale: number): Parameter[] {
  const of = (name: string, mean: number, slopes: Factors): Parameter[] =>
    mean > 0 ? [{ name, mean, sd: mean * Math.sqrt(scale * varianceOf(slopes)) }] : [];
  const none = zeroFactors(origins.length, 0).origins;
  return [
    ...losses.labels.flatMap((label, i) =>
      of(`Fitted total, ${label}`, origins[i], { origins: none.with(i, 1), ages }),
    ),
    ...range(losses.width).flatMap((age) =>
      of(`Share at ${ageMonths(losses, age)} months`, ages[age], {
        origins: none,
        ages: ages.map((share, other) => Number(other === age) - share),
      }),
    ),
  ];
}

function glm(evidence: Evidence, family: Family): Forecast {
  const { main } = evidence;
  const { losses, partShare } = main;
  if (losses.origins.length + losses.width > MOST_FACTORS) {
    refuse(
      ['triangle'],
      `a GLM takes at most ${MOST_FACTORS} origins and ages together: regroup to a coarser grain, or use one of Clark’s curves`,
    );
  }
  const observed = observedOf(main);
  const given = observed.cells
    .filter((cell) => !followsGap(cell))
    .map((cell): Exposed => {
      const { age, elapsed } = losses.origins[cell.origin];
      return { ...cell, share: cell.age === age ? partShare(age, elapsed) : 1 };
    });
  const { fit, cells: used, warnings } = fitted(family, losses, given);
  const cells = used.map((cell): Fitted => {
    const { origin, age, share, actual } = cell;
    const mean = fit.origins[origin] * fit.ages[age];
    return {
      ...cell,
      fitted: share * mean,
      misfit: square(actual - share * mean) / (share * unitVariance(family, mean)),
    };
  });
  const scale = scaleOf(losses, cells, fit.parameters);
  const gaps = cellsText(losses, observed.cells.filter(followsGap));
  let developed = 0;
  return forecastOf(evidence, {
    ...scale,
    ...projectionOf(family, main, fit),
    cells,
    pattern: Array.from(fit.ages, (share) => (developed += share)),
    parameters: parametersOf(losses, fit, scale.scale),
    warnings: present([
      ...observed.warnings,
      gaps !== '' &&
        noteThat(
          `The increment of ${gaps} follows missing cells, so it belongs to no one age and is left out of the fit.`,
        ),
      ...warnings,
      ...selectionWarnings(main, given, fit),
      ...scale.warnings,
    ]),
  });
}

export const poissonGlm = (evidence: Evidence): Forecast => glm(evidence, 'Poisson');
export const gammaGlm = (evidence: Evidence): Forecast => glm(evidence, 'gamma');
