import { isPeriod, parseAge } from '#engine/foundation/notation/periods.ts';
import { areRatios, diesAway, type Grid, isStaircase, lengthOf, patternOf, turned } from '../calendar/pattern.ts';
import { isAge } from '../sheets/labels.ts';
import { type Cell, isFigure, type Sheet, textOf } from '../sheets/sheet.ts';
import { sign, type Weighed } from '../sheets/weighing.ts';
import { isOriginWord, isRateWord, isRatioWord } from '../sheets/words.ts';
import { type Block, captionsOf, cornerOf, headingOf, labelOf } from './block.ts';

// Whether a block is a triangle of claims, or one of the other tables of a working sheet.

export interface Candidate extends Block, Weighed {
  /** Its amounts as they stand on the sheet. An error counts as one, so that it does not spoil the shape. */
  grid: Grid;
  /** Link ratios, percentages or rates. */
  holdsRatios: boolean;
}

export type RoughReader = (cell: Cell | undefined) => number | null;

/** Whether what looks like its header is a row of a table that has a heading of its own for each column. */
function isInTable({ head }: Sheet, { header = 0, columns }: Block): boolean {
  const above = head.slice(0, header).findLast((row) => !row.some(isFigure));
  const headings = new Set(columns.map((c) => textOf(above?.[c])));
  return (
    !headings.has('') &&
    headings.size === columns.length &&
    (columns.length > 1 || Boolean(textOf(above?.[columns[0] + 1])))
  );
}

export function candidateOf(sheet: Sheet, block: Block, rough: RoughReader): Candidate {
  const { head } = sheet;
  const { rows, columns, header } = block;
  const grid = rows.map((r) =>
    columns.map((c) => rough(head[r][c]) ?? (isFigure(head[r][c]) ? Number.MIN_VALUE : null)),
  );
  const [top, side] = [headingOf(sheet, block, columns[0]), labelOf(sheet, block, rows[0])];
  const values = grid.flat().filter((value) => value !== null && value !== 0 && value !== Number.MIN_VALUE) as number[];
  const isSmall =
    values.length > 0 && values.every((value) => Math.abs(value) < 200) && !values.every(Number.isInteger);
  const staircase = isStaircase(grid) && (header !== undefined || rows.length <= 4 * columns.length);
  const first = columns.find((c) => rough(head[rows[0]][c]));
  const inPerCent =
    first !== undefined && (String(head[rows[0]][first]).includes('%') || sheet.isPercent?.(rows[0], first));
  const holdsRatios =
    Boolean(inPerCent) ||
    (isSmall &&
      ((parseAge(top)?.from ?? 0) > 0 ||
        [block.title, cornerOf(sheet, block)].some(isRatioWord) ||
        (values.length > 1 && areRatios(isPeriod(top) && !isPeriod(side) ? turned(grid) : grid)) ||
        (!staircase &&
          (captionsOf(sheet, block).some(isRateWord) || values.every((value) => Math.abs(value) < 0.25)))));
  const develops =
    rows.length > 1 &&
    header !== undefined &&
    (isAge(top) || isAge(side)) &&
    [patternOf(isAge(top) ? grid : turned(grid))].some((own) => own.grows || diesAway(own));
  const evidence = [
    ...sign(staircase, 3, 'the amounts form a staircase'),
    ...sign(!staircase && develops, 2, 'the amounts develop as claims do'),
    ...sign(isPeriod(side) || (isPeriod(top) && isAge(side) && staircase), 1, 'the origins are periods'),
    ...sign(
      isAge(top) && (columns.length > 1 || isOriginWord(cornerOf(sheet, block))),
      1,
      'the ages come at a steady step',
    ),
    ...sign(isPeriod(top) && isPeriod(side), 1, 'the valuations are periods'),
    ...sign(
      header === undefined &&
        block.labelColumn === undefined &&
        rows.length === 1 &&
        head.filter((row) => row.some(isFigure)).length === 1,
      2,
      'there is one row of amounts',
    ),
    ...sign(
      isInTable(sheet, block) && !(staircase && block.labelColumn !== undefined && (isPeriod(side) || isPeriod(top))),
      -9,
      'its header is a row of data',
    ),
    ...sign(holdsRatios, -9, 'they are ratios'),
  ];
  return { ...block, grid, holdsRatios, evidence };
}

const cumulated = (row: Grid[number]): number[] => {
  let total = 0;
  return row.map((value) => (total += value ?? 0));
};

/** Whether `other` holds these amounts wherever there are any, to the rounding of each. */
function repeats(amounts: Grid, other: Grid, outline: Grid): boolean {
  const agrees = (i: number, c: number): boolean => {
    const [own, theirs] = [amounts[i][c] ?? 0, other[i][c] ?? 0];
    return Math.abs(own - theirs) <= (Math.abs(own) > 100 ? (c + 1) / 2 : 1e-6);
  };
  return (
    other.length === amounts.length &&
    outline.every((row, i) => row.slice(0, lengthOf(row)).every((_, c) => agrees(i, c)))
  );
}

/** A working sheet shows one triangle again as increments, or completed by a projection. */
export function isWorkedFrom(block: Candidate, source: Candidate): boolean {
  if (block === source || source.rows.length < 3 || Object.keys(block.segment).length || !isStaircase(source.grid))
    return false;
  if (patternOf(source.grid).moves < 3) return false;
  const isSame = repeats(source.grid, block.grid, source.grid);
  const cells = ({ grid }: Candidate): number => grid.flat().filter(Boolean).length;
  return isSame
    ? cells(block) > cells(source) && !isStaircase(block.grid)
    : repeats(source.grid, block.grid.map(cumulated), source.grid);
}

const FEWEST_AGES_ALONE = 3;

/** Whether any row could hold the label and amounts of a block that `standsAlone`. */
export const hasRoomForTriangle = ({ head }: Sheet): boolean => head.some(({ length }) => length > FEWEST_AGES_ALONE);

/** A long table's own figures can pass for a block, but not for a labelled staircase under a corner of words. */
export function standsAlone(sheet: Sheet, block: Candidate): boolean {
  const [corner, label] = [cornerOf(sheet, block), labelOf(sheet, block, block.rows[0])];
  const isLabelled =
    block.header !== undefined && (isPeriod(label) || isAge(label)) && !isFigure(corner) && !isPeriod(corner);
  return isLabelled && block.columns.length >= FEWEST_AGES_ALONE && isStaircase(block.grid);
}
