import { listText } from '#engine/foundation/exhibits/format.ts';
import { smallest } from '#engine/foundation/numerics/arrays.ts';
import { isFormula } from '#engine/foundation/triangle/formula.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { ageMonths, cellName, shapeOf } from '#engine/foundation/triangle/shape.ts';
import { heldDiagonal } from './held-diagonal.ts';
import { withNextDiagonal } from './next-diagonal.ts';
import { type CellPair, cellPairs, readTriangle, rowsIn } from './triangle-cells.ts';

/** What a stored triangle becomes when a file is imported over it. */
export interface Replacement {
  triangle: Triangle;
  /** The file was added as the next diagonal. */
  merged?: true;
  /** The file is a diagonal that the triangle has already. */
  unchanged?: true;
  /** The known cells that would go, in words. */
  loss?: string;
}

/** Up to this share of a triangle's amounts may fall to zero as a restatement. */
const MOST_RESTATED = 0.25;

/** The amounts where the file has only zeros so far. Readers write those for the periods that a file does not cover. */
function wipedCells(pairs: CellPair[], file: Triangle): CellPair[] {
  const shape = shapeOf(file);
  const timeOf = (origin: number, age: number): number => origin * shape.originMonths + ageMonths(shape, age);
  const firstAges = file.values.map((row) => (row.some(Boolean) ? row.findIndex(Boolean) : Infinity));
  const start = smallest(firstAges.map((age, origin) => timeOf(origin, age)));
  const amounts = pairs.filter(({ amount }) => amount !== 0);
  const wiped = amounts.filter(({ other }) => other && other.age < firstAges[other.origin]);
  const startsLate = wiped.some(({ other }) => other && timeOf(other.origin, other.age) < start);
  return startsLate || wiped.length > MOST_RESTATED * amounts.length ? wiped : [];
}

function lostCells(pairs: CellPair[], file: Triangle): CellPair[] {
  const wiped = new Set(wipedCells(pairs, file));
  return pairs.filter((pair) => !pair.other || wiped.has(pair));
}

/** Each origin's premium is the file's, or else the one that it had. */
function withPremiums(triangle: Triangle, file: Triangle, stored: Triangle): Triangle {
  const [fromFile, fromStored] = [file, stored].map((own) =>
    shapeOf(own).originMonths === shapeOf(triangle).originMonths
      ? rowsIn(triangle, own).map((row) => own.premium?.[row])
      : [],
  );
  const premium = triangle.values.map((_, i) => fromFile[i] ?? fromStored[i] ?? null);
  return premium.some((amount) => amount !== null) ? { ...triangle, premium } : triangle;
}

export function replacementOf(content: unknown, given: Triangle): Replacement {
  if (isFormula(content)) return { triangle: given, loss: 'is a formula, and would lose it to the file’s amounts.' };
  const stored = readTriangle(content);
  const file = stored.currency ? { ...given, currency: given.currency ?? stored.currency } : given;
  const pairs = cellPairs(stored, file);
  const lost = lostCells(pairs, file);
  if (lost.length === 0) return { triangle: withPremiums(file, file, stored) };
  const { triangle, obstacle } = withNextDiagonal(stored, file);
  if (triangle) return { triangle: withPremiums(triangle, file, stored), merged: true };
  const held = heldDiagonal(stored, file);
  if (held?.differences.length === 0) return { triangle: stored, unchanged: true };
  const shape = shapeOf(stored);
  const cells = listText(
    lost.map(({ origin, age }) => cellName(shape, origin, age)),
    2,
  );
  const reason = held
    ? `the triangle has that diagonal already, and differs in ${listText(held.differences, 2)}`
    : obstacle;
  const why = reason ? ` The file is not added as the next diagonal, because ${reason}.` : '';
  return {
    triangle: withPremiums(file, file, stored),
    loss: `would lose ${lost.length} of its ${pairs.length} known cells: ${cells}.${why}`,
  };
}
