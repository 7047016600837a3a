import { amountText } from '#engine/foundation/exhibits/format.ts';
import { isPeriod, parseAge } from '#engine/foundation/notation/periods.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { type Amount, assemble } from '../calendar/assemble.ts';
import { type Axes, axesOf, outlinesOf } from '../calendar/axes.ts';
import { AS_MOVEMENTS, gridOf, type Series, type Verdict, verdictsOn } from '../calendar/movements.ts';
import { checkLimit } from '../sheets/limits.ts';
import { Question } from '../sheets/options.ts';
import { type Context, type NamedTriangle, type Reading, Reconciliation } from '../sheets/reading.ts';
import { cellPlace, type Sheet, textOf } from '../sheets/sheet.ts';
import type { LongColumns } from './columns.ts';
import { type Entry, type LongTable, readEntries } from './entries.ts';
import { NO_AMOUNT } from './rows.ts';
import { type Segment, segmentsOf } from './segments.ts';

const DUPLICATES = 'duplicates of another row';
/** More development labels than a table can have. */
const KEY_BASE = 1e6;

interface Measure {
  /** Its position in an entry's amounts. */
  index: number;
  column: number;
  heading: string;
  verdict: Verdict;
  book: Reconciliation;
}

/** A segment's entries on their axes. */
interface Placed extends Segment {
  axes: Axes;
}

/** The segments that are looked at to tell running totals from movements. */
const SURVEYED = 100;

/** A table with one row for each origin and age, and perhaps many segments and measures. */
export function readLong(context: Context, columns: LongColumns): Reading {
  const reconciliation = new Reconciliation('rows');
  reconciliation.measure = columns.headings[columns.measures[0]];
  const table = readEntries(context, columns, reconciliation);
  const segments = segmentsOf(context, columns, table);
  checkLimit('triangles', segments.length * columns.measures.length);
  checkLimit('cells', segments.length * columns.measures.length * table.origins.length * table.developments.length);

  const placed = onTheirAxes(context, columns, table, segments);
  const measures = measuresOf(context, columns, placed, reconciliation);
  const triangles: NamedTriangle[] = [];
  for (const measure of measures) {
    for (const { name, entries, axes } of placed) {
      const triangle = triangleOf(context, axes, entries, measure);
      const folder = name && measures.length > 1 ? measure.heading : '';
      if (triangle) triangles.push({ name: name || measure.heading, folder, triangle });
    }
  }
  return { triangles, reconciliation };
}

/** Segments share their axes, unless they come from different sources and label them differently. */
function onTheirAxes(context: Context, columns: LongColumns, table: LongTable, segments: Segment[]): Placed[] {
  const [dated, valued] = [table.origins, table.developments].map((labels) => labels.map(({ cell }) => isPeriod(cell)));
  const ages = table.developments.map(({ cell }) => parseAge(cell)?.value ?? NaN);
  const styleOf = ({ entries }: Segment): string => {
    const own = new Set(entries.map(({ development }) => ages[development]));
    const inMonths = own.size > 2 && [...own].every((age) => age % 12 === 0);
    return [dated[entries[0].origin], valued[entries[0].development], inMonths].join();
  };
  const styles = Map.groupBy(segments, styleOf);
  // A short segment of a table in months has the labels of the long ones.
  const isShared =
    styles.size === 1 ||
    (new Set(dated).size === 1 && new Set(valued).size === 1 && ages.every((age) => age % 3 === 0));
  const placed = new Map<Segment, Placed>();
  for (const alike of isShared ? [segments] : styles.values()) {
    const used = (axis: 'origin' | 'development'): Map<number, number> =>
      new Map(
        [...new Set(alike.flatMap(({ entries }) => entries.map((entry) => entry[axis])))]
          .sort((a, b) => a - b)
          .map((label, k) => [label, k]),
      );
    const [origins, developments] = [used('origin'), used('development')];
    const cells = alike.flatMap(({ entries }) => entries);
    for (const entry of cells)
      [entry.origin, entry.development] = [origins.get(entry.origin) ?? 0, developments.get(entry.development) ?? 0];
    const axes = axesOf(context, {
      origins: [...origins.keys()].map((k) => table.origins[k]),
      developments: [...developments.keys()].map((k) => table.developments[k]),
      originHeading: columns.headings[columns.origin],
      developmentHeading: columns.headings[columns.development],
      ...outlinesOf(
        origins.size,
        cells.map(({ origin, development, amounts }) => ({
          origin,
          development,
          value: amounts.find(Boolean) ?? amounts.find((own) => own !== null) ?? null,
        })),
      ),
    });
    for (const segment of alike) placed.set(segment, { ...segment, axes });
  }
  return segments.flatMap((segment) => placed.get(segment) ?? []);
}

