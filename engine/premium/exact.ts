import { sumBy } from '../numerics/arrays.ts';
import { retainedClaim } from '../reinsurance/pricing.ts';
import type { Programme } from '../reinsurance/programme.ts';
import { compoundCumulants, type Cumulants, type QuantileTable, quantileTable } from './compound.ts';
import { expenseCumulants } from './line.ts';
import type { LinePlan } from './model.ts';
import { severityOf } from './severity.ts';

/** What is known of a line under a programme without simulation. */
export interface Exact {
  claims?: Cumulants;
  loss?: Cumulants;
  /** The net claims by FFT. */
  table?: QuantileTable;
  /** Whether the variance and the third moment of net claims exist. */
  exists: [boolean, boolean];
}

const scaled = ([mean, variance, third]: Cumulants, by: number): Cumulants =>
  by ? [mean * by, variance * by ** 2, third * by ** 3] : [0, 0, 0];

export function addCumulants(parts: readonly Cumulants[]): Cumulants {
  return [0, 1, 2].map((k) => sumBy(parts, (part) => part[k])) as Cumulants;
}

export function exactOf(line: LinePlan, { layers, quotaShare, stopLosses }: Programme): Exact {
  const kept = quotaShare?.retention ?? 1;
  const uncapped = layers.filter(({ cap }) => cap === Infinity);
  const claim = retainedClaim(severityOf(line.severity), uncapped);
  const retained = compoundCumulants(line.frequency, claim);
  const bounded = kept === 0 || sumBy(stopLosses, ({ limit, share }) => (limit === Infinity ? share : 0)) >= 1;
  const exists: Exact['exists'] = [bounded || retained[1] < Infinity, bounded || retained[2] < Infinity];
  if (stopLosses.length || layers.some(({ cap, deductible }) => cap < Infinity || deductible > 0)) return { exists };

  const claims = scaled(retained, kept);
  const table = (layers.length ? quantileTable(line.frequency, claim) : line.table).map((total) => total * kept);
  const commission = quotaShare?.commission ?? { type: 'fixed', rate: 0 };
  const slides =
    commission.type === 'sliding' &&
    commission.minimum === undefined &&
    commission.maximum === undefined &&
    layers.length === 0;
  if (commission.type !== 'fixed' && !slides) return { exists, claims, table };
  const subject = line.premium - sumBy(layers, ({ premium }) => premium);
  const expected = commission.rate * (1 - kept) * subject;
  const [, variance, third] = scaled(retained, kept + (slides ? expected / retained[0] : 0));
  const loss = addCumulants([[claims[0] - expected - kept * subject, variance, third], expenseCumulants(line)]);
  return { exists, claims, table, loss };
}
