import { InputError, refuse } from '#engine/foundation/documents/input-error.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { pow } from '#engine/foundation/numerics/elementary.ts';
import { type Losses, lossesOf } from '#engine/foundation/triangle/losses.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { cellName } from '#engine/foundation/triangle/shape.ts';
import { type ChainLadder, chainLadder } from '../chain-ladder.ts';
import { sameAges } from '../interpolation.ts';
import type { Development } from '../schema.ts';
import type { Adjustments } from './schema.ts';

// What the methods work on. Each getter refuses, in words that follow a method's name, if the review lacks its data.

export interface Sources {
  triangle: Triangle;
  development?: Development;
  incurred?: { triangle: Triangle; development?: Development };
  counts?: { triangle: Triangle };
  closed?: { triangle: Triangle };
  adjustments?: Adjustments;
}

export interface Claims {
  reported: ChainLadder;
  closed: ChainLadder;
}

export interface Book {
  sources: Sources;
  paid: ChainLadder;
  /** With the main triangle's origins and ages. */
  incurred(): ChainLadder;
  claims(): Claims;
  severityTrend(): number;
}

export const lacks = (why: string): never => refuse([], why);

/** The outcome, or why there is none. */
export function attempted<T extends object>(work: () => T): T | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error.issues[0].message;
    throw error;
  }
}

/** Another triangle's rows, on the main one's calendar. */
function aligned(main: Losses, other: Losses, what: string): Losses {
  if (!sameAges(main, other)) lacks(`needs ${what} at the same ages as the main triangle`);
  const origins = main.origins.map((origin, i) => {
    const own = other.origins[other.labels.indexOf(main.labels[i])];
    if (!own) lacks(`needs ${what} for origin ${main.labels[i]}`);
    if (own.age !== origin.age || (other.valuationAges && Math.abs(own.elapsed - origin.elapsed) > 1e-9))
      lacks(`needs ${what} at the same date as the main triangle, for origin ${main.labels[i]}`);
    return { ...origin, row: own.row, latest: own.latest };
  });
  return { ...main, origins };
}

function claimsOf({ counts, closed }: Sources, main: Losses): Claims {
  if (!counts || !closed)
    return lacks(`needs ${listText(present([!counts && 'reported', !closed && 'closed']))} claim counts`);
  const [all, done] = [
    aligned(main, lossesOf(counts.triangle, { mayFall: true }), 'reported counts'),
    aligned(main, lossesOf(closed.triangle, { mayFall: true }), 'closed counts'),
  ];
  done.origins.forEach(({ row }, i) => {
    const age = row.findIndex((count, k) => count !== null && (count < 0 || count > (all.origins[i].row[k] ?? count)));
    if (age >= 0) lacks(`needs closed counts between 0 and the reported ones, unlike ${cellName(main, i, age)}`);
  });
  return { reported: chainLadder(all, {}), closed: chainLadder(done, {}) };
}

export function bookOf(sources: Sources, paid: ChainLadder, incurred?: ChainLadder): Book {
  let claims: Claims | undefined;
  return {
    sources,
    paid,
    incurred() {
      if (!incurred) return lacks('needs an incurred triangle');
      aligned(paid.losses, incurred.losses, 'incurred amounts');
      if (incurred.losses.labels.join() !== paid.losses.labels.join())
        lacks('needs the same origins in the paid and incurred triangles');
      return incurred;
    },
    claims: () => (claims ??= claimsOf(sources, paid.losses)),
    severityTrend: () => sources.adjustments?.severityTrend ?? lacks('needs a severity trend, which may be 0%'),
  };
}

export const cellOf = ({ losses }: ChainLadder, origin: number, age: number): number | null =>
  losses.origins[origin].row[age] ?? null;

/** The first triangle less the second. */
export function gapOf(from: ChainLadder, less: ChainLadder, origin: number, age: number): number | null {
  const [a, b] = [cellOf(from, origin, age), cellOf(less, origin, age)];
  return a === null || b === null ? null : a - b;
}

/** A value for each cell of the triangle. */
export function mapCells({ origins }: Losses, value: (origin: number, age: number) => number | null): Row[] {
  return origins.map(({ row }, i) => row.map((_, age) => value(i, age)));
}

/** Whether the cell is there, and its period is over. */
export function isFull({ origins }: Losses, origin: number, age: number): boolean {
  return age < origins[origin].age || (age === origins[origin].age && origins[origin].elapsed === 1);
}

/** At each age, the youngest origin that has a value for a full period, or -1. */
export function latestFull(losses: Losses, values: Row[]): number[] {
  return range(losses.width).map((age) =>
    values.findLastIndex((row, i) => isFull(losses, i, age) && typeof row[age] === 'number'),
  );
}

/** The latest amount, taken to the end of its period on a short diagonal. */
export const completed = ({ losses, cumulativeFactors }: ChainLadder, origin: number): number =>
  losses.origins[origin].latest * cumulativeFactors[origin][0];

/** The origins that have passed this step, less those that any of the triangles excludes, or finds too old or out of bounds. */
export function originsInUse(age: number, ...ladders: ChainLadder[]): number[] {
  const [first, ...others] = ladders.map(({ steps }) =>
    steps[age].pairs
      .filter(({ state }) => state === 'used' || state === 'high' || state === 'low')
      .map(({ origin }) => origin),
  );
  return first.filter((origin) => others.every((own) => own.includes(origin)));
}

/** What a yearly trend does between two origins. */
export function trended({ originMonths }: Losses, trend: number, from: number, to: number): number {
  return pow(1 + trend, ((to - from) * originMonths) / 12);
}
