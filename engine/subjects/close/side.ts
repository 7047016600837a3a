import { addSeries } from '#engine/foundation/numerics/arrays.ts';

// Gross, ceded or net figures. They are linear, so shares, exchange rates, net amounts and totals are all one sum.

/** From the opening to the closing reserve. It adds up. */
export const STEPS = {
  opening: 'Opening reserve',
  exchange: 'Exchange rates',
  paid: 'Paid',
  restated: 'Restated',
  experience: 'Experience',
  assumptions: 'Assumptions',
  newOrigins: 'New exposure',
  closing: 'Closing reserve',
} as const;

export type Movement = Record<keyof typeof STEPS, number>;

export const STILL = Object.fromEntries(Object.keys(STEPS).map((step) => [step, 0])) as Movement;

export interface Emergence {
  expected: number;
  actual: number;
}

/** A figure is null where some of its parts lack it. */
export interface Figures {
  paid: number;
  caseReserve: number | null;
  ibnr: number | null;
  /** The outstanding amount. */
  reserve: number;
  unexpired: number;
  ultimate: number;
  premium: number | null;
  /** By future year. A side keeps them only in total. */
  cashFlows?: number[];
  movement?: Movement;
  paidEmergence?: Emergence;
  incurredEmergence?: Emergence;
}

export interface OriginFigures extends Figures {
  origin: string;
}

export interface Side extends Figures {
  cashFlows: number[];
  origins: OriginFigures[];
}

export type Term<T> = [weight: number, figures: T];

function plusIfKnown(total: number | null, weight: number, amount: number | null): number | null {
  return total === null || (amount === null && weight !== 0) ? null : total + weight * (amount ?? 0);
}

/** Adds to `total` in place. */
function plusRecord<Key extends string>(
  total: Record<Key, number> | undefined,
  weight: number,
  record?: Record<Key, number>,
): Record<Key, number> | undefined {
  if (!record) return total;
  const sums = total ?? ({} as Record<Key, number>);
  for (const key in record) sums[key] = (sums[key] ?? 0) + weight * record[key];
  return sums;
}

export function weightedSum(terms: Term<Figures>[]): Figures {
  const total: Figures = {
    paid: 0,
    caseReserve: 0,
    ibnr: 0,
    reserve: 0,
    unexpired: 0,
    ultimate: 0,
    premium: 0,
    cashFlows: undefined,
    movement: undefined,
    paidEmergence: undefined,
    incurredEmergence: undefined,
  };
  for (const [weight, own] of terms) {
    total.paid += weight * own.paid;
    total.caseReserve = plusIfKnown(total.caseReserve, weight, own.caseReserve);
    total.ibnr = plusIfKnown(total.ibnr, weight, own.ibnr);
    total.reserve += weight * own.reserve;
    total.unexpired += weight * own.unexpired;
    total.ultimate += weight * own.ultimate;
    total.premium = plusIfKnown(total.premium, weight, own.premium);
    if (own.cashFlows) total.cashFlows = addSeries([total.cashFlows ?? [], own.cashFlows.map((flow) => weight * flow)]);
    total.movement = plusRecord(total.movement, weight, own.movement);
    total.paidEmergence = plusRecord(total.paidEmergence, weight, own.paidEmergence);
    total.incurredEmergence = plusRecord(total.incurredEmergence, weight, own.incurredEmergence);
  }
  return total;
}

function totalled(terms: Term<Figures>[], origins: OriginFigures[]): Side {
  const { cashFlows = [], ...figures } = weightedSum(terms);
  return { ...figures, cashFlows, origins };
}

export function sideOf(origins: OriginFigures[]): Side {
  return totalled(
    origins.map((origin) => [1, origin]),
    origins.map(({ cashFlows, ...origin }) => origin),
  );
}

/** Origins are matched by label, and keep the order of the longest side. */
export function sumOfSides(terms: Term<Side>[]): Side {
  const longestFirst = terms.toSorted(([, a], [, b]) => b.origins.length - a.origins.length);
  const all = longestFirst.flatMap(([weight, { origins }]) =>
    origins.map((origin): Term<OriginFigures> => [weight, origin]),
  );
  return totalled(
    terms,
    [...Map.groupBy(all, ([, { origin }]) => origin)].map(([origin, own]) => ({ origin, ...weightedSum(own) })),
  );
}

/** A side without origins, as where nothing is ceded, stands still. */
export function withMovement(side: Side, hasPrior: boolean): Side {
  return hasPrior ? { ...side, movement: side.movement ?? STILL } : side;
}

export function netOf(gross: Side, ceded: Side): Side {
  return sumOfSides([
    [1, gross],
    [-1, ceded],
  ]);
}
