import { InputError } from '#engine/foundation/documents/input-error.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { hasShortDiagonal, type Losses, lossesOf } from '#engine/foundation/triangle/losses.ts';
import { appendDiagonal, nextDiagonal } from '#engine/foundation/triangle/operations.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { ageMonths, shapeOf } from '#engine/foundation/triangle/shape.ts';
import { rowsIn } from './triangle-cells.ts';

/** Running totals that fall below this share of the last ones are more likely movements. */
export const LEAST_TOTAL = 0.5;

/** The triangle with the file's diagonal; or, for a file that is such a diagonal, why it cannot be added. */
export interface Extension {
  triangle?: Triangle;
  obstacle?: string;
}

/** The file's amount for each origin at its next age, if it has no other amounts. Readers fill blanks with zeros. */
function diagonalOf(file: Triangle, moved: Triangle, ages: number[]): Row | undefined {
  const [shape, fileShape] = [shapeOf(moved), shapeOf(file)];
  if (shape.originMonths !== fileShape.originMonths) return undefined;
  const amounts: Row = ages.map(() => null);
  for (const [row, origin] of rowsIn(file, moved).entries()) {
    for (const [age, amount] of file.values[row].entries()) {
      if (origin >= 0 && ageMonths(fileShape, age) === ageMonths(shape, ages[origin])) amounts[origin] = amount;
      else if (amount) return undefined;
    }
  }
  return amounts.some((amount) => amount !== null) ? amounts : undefined;
}

function isNextValuation(
  { valuationDate: last }: Triangle,
  { valuationDate: next }: Triangle,
  file: Triangle,
): boolean {
  const given = file.valuationDate;
  return !last || !next || !given || (given > last && given <= next);
}

function obstacleToMovements(losses: Losses, file: Triangle): string | undefined {
  if (hasShortDiagonal(losses)) return 'its movements may overlap those of the last, short diagonal';
  return shapeOf(file).stepMonths === losses.stepMonths ? undefined : 'its movements are for periods of another length';
}

function obstacleToTotals({ origins }: Losses, amounts: Row, stored: Triangle, file: Triangle): string | undefined {
  if (stored.incremental && file.incremental === undefined)
    return 'it does not say whether its amounts are incremental';
  const pairs = origins.flatMap(({ latest }, i) => (amounts[i] === null ? [] : [{ latest, next: amounts[i] }]));
  const falls =
    sumBy(pairs, ({ next }) => Math.abs(next)) < LEAST_TOTAL * sumBy(pairs, ({ latest }) => Math.abs(latest));
  return falls ? 'its amounts look incremental, and are not declared so' : undefined;
}

/** On the stored triangle's basis. An origin that a file of movements leaves out did not move. */
function rebased(amount: number | null, before: number | null, stored: Triangle, file: Triangle): number | null {
  const given = amount ?? (file.incremental ? 0 : null);
  if (given === null || (!stored.incremental && !file.incremental)) return given;
  if (before === null) return null;
  if (stored.incremental && file.incremental) return given;
  return Number((file.incremental ? before + given : given - before).toPrecision(15));
}

function extended(stored: Triangle, file: Triangle): Extension {
  const losses = lossesOf(stored);
  const { moved, ages } = nextDiagonal(stored);
  const given = diagonalOf(file, moved, ages);
  if (!given || !isNextValuation(stored, moved, file)) return {};
  const obstacle = file.incremental ? obstacleToMovements(losses, file) : obstacleToTotals(losses, given, stored, file);
  if (obstacle) return { obstacle };
  const amounts = ages.map((age, i) =>
    rebased(given[i], age === 0 ? 0 : (losses.origins[i]?.row[age - 1] ?? null), stored, file),
  );
  // An origin past the triangle's last age needs no amount, but one that is given must not be dropped.
  const gap = amounts.findIndex((amount, i) => amount === null && (ages[i] < losses.width || given[i]));
  if (gap >= 0) return { obstacle: `it gives no usable amount for origin ${shapeOf(moved).labels[gap]}` };
  const triangle = appendDiagonal(stored, amounts);
  return {
    triangle: { ...triangle, valuationDate: triangle.valuationDate && (file.valuationDate ?? triangle.valuationDate) },
  };
}

/** Adds a file to a stored triangle, if it plainly is only the next diagonal on the same calendar. */
export function withNextDiagonal(stored: Triangle, file: Triangle): Extension {
  try {
    return extended(stored, file);
  } catch (error) {
    // A stored triangle that is not valid has no next diagonal.
    if (error instanceof InputError) return {};
    throw error;
  }
}
