import { sum, sumBy, totalsOf } from '#engine/foundation/numerics/arrays.ts';
import type { Sample } from '#engine/foundation/simulation/sample.ts';
import { expenseCumulants, type Line } from '../lines/line.ts';
import { expectedPremium } from './expected-net.ts';
import { priced } from './pricing.ts';
import type { ExpectedNet } from './programme.ts';
import {
  type Estimate,
  type Flows,
  type Inuring,
  isLayer,
  type LayerStep,
  type QuotaStep,
  type StepOutcome,
} from './steps.ts';

const estimateOf = (sample?: Sample): Estimate | undefined => sample && { mean: sample.mean, error: sample.meanError };

/** Gives the treaties the means that have no exact value, from the simulated years. */
export function readYears({ stages }: Inuring, outcomes: StepOutcome<Sample>[]): void {
  stages.flat().forEach((step, s) => {
    const { layer, parts } = outcomes[s];
    step.parts.forEach((part, k) => {
      part.recoveries = estimateOf(parts[k].recoveries) ?? part.recoveries;
      part.kept = estimateOf(parts[k].kept);
      part.commission = estimateOf(parts[k].commission);
    });
    if (!layer || !isLayer(step) || !step.drawsRecoveries) return;
    step.sd = layer.ceded.sd / step.share;
    step.expectedReinstatements = layer.reinstated.mean;
    step.expectedLossError = step.parts.some(({ wild }) => wild)
      ? sumBy(step.parts, ({ kept, recoveries }) => (kept ?? recoveries)?.error ?? 0)
      : layer.ceded.meanError;
  });
}

type Subject = Pick<ExpectedNet, 'premium' | 'claims'>;

function quotaFlows({ parts, ceded, commission }: QuotaStep, subjects: Subject[]): Flows[] {
  return parts.map((part) => {
    const { premium, claims } = subjects[part.line];
    const rate = 'rate' in commission ? commission.rate : 0;
    return {
      premium: ceded * premium,
      commission: part.commission?.mean ?? rate * ceded * premium,
      recoveries: ceded * claims,
    };
  });
}

/** Also sets the layer's price. */
function layerFlows(step: LayerStep, subjects: Subject[]): Flows[] {
  const { parts, share, sd, expectedReinstatements } = step;
  const recoveries = parts.map(({ line, kept, recoveries: own }) =>
    kept ? share * Math.max(0, subjects[line].claims - kept.mean) : (own?.mean ?? 0),
  );
  Object.assign(step, priced(step, { mean: sum(recoveries) / share, sd }, expectedReinstatements));
  return parts.map(({ weight, commission }, k) => ({
    premium: weight * expectedPremium(step),
    commission: commission?.mean ?? 0,
    recoveries: recoveries[k],
  }));
}

/** Takes the lines' means through the stages, pricing each treaty on the way, and gives what is left of every line. */
export function settle({ stages }: Inuring, lines: readonly Line[]): ExpectedNet[] {
  const net = lines.map(({ premium, claims }) => ({ premium, claims: claims.mean, commission: 0, error: 0 }));
  for (const stage of stages) {
    const subjects = net.map((own) => ({ ...own }));
    for (const step of stage) {
      const flows = isLayer(step) ? layerFlows(step, subjects) : quotaFlows(step, subjects);
      step.flows = totalsOf(flows);
      step.parts.forEach(({ line, kept, recoveries, commission }, k) => {
        net[line].premium -= flows[k].premium;
        net[line].commission += flows[k].commission;
        net[line].claims = Math.max(0, net[line].claims - flows[k].recoveries);
        net[line].error += ((kept ?? recoveries)?.error ?? 0) + (commission?.error ?? 0);
      });
    }
  }
  return net.map(({ premium, commission, claims, error }, l) => ({
    premium,
    commission,
    claims,
    loss: claims + expenseCumulants(lines[l]).mean - commission - premium,
    error: error || undefined,
  }));
}
