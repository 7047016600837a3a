import { refuse } from '#engine/foundation/documents/input-error.ts';
import { type Area, areaText } from '#engine/foundation/notation/areas.ts';
import { isPeriod, parseAge } from '#engine/foundation/notation/periods.ts';
import { largest, last, range } from '#engine/foundation/numerics/arrays.ts';
import { roughReader } from '../sheets/conventions.ts';
import { areAges, isAge, roughMonth } from '../sheets/labels.ts';
import { dropRest, type ImportOptions, Question } from '../sheets/options.ts';
import type { Range } from '../sheets/range.ts';
import type { Proposal } from '../sheets/reading.ts';
import { type Cell, cropped, isFigure, type Sheet, textOf } from '../sheets/sheet.ts';
import { credible } from '../sheets/weighing.ts';
import { type Block, headingOf, labelColumnOf, labelOf, rangeText, titleAbove } from './block.ts';
import { candidateOf } from './evidence.ts';
import { candidatesOn, proposeWide } from './wide.ts';

// A wide triangle in the cells that the user has pointed at.

const between = (first: number, final: number): number[] => range(final + 1 - first).map((k) => first + k);
const areLabels = (cells: Cell[]): boolean => cells.every(isPeriod) || areAges(cells);

/** The labels that were not pointed at are looked for next to the amounts. */
function markedBlock(sheet: Sheet, { amounts, origins, ages }: Range): Block {
  const { head } = sheet;
  const runsAcross = (area?: Area): boolean => area !== undefined && area.bottom < amounts.top;
  const [across, down] = [[origins, ages].find(runsAcross), [origins, ages].find((area) => area && !runsAcross(area))];
  if (origins && ages && !(across && down))
    refuse([], 'the origins and the ages must lie along two sides of the amounts, or be columns beside them');
  const inside = between(amounts.top, Math.min(amounts.bottom, head.length - 1));
  const spanned = between(amounts.left, Math.min(amounts.right, largest(head.map(({ length }) => length)) - 1));
  const filled = inside.filter((r) => spanned.some((c) => isFigure(head[r][c])));
  if (filled.length === 0) refuse([], `there are no amounts in ${areaText(amounts)}`);
  const columns = spanned.filter((c) => inside.some((r) => textOf(head[r][c])));
  const shift = across && across.right - across.left === amounts.right - amounts.left ? amounts.left - across.left : 0;
  const headsAmounts = (r: number): boolean => r >= 0 && areLabels(columns.map((c) => head[r][c - shift]));
  const header = across
    ? between(across.top, across.bottom).findLast(headsAmounts)
    : [1, 2, 3].map((k) => amounts.top - k).find(headsAmounts);
  const labelColumn = down
    ? (between(down.left, down.right).findLast((c) => textOf(head[filled[0]][c])) ?? down.left)
    : labelColumnOf(sheet, header, filled.slice(0, 3), amounts.left, Math.max(0, amounts.left - 3));
  const rows = inside.filter((r) => filled.includes(r) || textOf(labelOf(sheet, { labelColumn }, r)));
  const title = titleAbove(sheet, header ?? amounts.top, labelColumn ?? amounts.left, amounts.right);
  const transposed = origins ? origins === across : ages && ages === down;
  return { title, header, labelColumn, shift, rows, columns, strays: [], segment: {}, transposed };
}

/** Next period's file has an origin and an age more than the range that its recipe holds. */
function grown(sheet: Sheet, block: Block): Block | undefined {
  const { head } = sheet;
  const place = (cell: Cell): number => roughMonth(cell) ?? (isAge(cell) ? (parseAge(cell)?.value ?? NaN) : NaN);
  const carriedOn = (
    indices: number[],
    label: (index: number) => Cell,
    isFilled: (index: number) => boolean,
  ): number[] => {
    const all = [...indices];
    const follows = (next: number): boolean =>
      place(label(next)) - place(label(last(all))) === place(label(last(all))) - place(label(all.at(-2) ?? -1));
    while (follows(last(all) + 1) && isFilled(last(all) + 1)) all.push(last(all) + 1);
    return all;
  };
  const rows = carriedOn(
    block.rows,
    (r) => labelOf(sheet, block, r),
    (r) => between(block.columns[0], last(block.columns) + 1).some((c) => isFigure(head[r][c])),
  );
  const hasAmounts = (c: number): boolean => rows.some((r) => isFigure(head[r][c]));
  // Without ages to go by, each new origin brings one.
  const unlabelled = range(rows.length - block.rows.length)
    .map((k) => last(block.columns) + 1 + k)
    .filter(hasAmounts);
  const columns =
    block.header === undefined
      ? [...block.columns, ...unlabelled]
      : carriedOn(block.columns, (c) => headingOf(sheet, block, c), hasAmounts);
  const isShifted =
    rows.length > block.rows.length ||
    (columns.length > block.columns.length && isPeriod(headingOf(sheet, block, columns[0])));
  return isShifted ? { ...block, rows, columns } : undefined;
}

export function proposeRange(sheet: Sheet, options: ImportOptions, given: Range): Proposal[] {
  // One area may hold its own labels.
  const inside =
    given.origins || given.ages
      ? []
      : credible(candidatesOn(cropped(sheet, given.amounts), options)).filter(
          (own) => own.header !== undefined || own.labelColumn !== undefined,
        );
  const blocks = inside.length
    ? inside
    : [candidateOf(sheet, markedBlock(sheet, given), roughReader(sheet, options.decimal))];
  return proposeWide(sheet, options, blocks, true).map((proposal) => ({
    ...proposal,
    read(context) {
      const wider = blocks.length === 1 && !options.dropRest && grown(sheet, blocks[0]);
      if (wider)
        throw new Question('range', `The triangle goes on beyond ${areaText(given.amounts)}.`, [
          {
            label: 'Take all of it',
            value: rangeText(
              wider,
              wider.transposed ??
                (isPeriod(headingOf(sheet, wider, wider.columns[0])) &&
                  !isPeriod(labelOf(sheet, wider, wider.rows[0]))),
            ),
          },
          dropRest('Keep to the range'),
        ]);
      return proposal.read(context);
    },
  }));
}
