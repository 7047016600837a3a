import { InputError } from '#engine/foundation/documents/input-error.ts';
import { lossesOf } from '#engine/foundation/triangle/losses.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { ageMonths, cellName, shapeOf } from '#engine/foundation/triangle/shape.ts';
import { type CellPair, cellPairs, rowsIn } from './triangle-cells.ts';

/** Totals that were built from movements are rounded in their last digits. */
const ROUNDING = 1e-13;

/** The file's cells, if its amounts all lie on one diagonal. Readers fill the others with zeros. */
function onlyDiagonal(stored: Triangle, file: Triangle): CellPair[] {
  const shape = shapeOf(file);
  const timeOf = ({ origin, age }: CellPair): number => origin * shape.originMonths + ageMonths(shape, age);
  const cells = cellPairs(file, stored);
  const times = new Set(cells.filter(({ amount }) => amount !== 0).map(timeOf));
  return times.size === 1 ? cells.filter((cell) => times.has(timeOf(cell))) : [];
}

function totalsOf(stored: Triangle): Row[] | undefined {
  try {
    return lossesOf(stored).origins.map(({ row }) => row);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function agrees(amount: number, totals: Row, age: number, incremental?: boolean): boolean {
  const [total, before] = [totals[age] ?? null, incremental && age > 0 ? (totals[age - 1] ?? null) : 0];
  if (total === null || before === null) return false;
  return Math.abs(before + amount - total) <= ROUNDING * Math.max(Math.abs(total), Math.abs(before));
}

function premiumDifferences(stored: Triangle, file: Triangle): string[] {
  const { labels } = shapeOf(file);
  return rowsIn(file, stored).flatMap((row, i) => {
    const premium = file.premium?.[i] ?? null;
    return premium === null || premium === stored.premium?.[row] ? [] : [`the premium of origin ${labels[i]}`];
  });
}

/** For a file that is only a diagonal which the triangle has, the places where they differ. */
export function heldDiagonal(stored: Triangle, file: Triangle): { differences: string[] } | undefined {
  const [shape, fileShape] = [shapeOf(stored), shapeOf(file)];
  const isLater = stored.valuationDate && file.valuationDate && file.valuationDate > stored.valuationDate;
  const [cells, totals] = [onlyDiagonal(stored, file), totalsOf(stored)];
  if (isLater || shape.originMonths !== fileShape.originMonths || cells.length === 0 || !totals) return undefined;
  const differences: string[] = [];
  for (const { age, amount, other } of cells) {
    if (!other || ageMonths(shape, other.age) !== ageMonths(fileShape, age)) return undefined;
    if (!agrees(amount, totals[other.origin], other.age, file.incremental))
      differences.push(cellName(shape, other.origin, other.age));
  }
  return { differences: [...differences, ...premiumDifferences(stored, file)] };
}
