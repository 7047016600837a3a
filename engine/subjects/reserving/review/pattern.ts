import { stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import type { Step } from '../factors.ts';
import type { Development } from '../schema.ts';
import type { Tail } from '../tail.ts';
import type { Variance, Variances } from '../variances.ts';

export interface StepResult {
  months: string;
  estimate: number | null;
  source: Step['source'];
  ratiosUsed: number;
  sigma: number | null;
  standardError: number | null;
}

export interface PatternResult {
  factors: number[];
  tail: number;
  steps: StepResult[];
  tailErrors?: Pick<StepResult, 'sigma' | 'standardError'>;
  tailFit?: Tail['fit'];
}

function errorsOf(variance: Variance | undefined): Pick<StepResult, 'sigma' | 'standardError'> {
  if (!variance || variance.reason !== undefined) return { sigma: null, standardError: null };
  return { sigma: Math.sqrt(variance.process), standardError: Math.sqrt(variance.parameter) };
}

export function patternOf({ factors, tail, steps, losses }: ChainLadder, variances?: Variances): PatternResult {
  return {
    factors,
    tail: tail.factor,
    steps: steps.map(({ estimate, source, pairs }, age) => ({
      months: stepName(losses, age),
      estimate,
      source,
      ratiosUsed: pairs.filter(({ state }) => state === 'used').length,
      ...errorsOf(variances?.steps[age]),
    })),
    tailErrors: variances?.tail && errorsOf(variances.tail),
    tailFit: tail.fit,
  };
}

/** The selected pattern, as another triangle borrows it. */
export function lentPattern({ factors, tail, losses }: ChainLadder): Required<NonNullable<Development['pattern']>> {
  return { factors, tail: tail.factor, firstAge: losses.firstAge, stepMonths: losses.stepMonths };
}
