import { clamp } from '#engine/foundation/numerics/arrays.ts';
import { scale, shift } from '#engine/foundation/simulation/simulate.ts';
import type { Line } from '../lines/line.ts';
import type { Commission as AnyCommission } from './schema.ts';

/** One that is fixed or follows the gross loss ratio. */
export type Commission = Exclude<AnyCommission, { type: 'table' }>;

/** A line's means under a programme, built from each treaty's own expected cost and never from a sample of net results. */
export interface ExpectedNet {
  premium: number;
  commission: number;
  claims: number;
  /** The underwriting loss: claims and expenses, less commission and premium. */
  loss: number;
  /** The sampling error of the last two, where a treaty had to be simulated. */
  error?: number;
}

export interface Loading {
  onMean: number;
  onSd: number;
}

/** Amounts are for the whole layer, of which `share` is placed; the premium is for that share. */
export interface StopLoss {
  retention: number;
  limit: number;
  share: number;
  premium: number;
  loading?: Loading;
  /** For the placed share. */
  expectedLoss: number;
  /** Where no distribution is known, and the expected loss is simulated. */
  expectedLossError?: number;
}

export interface Layer extends StopLoss {
  /** Its place among the line's distinct per-claim covers. */
  cover: number;
  deductible: number;
  /** The most it pays in a year. */
  cap: number;
  reinstatements: number[];
  /** How many limits an aggregate limit leaves room to reinstate. */
  reinstatable?: number;
  /** Its expected reinstatement premiums, over the premium. */
  expectedReinstatements: number;
  /** Without aggregate terms, the chance that some claim goes through the top of the layer. */
  fullLossProbability?: number;
}

/** The priced treaties on one line. */
export interface Programme {
  layers: Layer[];
  quotaShare?: { retention: number; commission: Commission; expectedRate: number };
  stopLosses: StopLoss[];
  /** In place of those, where the line's treaties are one of the plan's inuring orders. */
  inured?: { inuring: number; means: ExpectedNet; bounded: boolean };
}

export interface LayerOutcome<T> {
  ceded: T;
  attached: T;
  exhausted: T;
  /** Reinstatement premium. */
  reinstated: T;
}

export interface Outcome<T> {
  /** Net claims. */
  claims: T;
  /** Net claims plus expenses, less commission and net premium. */
  loss: T;
  /** The per-claim layers, then the stop losses. */
  layers: LayerOutcome<T>[];
}

export interface GrossYears {
  gross: Float64Array;
  expenses: Float64Array;
  /** By cover. */
  layerTotals: Float64Array[];
}

export function outcomeArrays<T>({ layers, stopLosses }: Programme, next: () => T): Outcome<T> {
  return {
    claims: next(),
    loss: next(),
    layers: [...layers, ...stopLosses].map(() => ({
      ceded: next(),
      attached: next(),
      exhausted: next(),
      reinstated: next(),
    })),
  };
}

/** Whether the rate is a straight line in the loss ratio, so that its mean is the rate at the expected one. */
export function isLinear(commission: AnyCommission): boolean {
  if (commission.type === 'fixed') return true;
  return commission.type === 'sliding' && commission.minimum === undefined && commission.maximum === undefined;
}

/** A sliding or banded commission as numbers alone, which keeps a loop fast. Without bands, it slides smoothly. */
interface Slide {
  rate: number;
  bands: number;
  width: number;
  minimum: number;
  maximum: number;
}

function slideOf(commission: Exclude<Commission, { type: 'fixed' }>): Slide {
  const { rate, minimum = -Infinity, maximum = Infinity } = commission;
  const { bands, width } = commission.type === 'banded' ? commission : { bands: 0, width: 0 };
  return { rate, bands, width, minimum, maximum };
}

/** Formula 5 of Clemente, Savelli and Zappa (2015), with the loss ratio moved to the middle of its band if banded. */
const slidingRate = ({ rate, bands, width, minimum, maximum }: Slide, lossRatio: number, expected: number): number => {
  let counted = lossRatio;
  if (bands > 0) {
    const band = clamp(Math.floor((lossRatio - expected) / width + bands / 2), 0, bands - 1);
    counted = expected + (band + 0.5 - bands / 2) * width;
  }
  return clamp(rate * (2 - counted / expected), minimum, maximum);
};

export function commissionRate(commission: Commission, lossRatio: number, expected: number): number {
  return commission.type === 'fixed' ? commission.rate : slidingRate(slideOf(commission), lossRatio, expected);
}

