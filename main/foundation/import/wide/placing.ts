import { isPeriod, QUALIFIER } from '#engine/foundation/notation/periods.ts';
import { last } from '#engine/foundation/numerics/arrays.ts';
import type { Amount } from '../calendar/assemble.ts';
import { type Axes, axesOf, type Label, outlinesOf } from '../calendar/axes.ts';
import { lengthOf } from '../calendar/pattern.ts';
import { numberReader } from '../sheets/conventions.ts';
import { checkLimit } from '../sheets/limits.ts';
import { dropRest, Question } from '../sheets/options.ts';
import { type Context, Reconciliation } from '../sheets/reading.ts';
import { keyOf, refuseCell, textOf } from '../sheets/sheet.ts';
import { isOriginWord, isPremiumWord } from '../sheets/words.ts';
import { cornerOf, headingOf, labelOf, rangeText } from './block.ts';
import { leaveOut, neighboursOf } from './edges.ts';
import type { Candidate, RoughReader } from './evidence.ts';
import { isTransposed } from './orientation.ts';

/** A block's amounts, placed on its axes. */
export interface Placed {
  axes: Axes;
  amounts: Amount[];
  premium?: (number | null)[];
  notes: string[];
  book: Reconciliation;
}

function mark({ trace }: Context, block: Candidate, transposed: boolean): void {
  const { header, labelColumn, shift, columns } = block;
  const rows: [number, number] = [block.rows[0], last(block.rows)];
  trace.found.layout = transposed ? 'transposed' : 'wide';
  trace.found.headerRow = header === undefined ? undefined : header + 1;
  trace.found.range = trace.marks.length ? undefined : rangeText(block, transposed);
  trace.marks.push({ role: 'value', rows, columns });
  if (header !== undefined)
    trace.marks.push({
      role: transposed ? 'origin' : 'development',
      rows: [header, header],
      columns: columns.map((c) => c - shift),
    });
  if (labelColumn !== undefined)
    trace.marks.push({ role: transposed ? 'development' : 'origin', rows, columns: [labelColumn] });
}

/** "2019 & prior" is an origin if it is a step of the staircase. Otherwise it holds several, whose ages are not its columns'. */
function withoutPriorYears({ sheet, options }: Context, block: Candidate): Candidate {
  const [label, { rows, grid }] = [textOf(labelOf(sheet, block, block.rows[0])), block];
  if (
    options.range ||
    rows.length < 3 ||
    !/prior|earlier|before|^[<≤]/i.test(label) ||
    lengthOf(grid[0]) > lengthOf(grid[1]) ||
    isPeriod(headingOf(sheet, block, block.columns[0]))
  )
    return block;
  if (options.dropRest)
    return { ...block, rows: rows.slice(1), grid: grid.slice(1), strays: [rows[0], ...block.strays] };
  throw new Question('range', `"${label}" holds several origins, at ages that are not its columns’.`, [
    dropRest('Leave it out'),
    { label: 'Take it as one origin', value: rangeText(block, false) },
  ]);
}

export function placeBlock(given: Context, whole: Candidate, rough: RoughReader): Placed {
  const block = withoutPriorYears(given, whole);
  const context = { ...given, notes: [...given.notes] };
  const { sheet, options, trace, notes } = context;
  const { header, labelColumn, columns, fault, grid } = block;
  checkLimit('periods', Math.max(block.rows.length, columns.length));
  const transposed = isTransposed(context, block);
  mark(context, block, transposed);
  if (fault) refuseCell(sheet, fault.row, labelColumn ?? 0, labelOf(sheet, block, fault.row), fault.text);
  if (header === undefined)
    notes.push('No row of ages was found, so the columns are taken as consecutive development periods.');
  // Rows without periods are taken oldest first, unless they grow longer.
  const rows = lengthOf(grid[0]) < lengthOf(last(grid)) ? block.rows.toReversed() : block.rows;
  const top = columns.map((column, k): Label => ({
    cell: header === undefined ? k + 1 : headingOf(sheet, block, column),
    row: header ?? rows[0],
    column,
  }));
  const side = rows.map((row, k): Label => ({
    cell: labelColumn === undefined ? k + 1 : labelOf(sheet, block, row),
    row,
    column: labelColumn ?? columns[0],
  }));
  const [origins, developments] = transposed ? [top, side] : [side, top];

  const neighbours = neighboursOf(context, block, rough);
  const asked = options.columns?.premium;
  const premiums = neighbours.find(
    ({ along, label }) =>
      along === (transposed ? 'rows' : 'columns') && (asked ? keyOf(label) === keyOf(asked) : isPremiumWord(label)),
  );
  if (premiums && !transposed)
    trace.marks.push({ role: 'premium', rows: [block.rows[0], last(block.rows)], columns: [premiums.index] });
  const book = new Reconciliation('cells');
  notes.push(
    ...leaveOut(
      context,
      block,
      neighbours.filter((own) => own !== premiums),
      transposed,
      book,
    ),
  );

  const read = numberReader(context, () => (visit) => {
    const at = (r: number, c: number): boolean => visit(sheet.head[r][c], r, c);
    return void (block.rows.some((r) => columns.some((c) => at(r, c))) || premiums?.cells.some(([r, c]) => at(r, c)));
  });
  const readAt = (r: number, c: number): number | null => read(sheet.head[r][c], r, c);
  const amounts = block.rows.flatMap((row) => {
    const i = rows.indexOf(row);
    return columns.map((column, j): Amount => ({
      origin: transposed ? j : i,
      development: transposed ? i : j,
      value: readAt(row, column),
      row,
      column,
    }));
  });
  const corner = cornerOf(sheet, block);
  const originHeading = !transposed && (isOriginWord(corner) || /^(quarter|month)$/i.test(corner)) ? corner : '';
  const axes = axesOf(context, {
    origins,
    developments,
    originHeading,
    developmentHeading: '',
    ...outlinesOf(origins.length, amounts),
  });
  for (const { cell } of origins)
    if (QUALIFIER.test(textOf(cell)))
      notes.push(`"${textOf(cell)}" is read as one whole origin period, like the others.`);
  const premium =
    premiums &&
    origins.map(({ row, column }) => (transposed ? readAt(premiums.index, column) : readAt(row, premiums.index)));
  return { axes, amounts, premium, notes, book };
}
