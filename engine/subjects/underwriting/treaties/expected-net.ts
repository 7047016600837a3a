import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { expenseCumulants, type Line } from '../lines/line.ts';
import type { ExpectedNet, Layer, Programme, StopLoss } from './programme.ts';

export function expectedPremium(layer: Omit<Layer, 'cover'> | StopLoss): number {
  return layer.premium * (1 + ('cap' in layer ? layer.expectedReinstatements : 0));
}

/** What the layers and the quota share leave to the stop losses. */
export function expectedSubject(line: Line, { layers, quotaShare }: Programme): number {
  return (quotaShare?.retention ?? 1) * Math.max(0, line.claims.mean - sumBy(layers, (layer) => layer.expectedLoss));
}

/** A sliding commission and reinstatement premiums are taken as independent, since each hardly moves the other. */
export function expectedNet(line: Line, programme: Programme): ExpectedNet {
  const { layers, quotaShare, stopLosses, inured } = programme;
  if (inured) return inured.means;
  const kept = quotaShare?.retention ?? 1;
  const afterLayers = line.premium - sumBy(layers, expectedPremium);
  const commission = (1 - kept) * afterLayers * (quotaShare?.expectedRate ?? 0);
  const premium = kept * afterLayers - sumBy(stopLosses, expectedPremium);
  const claims = Math.max(0, expectedSubject(line, programme) - sumBy(stopLosses, (stopLoss) => stopLoss.expectedLoss));
  const error = sumBy(stopLosses, (stopLoss) => stopLoss.expectedLossError ?? 0);
  return {
    premium,
    commission,
    claims,
    loss: claims + expenseCumulants(line).mean - commission - premium,
    error: error || undefined,
  };
}
