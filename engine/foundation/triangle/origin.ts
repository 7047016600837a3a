import type { Shape } from './shape.ts';

export type Row = (number | null)[];

export interface Origin {
  /** Cumulative, ending at the latest cell. */
  row: Row;
  latest: number;
  age: number;
  /** The age index of the valuation date: beyond `age` where the latest cells are missing or the triangle is cut off. */
  due: number;
  /** The part of the latest cell's period that has passed: below 1 on a short last diagonal. */
  elapsed: number;
}

/** The periods between an origin's latest cell and the valuation date, for which no amount is given. */
export function missingPeriodsOf({ age, due }: Origin, { width }: Shape): number {
  return Math.min(due, width - 1) - age;
}
