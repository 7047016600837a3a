import { listText } from '#engine/foundation/exhibits/format.ts';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { isPeriod, parseAge } from '#engine/foundation/notation/periods.ts';
import { largest, last, range, smallest, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { areRatios, type Grid, lengthOf, turned } from '../calendar/pattern.ts';
import { isAge } from '../sheets/labels.ts';
import { dropRest, Question } from '../sheets/options.ts';
import { type Context, type Reconciliation, TOTALS } from '../sheets/reading.ts';
import { type Cell, isAmount, refuseCell, textOf } from '../sheets/sheet.ts';
import { isPremiumWord, isPriorWord, isTotalWord, isWorkingWord } from '../sheets/words.ts';
import { type Block, headingOf, labelOf, rangeText } from './block.ts';
import type { Candidate, RoughReader } from './evidence.ts';

// The rows and columns of amounts around a block. Each is explained, or asked about.

/** A row or a column beside a block, or between its own. */
export interface Neighbour {
  along: 'rows' | 'columns';
  index: number;
  label: string;
  cells: [row: number, column: number][];
  values: Grid[number];
}

export function neighboursOf({ sheet }: Context, block: Block, rough: RoughReader): Neighbour[] {
  const { rows, columns, labelColumn, segment } = block;
  const of = (along: Neighbour['along'], index: number, label: Cell, cells: Neighbour['cells']): Neighbour => ({
    along,
    index,
    label: textOf(label),
    cells,
    values: cells.map(([r, c]) => rough(sheet.head[r][c])),
  });
  const beside = range(last(columns) + 4)
    .slice(Math.max(0, Math.min(labelColumn ?? Infinity, columns[0]) - 1))
    .filter(
      (c) => !columns.includes(c) && c !== labelColumn && !Object.hasOwn(segment, textOf(headingOf(sheet, block, c))),
    )
    .filter(
      (c) =>
        (c <= last(columns) + 1 || isPremiumWord(headingOf(sheet, block, c))) &&
        rows.some((r) => isAmount(sheet.head[r][c])),
    );
  return [
    ...block.strays.map((r) =>
      of(
        'rows',
        r,
        labelOf(sheet, block, r),
        columns.map((c) => [r, c]),
      ),
    ),
    ...beside.map((c) =>
      of(
        'columns',
        c,
        headingOf(sheet, block, c),
        rows.map((r) => [r, c]),
      ),
    ),
  ];
}

const placeOf = ({ along, index, label }: Neighbour): string =>
  `${along === 'rows' ? `row ${index + 1}` : `column ${columnLetters(index)}`}${label ? ` ("${label.slice(0, 60)}")` : ''}`;

/** The block's own rows or columns, in the neighbour's direction. */
const linesOf = ({ grid }: Candidate, { along }: Neighbour): Grid => (along === 'rows' ? grid : turned(grid));

const sizeOf = (values: Grid[number]): number =>
  sumBy(values, (value) => Math.abs(value ?? 0)) / values.filter(Boolean).length;

function isWorking(block: Candidate, own: Neighbour): boolean {
  if (isWorkingWord(own.label) || isPremiumWord(own.label) || !own.values.some(Boolean)) return true;
  const lines = linesOf(block, own);
  const near = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-3 * Math.abs(b);
  const isSum =
    lines.length > 1 &&
    own.values.every((value, k) =>
      near(
        value ?? 0,
        sumBy(lines, (line) => line[k] ?? 0),
      ),
    );
  const isFactors =
    sizeOf(own.values) < 50 &&
    sizeOf(block.grid.flat()) > 20 * sizeOf(own.values) &&
    (areRatios([own.values]) || !own.values.every((value) => Number.isInteger(value ?? 0)));
  return isSum || isFactors;
}

/** Whether it would carry on the triangle: as an origin or an age more, at either end, or one in the middle. */
function wouldFit({ sheet }: Context, block: Candidate, own: Neighbour, transposed: boolean): boolean {
  const indices = block[own.along];
  if (own.index > smallest(indices) && own.index < largest(indices)) return true;
  const end = own.index < smallest(indices) ? 0 : indices.length - 1;
  const isBesideLabels = own.along === 'columns' && end === 0 && own.index < (block.labelColumn ?? -1);
  if (Math.abs(own.index - indices[end]) > 1 || isBesideLabels) return false;
  const lines = linesOf(block, own);
  const count = (line: Grid[number]): number => line.filter(Boolean).length;
  const [outer, opposite] = [count(lines[end]), count(lines[lines.length - 1 - end])];
  if (outer < opposite || (outer === opposite && end > 0))
    return (
      count(own.values) < outer || (count(own.values) === outer && outer < opposite && own.label === '' && outer > 1)
    );
  // Nothing comes before the first age.
  const labelAt = (k: number): Cell =>
    own.along === 'rows' ? labelOf(sheet, block, indices[k]) : headingOf(sheet, block, indices[k]);
  const [first, second] = [end, Math.abs(end - 1)].map((k) => parseAge(labelAt(k))?.value ?? NaN);
  const isAgeAxis = (own.along === 'columns') !== transposed && isAge(labelAt(end));
  if (isAgeAxis && (first === 0 || (second - first > 1 && first <= second - first))) return false;
  const scale = sizeOf(own.values) / sizeOf(lines[end]);
  return (
    lengthOf(own.values) >= lengthOf(lines[end]) && count(own.values) >= outer && scale < (isAgeAxis ? 3 : Infinity)
  );
}

/** A spoilt label must not cost the triangle an origin or an age. */
function checkLabel({ sheet }: Context, block: Block, own: Neighbour): void {
  const { along, index, label } = own;
  const isInside = index > smallest(block[along]) && index < largest(block[along]);
  if (along === 'rows' && (isInside || /^\W*(19|20)\d\d\b/.test(label)))
    refuseCell(sheet, index, block.labelColumn ?? 0, label, 'is not a label like those beside it');
  const next = headingOf(sheet, block, index + 1);
  if (
    along === 'columns' &&
    (label.startsWith('#') || (index > last(block.columns) && (isAge(next) || isPeriod(next))))
  )
    refuseCell(sheet, block.header ?? 0, index, label, 'is not an age or a period like the headings beside it');
}

/** Books what is left out, and gives the notes on it. */
export function leaveOut(
  context: Context,
  block: Candidate,
  neighbours: Neighbour[],
  transposed: boolean,
  book: Reconciliation,
): string[] {
  const { options } = context;
  const unexplained = neighbours.filter((own) => !isWorking(block, own));
  const doubtful = unexplained.find((own) => !isPriorWord(own.label) && wouldFit(context, block, own, transposed));
  if (doubtful && !options.dropRest && !options.range) {
    checkLabel(context, block, doubtful);
    const wider = { ...block, [doubtful.along]: [...block[doubtful.along], doubtful.index] };
    throw new Question(
      'range',
      `The amounts in ${placeOf(doubtful)} would carry on the triangle, but its label is not like the others.`,
      [{ label: 'They are part of it', value: rangeText(wider, transposed) }, dropRest('Leave them out')],
    );
  }
  for (const own of neighbours) {
    const reason = isTotalWord(own.label)
      ? TOTALS
      : unexplained.includes(own)
        ? 'outside the triangle'
        : 'factors and results';
    for (const value of own.values) if (value !== null) book.leave(reason, value);
  }
  return unexplained.length
    ? [`Amounts outside the triangle are left out: ${listText(unexplained.map(placeOf))}.`]
    : [];
}