/** The same, for many loss ratios. */
export function commissionRates(commission: Commission, expected: number): (lossRatio: number) => number {
  if (commission.type === 'fixed') return () => commission.rate;
  const slide = slideOf(commission);
  return (lossRatio) => slidingRate(slide, lossRatio, expected);
}

/** Cedes a band of each year's `subject`. */
export function cede(
  layer: StopLoss,
  from: number,
  cap: number,
  subject: Float64Array,
  size: number,
  out: LayerOutcome<Float64Array>,
): void {
  const { share } = layer;
  const { ceded, attached, exhausted } = out;
  // Totals that fall on a term must not pass or miss it by a rounding error.
  const nil = 1e-12 * from;
  const full = (cap < Infinity ? cap : layer.limit) * (1 - 1e-12) - nil;
  for (let year = 0; year < size; year++) {
    const paid = clamp(subject[year] - from, 0, cap);
    ceded[year] = share * paid;
    attached[year] = Number(paid > nil);
    exhausted[year] = Number(paid >= full);
  }
}

interface Net {
  claims: Float64Array;
  premium: Float64Array;
}

/** Pro rata to amount, as a multiple of the premium. */
export function reinstatementCost(
  { reinstatements: rates, reinstatable = Infinity }: Pick<Layer, 'reinstatements' | 'reinstatable'>,
  limitsPaid: number,
): number {
  const limitsUsed = Math.min(limitsPaid, reinstatable);
  let cost = 0;
  for (let k = 0; k < rates.length && k < limitsUsed; k++) cost += rates[k] * Math.min(1, limitsUsed - k);
  return cost;
}

export function hasAggregateTerms({ cap, deductible }: Pick<Layer, 'cap' | 'deductible'>): boolean {
  return cap < Infinity || deductible > 0;
}

function reinstate(layer: Layer, size: number, net: Net, { ceded, reinstated }: LayerOutcome<Float64Array>): void {
  const { limit, share, premium } = layer;
  for (let year = 0; year < size; year++) {
    const cost = reinstatementCost(layer, ceded[year] / (share * limit));
    reinstated[year] = cost * premium;
    net.premium[year] -= cost * premium;
  }
}

function shareOut(
  { retention, commission }: NonNullable<Programme['quotaShare']>,
  line: Line,
  gross: Float64Array,
  size: number,
  net: Net,
): void {
  const [expected, perPremium] = [line.claims.mean / line.premium, 1 / line.premium];
  const { premium } = net;
  scale(net.claims, size, retention);
  if (commission.type === 'fixed') return scale(premium, size, retention + (1 - retention) * commission.rate);
  const terms = slideOf(commission);
  for (let year = 0; year < size; year++)
    premium[year] *= retention + (1 - retention) * slidingRate(terms, gross[year] * perPremium, expected);
}

function subtract(from: Float64Array, amounts: Float64Array, size: number): void {
  for (let year = 0; year < size; year++) from[year] -= amounts[year];
}

/** Turns the premiums into the loss. */
function settle(premiums: Float64Array, claims: Float64Array, expenses: Float64Array, size: number): void {
  for (let year = 0; year < size; year++) premiums[year] = claims[year] + expenses[year] - premiums[year];
}

/** The quota share is on what the layers leave, of both claims and premium. */
export function applyProgramme(
  programme: Programme,
  line: Line,
  years: GrossYears,
  size: number,
  out: Outcome<Float64Array>,
): void {
  const { claims, loss } = out;
  // Until the last step, the loss array holds net premium plus commission.
  const net = { claims, premium: loss.fill(line.premium) };
  claims.set(years.gross);
  programme.layers.forEach((layer, k) => {
    cede(layer, layer.deductible, layer.cap, years.layerTotals[layer.cover], size, out.layers[k]);
    shift(net.premium, size, -layer.premium);
    if (layer.reinstatements.length) reinstate(layer, size, net, out.layers[k]);
    subtract(claims, out.layers[k].ceded, size);
  });
  if (programme.quotaShare) shareOut(programme.quotaShare, line, years.gross, size, net);
  const stopped = out.layers.slice(programme.layers.length);
  programme.stopLosses.forEach((stopLoss, k) => {
    cede(stopLoss, stopLoss.retention, stopLoss.limit, claims, size, stopped[k]);
    shift(net.premium, size, -stopLoss.premium);
  });
  for (const { ceded } of stopped) subtract(claims, ceded, size);
  settle(loss, claims, years.expenses, size);
}
