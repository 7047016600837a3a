import { clamp, largest, sumBy } from '#engine/foundation/numerics/arrays.ts';

// Every layout proposes its readings, each with its evidence. A point is a hint, such as one heading; three are a shape.

export interface Evidence {
  points: number;
  says: string;
}

export interface Weighed {
  evidence: Evidence[];
}

/** A lead that settles which of two readings of the same cells is meant. */
const CLEAR_LEAD = 2;
/** Enough to be read where there is nothing better, and enough to stand beside anything. */
const [PLAUSIBLE, CONVINCING] = [2, 3];

export const sign = (holds: unknown, points: number, says: string): Evidence[] => (holds ? [{ points, says }] : []);

export const pointsOf = ({ evidence }: Weighed): number => sumBy(evidence, ({ points }) => points);

export const isConvincing = (own: Weighed): boolean => pointsOf(own) >= CONVINCING;

export function strongest<T extends Weighed>(all: T[]): T | undefined {
  return all.toSorted((a, b) => pointsOf(b) - pointsOf(a))[0];
}

/** Of rival readings of the same cells: the clear winner alone, or all that are in a close call. */
export function leaders<T extends Weighed>(rivals: T[]): T[] {
  const best = largest(rivals.map(pointsOf));
  return rivals.filter((own) => pointsOf(own) > best - CLEAR_LEAD);
}

/** Of readings of different cells, any number of which may be right: those worth reading. */
export function credible<T extends Weighed>(all: T[]): T[] {
  const least = clamp(largest(all.map(pointsOf)), PLAUSIBLE, CONVINCING);
  return all.filter((own) => pointsOf(own) >= least);
}

export const reasonsFor = ({ evidence }: Weighed): string[] =>
  evidence.flatMap(({ points, says }) => (points > 0 && says ? says : []));
