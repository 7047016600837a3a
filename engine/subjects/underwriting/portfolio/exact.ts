import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { cube, square } from '#engine/foundation/numerics/elementary.ts';
import { addCumulants, compoundCumulants, type Cumulants } from '../claims/compound.ts';
import { severityOf } from '../claims/distributions.ts';
import { expenseCumulants } from '../lines/line.ts';
import { retainedClaim } from '../treaties/claim-parts.ts';
import type { Programme } from '../treaties/programme.ts';
import type { LinePlan } from './model.ts';

/** What is known of a line under a programme without simulation. */
export interface Exact {
  claims?: Cumulants;
  loss?: Cumulants;
  exists: Existence;
}

/** Whether these moments of the net claims exist. */
export interface Existence {
  variance: boolean;
  third: boolean;
}

function scaled({ mean, variance, third }: Cumulants, by: number): Cumulants {
  if (by === 0) return { mean: 0, variance: 0, third: 0 };
  return { mean: mean * by, variance: variance * square(by), third: third * cube(by) };
}

export function exactOf(line: LinePlan, { layers, quotaShare, stopLosses }: Programme): Exact {
  const kept = quotaShare?.retention ?? 1;
  const uncapped = layers.filter(({ cap }) => cap === Infinity);
  const claim = retainedClaim(severityOf(line.severity), uncapped);
  const retained = compoundCumulants(line.frequency, claim);
  const bounded = kept === 0 || sumBy(stopLosses, ({ limit, share }) => (limit === Infinity ? share : 0)) >= 1;
  const exists = { variance: bounded || retained.variance < Infinity, third: bounded || retained.third < Infinity };
  if (stopLosses.length || layers.some(({ cap, deductible }) => cap < Infinity || deductible > 0)) return { exists };

  const claims = scaled(retained, kept);
  const commission = quotaShare?.commission ?? { type: 'fixed', rate: 0 };
  const slides =
    commission.type === 'sliding' &&
    commission.minimum === undefined &&
    commission.maximum === undefined &&
    layers.length === 0;
  if (commission.type !== 'fixed' && !slides) return { exists, claims };
  const subject = line.premium - sumBy(layers, ({ premium }) => premium);
  const expected = commission.rate * (1 - kept) * subject;
  const noise = scaled(retained, kept + (slides ? expected / retained.mean : 0));
  const loss = addCumulants([{ ...noise, mean: claims.mean - expected - kept * subject }, expenseCumulants(line)]);
  return { exists, claims, loss };
}
