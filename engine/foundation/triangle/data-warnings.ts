import { checkThis, noteThat, type Warning } from '../documents/warning.ts';
import { present } from '../exhibits/build.ts';
import { listText } from '../exhibits/format.ts';
import { largest } from '../numerics/arrays.ts';
import { missingPeriodsOf, type Origin } from './origin.ts';
import type { Triangle } from './schema.ts';
import { cellName, type Shape } from './shape.ts';

/** A cumulative amount that follows a known one. */
interface Move {
  origin: number;
  age: number;
  before: number;
  value: number;
}

function movesOf(origins: Origin[]): Move[] {
  const moves: Move[] = [];
  origins.forEach(({ row }, origin) =>
    row.forEach((value, age) => {
      const before = age === 0 ? null : row[age - 1];
      if (value !== null && before !== null) moves.push({ origin, age, before, value });
    }),
  );
  return moves;
}

const isNegative = (value: number | null): boolean => value !== null && value < 0;

/**
 * Increments die away and hardly ever repeat. Incurred amounts may fall at every age too, but they keep most of their
 * peak, or come to rest above zero.
 */
function looksIncremental(origins: Origin[], moves: Move[]): boolean {
  const falls = moves.filter(({ before, value }) => value < before).length;
  if (falls <= 1) return false;
  const longest = largest(origins.map(({ row }) => row.length));
  const peakOf = ({ row }: Origin): number => largest(row.map((value) => value ?? 0));
  const mature = origins.filter((origin) => origin.row.length > longest / 2 && peakOf(origin) > 0);
  const faded = mature.filter((origin) => origin.latest < 0.5 * peakOf(origin));
  const active = moves.filter(({ before, value }) => before !== 0 || value !== 0);
  const rests = active.filter(({ before, value }) => value === before).length;
  return falls > active.length / 3 && rests <= active.length / 10 && faded.length > 0.6 * mature.length;
}

function repeatsFromTheDiagonal(origins: Origin[], { width }: Shape): boolean {
  const isFlat = ({ row }: Origin, i: number): boolean =>
    row.length === width && row.slice(Math.max(0, origins.length - 1 - i)).every((value) => value === row[width - 1]);
  return origins.length > 2 && origins.length >= width && origins.every(isFlat);
}

/** `mayFall` is for incurred amounts, whose falls are ordinary. */
export function dataWarnings({ incremental }: Triangle, shape: Shape, origins: Origin[], mayFall: boolean): Warning[] {
  const moves = movesOf(origins);
  const falls = moves.filter(({ before, value }) => value < before);
  const cells = (found: { origin: number; age: number }[]): string =>
    listText(
      found.map(({ origin, age }) => cellName(shape, origin, age)),
      4,
    );
  const labels = (test: (origin: Origin) => boolean): string =>
    listText(
      shape.labels.filter((_, i) => test(origins[i])),
      4,
    );
  const undeclared = incremental === undefined && looksIncremental(origins, moves);
  const falling = undeclared || mayFall ? '' : cells(falls.filter(({ value }) => value !== 0));
  const vanished = cells(falls.filter(({ value }) => value === 0));
  const negative = cells(
    origins.flatMap(({ row }, origin) =>
      row.some(isNegative) ? row.flatMap((value, age) => (isNegative(value) ? { origin, age } : [])) : [],
    ),
  );
  const empty = labels(({ row }) => row.length === 0);
  const behind = labels((origin) => origin.row.length > 0 && missingPeriodsOf(origin, shape) > 0);
  return present([
    undeclared &&
      checkThis(
        `${falls.length} of ${moves.length} amounts fall with age, so they look incremental, but they are read as cumulative. Declare the triangle incremental if it is.`,
      ),
    falling !== '' && noteThat(`Negative increments are kept: ${falling}.`),
    vanished !== '' &&
      checkThis(
        `The cumulative amount falls to zero for ${vanished}. If a cell is missing or in the future, leave it blank.`,
      ),
    negative !== '' && checkThis(`Negative cumulative amounts are kept: ${negative}.`),
    moves.some(({ before, value }) => value !== before) &&
      repeatsFromTheDiagonal(origins, shape) &&
      checkThis(
        'Every origin repeats one amount from the diagonal on, as a running sum in a spreadsheet does. If those cells are the future, give the valuation date or leave them blank.',
      ),
    empty !== '' && checkThis(`No amounts are given for origin ${empty}: its latest amount is taken as zero.`),
    behind !== '' &&
      checkThis(
        `The amount at the valuation date is missing for origin ${behind}: it is projected from its latest known cell.`,
      ),
  ]);
}
