import { addSeries, sum } from '#engine/foundation/numerics/arrays.ts';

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

function combined<Key extends string>(terms: Term<Record<Key, number> | undefined>[]): Record<Key, number> | undefined {
  let total: Record<Key, number> | undefined;
  for (const [weight, record] of terms) {
    if (!record) continue;
    total ??= {} as Record<Key, number>;
    for (const key in record) total[key] = (total[key] ?? 0) + weight * record[key];
  }
  return total;
}

export function weightedSum(terms: Term<Figures>[]): Figures {
  const of = (key: 'paid' | 'reserve' | 'unexpired' | 'ultimate' | 'caseReserve' | 'ibnr' | 'premium'): number =>
    sum(terms.map(([weight, own]) => weight * (own[key] ?? 0)));
  const ifKnown = (key: 'caseReserve' | 'ibnr' | 'premium'): number | null =>
    terms.some(([weight, own]) => weight !== 0 && own[key] === null) ? null : of(key);
  const flows = terms.flatMap(([weight, { cashFlows }]) => (cashFlows ? [cashFlows.map((flow) => weight * flow)] : []));
  return {
    paid: of('paid'),
    caseReserve: ifKnown('caseReserve'),
    ibnr: ifKnown('ibnr'),
    reserve: of('reserve'),
    unexpired: of('unexpired'),
    ultimate: of('ultimate'),
    premium: ifKnown('premium'),
    cashFlows: flows.length ? addSeries(flows) : undefined,
    movement: combined(terms.map(([weight, own]) => [weight, own.movement])),
    paidEmergence: combined(terms.map(([weight, own]) => [weight, own.paidEmergence])),
    incurredEmergence: combined(terms.map(([weight, own]) => [weight, own.incurredEmergence])),
  };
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
