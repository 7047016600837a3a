import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { Sample } from '#engine/foundation/simulation/sample.ts';
import { simulate } from '#engine/foundation/simulation/simulate.ts';
import type { Line } from '../lines/line.ts';
import { expectedSubject } from '../treaties/expected-net.ts';
import { readYears, settle } from '../treaties/inuring-means.ts';
import { priced } from '../treaties/pricing.ts';
import { hasAggregateTerms, type Outcome, type Programme, type StopLoss } from '../treaties/programme.ts';
import { type Inuring, type Step, stepArrays, stepSeries } from '../treaties/steps.ts';
import { existenceOf } from './exact.ts';
import { CHUNK_SIZE, flatten, layoutOf, premiumModel, type PremiumParameters } from './model.ts';

interface Years {
  simulations: number;
  seed: number;
}

const hasUnpriced = ({ layers, stopLosses }: Programme): boolean =>
  stopLosses.length > 0 && layers.some(hasAggregateTerms);

/** Without a variance, an unlimited stop loss's sample mean is mostly too low, so it is found from what is kept. */
function simulatedStopLosses(line: Line, programme: Programme, outcome: Outcome<Sample>): StopLoss[] {
  const drawn = outcome.layers.slice(programme.layers.length).map(({ ceded }) => ceded);
  const sampleSubject = outcome.claims.mean + sumBy(drawn, ({ mean }) => mean);
  const hasVariance = existenceOf(line, { ...programme, stopLosses: [] }).variance;
  return programme.stopLosses.map((terms, k) => {
    const { mean, sd, meanError, size } = drawn[k];
    if (hasVariance || terms.limit < Infinity)
      return { ...priced(terms, { mean: mean / terms.share, sd: sd / terms.share }), expectedLossError: meanError };
    const kept = sampleSubject - mean / terms.share;
    const expected = Math.max(0, expectedSubject(line, programme) - kept);
    return {
      ...priced(terms, { mean: expected, sd: Infinity }),
      expectedLossError: (terms.share * terms.retention) / Math.sqrt(4 * size),
    };
  });
}

/** A stop loss above layers with aggregate terms has no known distribution, so it is priced on the simulated years. */
export async function priceStopLosses(
  parameters: PremiumParameters,
  { simulations, seed }: Years,
  runner: Runner,
): Promise<void> {
  if (!parameters.lines.some(({ programmes }) => programmes.some(hasUnpriced))) return;
  const detailed = { ...parameters, strategies: [], inurings: [], totalsOnly: false };
  const series = flatten(layoutOf(detailed, () => ({})));
  runner.stages(2);
  const samples = await simulate(
    { model: premiumModel, parameters: detailed, series, simulations, seed, chunkSize: CHUNK_SIZE },
    runner,
  );
  let next = 0;
  const outcomes = layoutOf(detailed, () => samples[next++]).lines;
  parameters.lines.forEach((line, l) =>
    line.programmes.forEach((programme, p) => {
      if (hasUnpriced(programme)) programme.stopLosses = simulatedStopLosses(line, programme, outcomes[l][p]);
    }),
  );
}

/** Prices the inuring orders from what is known so far, and gives each of their lines its means. */
export function settleInurings({ lines, inurings }: PremiumParameters): void {
  for (const inuring of inurings) {
    const means = settle(inuring, lines);
    for (const { line, programme } of inuring.members) {
      const { inured } = lines[line].programmes[programme];
      if (inured) inured.means = means[line];
    }
  }
}

/** Takes these treaties through the run's own years, with as little else as they need, and settles all on what that shows. */
export async function simulateSteps(
  parameters: PremiumParameters,
  isWanted: (step: Step) => boolean,
  { simulations, seed }: Years,
  runner: Runner,
): Promise<void> {
  const wanted = parameters.inurings.flatMap(({ stages }) => stages.flat().filter(isWanted));
  if (wanted.length === 0) return;
  const eventsOnly = wanted.every((step) => step.type === 'per-event' && !step.drawsCommission);
  const matters = ({ type }: Step): boolean => !eventsOnly || type === 'per-event' || type === 'quota-share';
  const inurings = parameters.inurings.flatMap((inuring): Inuring[] => {
    const needed = inuring.stages.slice(0, 1 + inuring.stages.findLastIndex((stage) => stage.some(isWanted)));
    return needed.length ? [{ ...inuring, stages: needed.map((stage) => stage.filter(matters)) }] : [];
  });
  const pricing: PremiumParameters = {
    ...parameters,
    inurings,
    strategies: [],
    groups: [],
    pricing: eventsOnly ? 'events' : 'years',
  };
  const series = inurings.flatMap((inuring) => stepArrays(inuring, () => ({})).flatMap(stepSeries));
  runner.stages(2);
  const samples = await simulate(
    { model: premiumModel, parameters: pricing, series, simulations, seed, chunkSize: CHUNK_SIZE },
    runner,
  );
  let next = 0;
  for (const inuring of inurings)
    readYears(
      inuring,
      stepArrays(inuring, () => samples[next++]),
    );
  settleInurings(parameters);
}
