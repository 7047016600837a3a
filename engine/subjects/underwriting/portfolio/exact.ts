import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { addCumulants, type Cumulants, scaledCumulants } from '../claims/cumulants.ts';
import { expenseCumulants, type Line } from '../lines/line.ts';
import { retainedCumulants } from '../treaties/claim-parts.ts';
import { expectedNet } from '../treaties/expected-net.ts';
import { type ExpectedNet, hasAggregateTerms, isLinear, type Programme } from '../treaties/programme.ts';

/** What is known of a line under a programme without simulation. */
export interface Exact {
  means: ExpectedNet;
  claims?: Cumulants;
  loss?: Cumulants;
  exists: Existence;
}

/** Whether these moments of the net claims exist. */
export interface Existence {
  variance: boolean;
  third: boolean;
}

export function existenceOf(line: Line, { layers, quotaShare, stopLosses, inured }: Programme): Existence {
  const uncapped = layers.filter(({ cap }) => cap === Infinity);
  const { variance, third } = retainedCumulants(line, uncapped);
  const bounded =
    inured?.bounded ||
    quotaShare?.retention === 0 ||
    sumBy(stopLosses, ({ limit, share }) => (limit === Infinity ? share : 0)) >= 1;
  return { variance: bounded || variance < Infinity, third: bounded || third < Infinity };
}

export function exactOf(line: Line, programme: Programme): Exact {
  const { layers, quotaShare, stopLosses } = programme;
  const known = { means: expectedNet(line, programme), exists: existenceOf(line, programme) };
  if (programme.inured || stopLosses.length || layers.some(hasAggregateTerms)) return known;
  const kept = quotaShare?.retention ?? 1;
  const retained = retainedCumulants(line, layers);
  const claims = scaledCumulants(retained, kept);
  const commission = quotaShare?.commission ?? { type: 'fixed', rate: 0 };
  const slides = commission.type !== 'fixed';
  if (slides && (layers.length > 0 || !isLinear(commission))) return { ...known, claims };
  // A sliding commission hands part of each ceded claim back.
  const handedBack = slides ? (commission.rate * (1 - kept) * line.premium) / retained.mean : 0;
  const noise = addCumulants([scaledCumulants(retained, kept + handedBack), expenseCumulants(line)]);
  return { ...known, claims, loss: { ...noise, mean: known.means.loss } };
}