/** Only the first measure is booked in the reconciliation that the user sees. */
function measuresOf(
  context: Context,
  { measures, headings, header }: LongColumns,
  placed: Placed[],
  reconciliation: Reconciliation,
): Measure[] {
  const { sheet } = context;
  const titles = sheet.head
    .slice(Math.max(0, header - 6), Math.max(0, header))
    .flat()
    .map(textOf)
    .filter(Boolean)
    .reverse();
  const seriesOf = (column: number, index: number, segments: Placed[]): Series => ({
    name: headings[column],
    captions: [headings[column], ...titles, sheet.name],
    grids: segments.map(({ entries, axes }) =>
      gridOf(
        entries.map(({ origin, development, amounts }) => ({ origin, development, value: amounts[index] })),
        axes,
      ),
    ),
  });
  const verdicts = verdictsOn(
    context,
    measures.map((column, index) => seriesOf(column, index, placed.slice(0, SURVEYED))),
  );
  return measures.map((column, index) => ({
    index,
    column,
    heading: headings[column],
    verdict: verdicts[index],
    book: index === 0 ? reconciliation : new Reconciliation('rows'),
  }));
}

/** One measure of one segment. In a set of triangles, one without any amount is passed over. */
function triangleOf(context: Context, axes: Axes, entries: Entry[], measure: Measure): Triangle | undefined {
  const {
    verdict: { incremental, notes: said },
    book,
  } = measure;
  const { amounts, duplicates } = amountsOf(context.sheet, entries, measure);
  if (context.many && amounts.every(({ value }) => value === null)) return undefined;
  const notes = [...(duplicates > 0 ? [duplicatesNote(duplicates, measure)] : []), ...said];
  const premium = latestPremiums(entries, axes);
  return assemble(context, axes, amounts, book, { incremental, premium, absentIsZero: incremental, notes });
}

/** One amount for each cell: repeated increments add up, and a repeated running total must agree. */
function amountsOf(sheet: Sheet, entries: Entry[], measure: Measure): { amounts: Amount[]; duplicates: number } {
  const {
    index,
    column,
    verdict: { incremental },
    book,
  } = measure;
  const cells = new Map<number, Amount>();
  let duplicates = 0;
  for (const { origin, development, row, amounts } of entries) {
    const value = amounts[index];
    const key = origin * KEY_BASE + development;
    const earlier = cells.get(key);
    if (value === null) book.leave(NO_AMOUNT);
    if (!earlier || earlier.value === null) {
      cells.set(key, { origin, development, value, row, column });
      continue;
    }
    if (value === null) continue;
    duplicates++;
    if (incremental) {
      earlier.value += value;
      // The amount is booked with its cell, so here the row is only counted.
      book.use(0);
    } else {
      checkAgrees(sheet, earlier, row, value);
      book.leave(DUPLICATES, value);
    }
  }
  return { amounts: [...cells.values()], duplicates };
}

function checkAgrees(sheet: Sheet, earlier: Amount, row: number, value: number): void {
  if (earlier.value === value) return;
  const place = cellPlace(sheet, earlier.row, earlier.column);
  const fault = `is a duplicate of ${place} with another amount, ${earlier.value}. Running totals cannot be: if a column tells them apart, segment by it.`;
  throw new Question('incremental', `${cellPlace(sheet, row, earlier.column)}: "${value}" ${fault}`, [
    { ...AS_MOVEMENTS, label: 'They are movements, to be added up' },
  ]);
}

function duplicatesNote(count: number, { verdict: { incremental } }: Measure): string {
  const rowsRepeat = count > 1 ? 'rows repeat' : 'row repeats';
  const outcome = incremental ? 'their increments are added' : 'each is counted once';
  return `${amountText(count)} duplicate ${rowsRepeat} an origin and age; ${outcome}.`;
}

/** A premium can be restated, so each origin's premium at its latest valuation stands. */
function latestPremiums(entries: Entry[], axes: Axes): (number | null)[] {
  const valuation = ({ origin, development }: Entry): number => axes.timeOf(origin, development);
  const premiums: (number | null)[] = [];
  for (const { origin, premium } of entries.toSorted((a, b) => valuation(a) - valuation(b)))
    premiums[origin] = premium ?? premiums[origin];
  return premiums;
}
