import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Line } from '../lines/line.ts';
import { expectedNet, expectedPremium } from './expected-net.ts';
import type { Programme } from './programme.ts';
import type { Treaty } from './schema.ts';

/** What is expected to pass between insurer and reinsurer in the year. */
export interface Flows {
  /** With the expected reinstatement premiums. */
  premium: number;
  /** With any profit commission. */
  commission: number;
  recoveries: number;
}

export interface Cession extends Flows {
  line: string;
}

export function cessionOf(line: Line, programme: Programme): Cession {
  const { premium, commission, claims } = expectedNet(line, programme);
  return { line: line.name, premium: line.premium - premium, commission, recoveries: line.claims.mean - claims };
}

export function treatyFlows(parts: { line: Line; programme: Programme }[], treaties: Treaty[]): Flows[] {
  return treaties.map((treaty) => {
    const [{ line, programme }] = parts.filter((part) => part.line.name === treaty.line);
    const { layers, stopLosses } = programme;
    if (treaty.type === 'quota-share')
      return {
        premium: (1 - treaty.retention) * (line.premium - sumBy(layers, expectedPremium)),
        commission: expectedNet(line, programme).commission,
        recoveries: (1 - treaty.retention) * (line.claims.mean - sumBy(layers, (layer) => layer.expectedLoss)),
      };
    const place = treaties.filter((other) => other.line === treaty.line && other.type === treaty.type).indexOf(treaty);
    const layer = (treaty.type === 'stop-loss' ? stopLosses : layers)[place];
    return { premium: expectedPremium(layer), commission: 0, recoveries: layer.expectedLoss };
  });
}
