import { finiteOrNull } from '#engine/foundation/numerics/arrays.ts';
import { Sample } from '#engine/foundation/simulation/sample.ts';
import type { Line } from '../lines/line.ts';
import type { Layer, LayerOutcome, Outcome, Programme, StopLoss } from './programme.ts';
import { type Inuring, isLayer, type StepOutcome } from './steps.ts';

export interface LayerResult {
  /** The names of several are joined by “ + ”. */
  line: string;
  /** Where it covers several. */
  lines?: string[];
  type: 'excess-of-loss' | 'per-event' | 'stop-loss';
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

function layerResult(
  lines: string[],
  type: LayerResult['type'],
  layer: Omit<Layer, 'cover'> | StopLoss,
  outcome: LayerOutcome<Sample>,
): LayerResult {
  const { retention, limit, share, premium } = layer;
  const { attached, exhausted } = outcome;
  const perClaim = 'cap' in layer ? layer : undefined;
  return {
    line: lines.join(' + '),
    ...(lines.length > 1 && { lines }),
    type,
    retention,
    limit: finiteOrNull(limit),
    share,
    premium,
    reinstatementPremium: premium * (perClaim?.expectedReinstatements ?? 0),
    expectedLoss: layer.expectedLoss,
    expectedLossError: layer.expectedLossError ?? 0,
    rateOnLine: limit < Infinity ? premium / (limit * share) : null,
    attachmentProbability: attached.mean,
    exhaustionProbability: limit < Infinity ? (perClaim?.fullLossProbability ?? exhausted.mean) : null,
  };
}

/** The per-claim layers, then the stop losses. */
export function layerResults(line: Line, programme: Programme, outcome: Outcome<Sample>): LayerResult[] {
  const layers = [...programme.layers, ...programme.stopLosses];
  return layers.map((layer, k) =>
    layerResult([line.name], 'cap' in layer ? 'excess-of-loss' : 'stop-loss', layer, outcome.layers[k]),
  );
}

/** In the order in which they apply. */
export function inuredLayerResults(
  { stages }: Inuring,
  lines: readonly Line[],
  outcomes: StepOutcome<Sample>[],
): LayerResult[] {
  return stages.flat().flatMap((step, s) => {
    const { layer } = outcomes[s];
    const names = step.parts.map(({ line }) => lines[line].name);
    return layer && isLayer(step) ? layerResult(names, step.type, step, layer) : [];
  });
}
