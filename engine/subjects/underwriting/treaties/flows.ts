import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Line } from '../lines/line.ts';
import { expectedNet, expectedPremium } from './expected-net.ts';
import type { Programme } from './programme.ts';
import type { Treaty } from './schema.ts';
import type { Flows } from './steps.ts';

export interface Cession extends Flows {
  line: string;
}

export function cessionOf(line: Line, programme: Programme): Cession {
  const { premium, commission, claims } = expectedNet(line, programme);
  return { line: line.name, premium: line.premium - premium, commission, recoveries: line.claims.mean - claims };
}

/** Of the treaties on one line that make a plain programme, in their order. */
export function plainFlows(line: Line, programme: Programme, treaties: readonly Treaty[]): Flows[] {
  const { layers, stopLosses } = programme;
  return treaties.map((treaty) => {
    if (treaty.type === 'quota-share')
      return {
        premium: (1 - treaty.retention) * (line.premium - sumBy(layers, expectedPremium)),
        commission: expectedNet(line, programme).commission,
        recoveries: (1 - treaty.retention) * (line.claims.mean - sumBy(layers, (layer) => layer.expectedLoss)),
      };
    const place = treaties.filter(({ type }) => type === treaty.type).indexOf(treaty);
    const layer = (treaty.type === 'stop-loss' ? stopLosses : layers)[place];
    return { premium: expectedPremium(layer), commission: 0, recoveries: layer.expectedLoss };
  });
}
