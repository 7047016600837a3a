import { largest, last, range, sumBy } from '#engine/foundation/numerics/arrays.ts';

// Whether amounts develop as claims do. The thresholds were set on Schedule P: see docs/validation.md.

/** A row for each origin and a column for each age. */
export type Grid = (number | null)[][];

type Move = [before: number, after: number];

/** Zeros at the end of a row may be the future. */
export const lengthOf = (row: Grid[number]): number => row.findLastIndex(Boolean) + 1;

export const turned = (grid: Grid): Grid =>
  range(largest(grid.map(({ length }) => length))).map((c) => grid.map((row) => row[c] ?? null));

function movesByAge(grid: Grid): Move[][] {
  const moves: Move[][] = [];
  for (const row of grid) {
    for (let age = 1, end = lengthOf(row); age < end; age++) {
      const [before, after] = [row[age - 1], row[age]];
      if (before !== null && after !== null && (before || after)) (moves[age] ??= []).push([before, after]);
    }
  }
  return moves.filter(Boolean);
}

const shareOf = <T>(all: T[], test: (own: T) => boolean): number => all.filter(test).length / all.length;

export interface Pattern {
  moves: number;
  /** Hardly any amount is well below the one before it. */
  grows: boolean;
  /** It grows quickly at first, and hardly at all in the end. */
  settles: boolean;
  /** The share of moves that lose more than a tenth, and of those that change nothing. */
  plunges: number;
  rests: number;
  /** The last age's amount over the largest, on the volume-weighted pattern. */
  remains: number;
}

export function patternOf(grid: Grid): Pattern {
  // A ledger may show claims as negative.
  const isNegated = grid.every((row) => row.every((value) => (value ?? 0) <= 0));
  const byAge = movesByAge(isNegated ? grid.map((row) => row.map((value) => value && -value)) : grid);
  const moves = byAge.flat();
  const factors = byAge.flatMap((own) => {
    const base = sumBy(own, ([before]) => before);
    return base > 0 ? sumBy(own, ([, after]) => after) / base : [];
  });
  const levels = [1];
  for (const factor of factors) levels.push(last(levels) * Math.max(0, factor));
  const grows = moves.length >= 3 && shareOf(moves, ([before, after]) => after >= 0.98 * before) >= 0.9;
  return {
    moves: moves.length,
    grows,
    settles: grows && factors.length > 1 && factors[0] > 1.15 && last(factors) - 1 < (factors[0] - 1) / 4,
    plunges: shareOf(moves, ([before, after]) => after < before - 0.1 * Math.abs(before)) || 0,
    rests: shareOf(moves, ([before, after]) => after === before) || 0,
    remains: last(levels) / largest(levels),
  };
}

/** Movements keep falling and hardly ever repeat. A running total that falls does so once, and then rests. */
export function diesAway({ moves, plunges, rests, remains }: Pattern): boolean {
  const falls = plunges * moves;
  return (
    falls > 1.5 &&
    ((plunges >= 0.25 && remains < 0.4) || (plunges >= 0.35 && moves >= 15) || (plunges >= 0.5 && remains < 0.55)) &&
    rests < plunges / 2
  );
}

/** Link ratios, factors to ultimate, or shares of the ultimate: small fractions that end near 1. */
export function areRatios(grid: Grid): boolean {
  const rows = grid.map((row) => row.filter((value) => Boolean(value)) as number[]).filter(({ length }) => length);
  const values = rows.flat();
  if (values.length === 0 || values.every(Number.isInteger)) return false;
  const longest = largest(rows.map(({ length }) => length));
  const ends = rows.filter(({ length }) => length === longest);
  const endsNearOne = ends.every((row) => last(row) > 0.8 && last(row) < (longest < 4 ? 2 : 1.3));
  const falling =
    shareOf(values, (value) => value > 0.7 && value < 50) >= 0.9 && ends.every((row) => row[0] >= last(row) - 0.2);
  return endsNearOne && (falling || values.every((value) => value > 0 && value < 1.02));
}

/** Whether the rows' ends, or their starts, move steadily one way: −1, +1, or 0 where they do not. */
export function slopeOf(edges: number[]): number {
  const steps = edges
    .slice(1)
    .map((edge, k) => Math.sign(edge - edges[k]))
    .filter(Boolean);
  const balance = sumBy(steps, (step) => step);
  return steps.length && Math.abs(balance) >= 0.55 * steps.length ? Math.sign(balance) : 0;
}

/** Youngest origins that are all zeros are part of one, but a zero row above the amounts is not. */
export function isStaircase(grid: Grid): boolean {
  const rows = grid.filter(lengthOf);
  const [starts, lengths] = [rows.map((row) => row.findIndex(Boolean)), rows.map(lengthOf)];
  if (rows.length === 1) return lengths[0] > 1 && grid.length > 1 && rows[0] === grid[0];
  const steps = (edges: number[]): number => (slopeOf(edges) ? new Set(edges).size - 1 : 0);
  const needed = Math.min(
    Math.max(2, Math.min(rows.length, largest(lengths)) / 4),
    rows.length - 1,
    largest(lengths) - 1,
  );
  return rows.length > 1 && Math.max(steps(lengths), steps(starts)) >= Math.max(1, needed);
}
