import { finiteOrNull, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { Sample } from '#engine/foundation/simulation/sample.ts';
import type { Line } from '../lines/line.ts';
import type { Layer, LayerOutcome, Outcome, Programme, StopLoss } from './programme.ts';

export interface LayerResult {
  line: string;
  type: 'excess-of-loss' | 'stop-loss';
  retention: number;
  limit: number | null;
  share: number;
  premium: number;
  reinstatementPremium: number;
  expectedLoss: number;
  expectedLossError: number;
  rateOnLine: number | null;
  attachmentProbability: number;
  exhaustionProbability: number | null;
}

function layerResult(line: string, layer: Layer | StopLoss, outcome: LayerOutcome<Sample>): LayerResult {
  const { retention, limit, share, premium } = layer;
  const { ceded, attached, exhausted, reinstated } = outcome;
  const perClaim = 'cover' in layer ? layer : undefined;
  return {
    line,
    type: perClaim ? 'excess-of-loss' : 'stop-loss',
    retention,
    limit: finiteOrNull(limit),
    share,
    premium,
    reinstatementPremium: reinstated.mean,
    expectedLoss: perClaim?.expectedLoss ?? ceded.mean,
    expectedLossError: perClaim ? 0 : ceded.meanError,
    rateOnLine: limit < Infinity ? premium / (limit * share) : null,
    attachmentProbability: attached.mean,
    exhaustionProbability: limit < Infinity ? (perClaim?.fullLossProbability ?? exhausted.mean) : null,
  };
}

/** The per-claim layers, then the stop losses. */
export function layerResults(line: Line, programme: Programme, outcome: Outcome<Sample>): LayerResult[] {
  const layers = [...programme.layers, ...programme.stopLosses];
  return layers.map((layer, k) => layerResult(line.name, layer, outcome.layers[k]));
}

/** The layers are paid for first, the quota share takes its part of the rest, and the stop losses come last. */
export function expectedNetPremium(line: Line, programme: Programme, layers: LayerResult[]): number {
  const costOf = (type: LayerResult['type']): number =>
    sumBy(layers, (layer) => (layer.type === type ? layer.premium + layer.reinstatementPremium : 0));
  const retained = programme.quotaShare?.retention ?? 1;
  return retained * (line.premium - costOf('excess-of-loss')) - costOf('stop-loss');
}
