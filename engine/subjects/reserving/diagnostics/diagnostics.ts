import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { pow, square } from '#engine/foundation/numerics/elementary.ts';
import { ageMonths, stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import { factorWithout, isAveraged, isUsed, weightOf } from '../factors.ts';
import { futureSteps } from '../future-steps.ts';
import { variancePairs, type Variances } from '../variances.ts';
import type { Score } from './back-test.ts';
import { calendarTest, correlationTest, type Test } from './tests.ts';

const CURVES_SHOWN = 4;

export interface Diagnostics {
  /** `diagonal` counts back from the latest, which is 0. */
  residuals: { origin: string; age: number; diagonal: number; value: number }[];
  calendarTest: Test | null;
  correlationTest: Test | null;
  curves: { origin: string; points: { age: number; amount: number; error: number | null; known: boolean }[] }[];
  influence: { origin: string; step: string; ratio: number | null; change: number }[];
  backTest: { hidden: number; scores: Score[] };
}

function residualsOf({ steps, losses }: ChainLadder, variances: Variances): Diagnostics['residuals'] {
  return steps.flatMap((step, age) => {
    const [variance, pairs] = [variances.steps[age], variancePairs(step)];
    if (variance.reason !== undefined || variance.process === 0 || pairs.length < 2) return [];
    return pairs.map(({ origin, base, next }) => ({
      origin: losses.labels[origin],
      age: ageMonths(losses, age),
      diagonal: age + 1 - losses.origins[origin].due,
      value: (next / base - (step.estimate ?? 1)) * Math.sqrt(weightOf(base, step.power) / variance.process),
    }));
  });
}

/** The youngest origins' paths, with Mack's (1999) recursion for the error at each age. */
function curvesOf({ losses, steps, cumulativeFactors }: ChainLadder, variances: Variances): Diagnostics['curves'] {
  const curves = losses.origins.map(({ row, latest, age: latestAge }, i) => () => {
    const known = row.flatMap((amount, age) =>
      amount === null ? [] : [{ age: ageMonths(losses, age), amount, error: 0, known: true }],
    );
    let squaredError: number | null = 0;
    const future = steps.slice(latestAge).map(({ factor, power }, k) => {
      const [variance, base] = [variances.steps[latestAge + k], latest * cumulativeFactors[i][k]];
      squaredError =
        squaredError === null || variance.reason !== undefined || base < 0
          ? null
          : squaredError * square(factor) + pow(base, 2 - power) * variance.process + square(base) * variance.parameter;
      return {
        age: ageMonths(losses, latestAge + k + 1),
        amount: base * factor,
        error: squaredError === null ? null : Math.sqrt(squaredError),
        known: false,
      };
    });
    return { origin: losses.labels[i], points: [...known, ...future] };
  });
  return curves.slice(-CURVES_SHOWN).map((curve) => curve());
}

/** What excluding each link ratio alone would do to the Chain-Ladder reserve, which is linear in each factor. */
function influenceOf(ladder: ChainLadder): Diagnostics['influence'] {
  const future = futureSteps(ladder);
  const changes = ladder.steps.flatMap((own, age) => {
    const { pairs, factor } = own;
    if (!isAveraged(own)) return [];
    const sensitivity = sumBy(future[age], (step) => step.remaining * step.sensitivity);
    return pairs.filter(isUsed).flatMap((pair) => {
      const without = factorWithout(own, pair);
      return without === null ? [] : [{ pair, age, change: (without - factor) * sensitivity }];
    });
  });
  return changes
    .sort((a, b) => Math.abs(b.change) - Math.abs(a.change))
    .slice(0, 10)
    .map(({ pair: { origin, base, next }, age, change }) => ({
      origin: ladder.losses.labels[origin],
      step: stepName(ladder.losses, age),
      ratio: base ? next / base : null,
      change,
    }));
}

export function diagnose(ladder: ChainLadder, variances: Variances, backTest: Diagnostics['backTest']): Diagnostics {
  return {
    residuals: residualsOf(ladder, variances),
    calendarTest: calendarTest(ladder),
    correlationTest: correlationTest(ladder),
    curves: curvesOf(ladder, variances),
    influence: influenceOf(ladder),
    backTest,
  };
}
