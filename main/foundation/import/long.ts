import { amountText } from '#engine/foundation/exhibits/format.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { type Amount, assemble } from './assemble.ts';
import { type Axes, axesOf } from './axes.ts';
import { checkLimit } from './limits.ts';
import type { LongColumns } from './long-columns.ts';
import { type Entry, type LongTable, readEntries } from './long-entries.ts';
import { NO_AMOUNT } from './long-rows.ts';
import { segmentsOf } from './long-segments.ts';
import { type Context, type NamedTriangle, type Reading, Reconciliation } from './reading.ts';
import { cellPlace, refuseCell, type Sheet } from './sheet.ts';

const DUPLICATES = 'duplicates of another row';
/** More development labels than a table can have. */
const KEY_BASE = 1e6;

interface Measure {
  /** Its position in an entry's amounts. */
  index: number;
  column: number;
  heading: string;
  /** Undefined where neither the options nor the heading say. */
  incremental?: boolean;
  incrementalByHeading: boolean;
  book: Reconciliation;
}

/** A table with one row for each origin and age, and perhaps many segments and measures. */
export function readLong(context: Context, columns: LongColumns): Reading {
  const reconciliation = new Reconciliation('rows');
  reconciliation.measure = columns.headings[columns.measures[0]];
  const table = readEntries(context, columns, reconciliation);
  const segments = segmentsOf(context, columns, table);
  const measures = measuresOf(context, columns, reconciliation);
  checkLimit('triangles', segments.length * measures.length);
  checkLimit('cells', segments.length * measures.length * table.origins.length * table.developments.length);

  const axes = axesOf(context, {
    origins: table.origins,
    developments: table.developments,
    developmentHeading: columns.headings[columns.development],
    filled: filledDevelopments(table),
  });
  const triangles: NamedTriangle[] = [];
  for (const measure of measures) {
    for (const { name, entries } of segments) {
      const triangle = triangleOf(context, axes, entries, measure);
      const folder = name && measures.length > 1 ? measure.heading : '';
      if (triangle) triangles.push({ name: name || measure.heading, folder, triangle });
    }
  }
  return { triangles, reconciliation };
}

/** Only the first measure is booked in the reconciliation that the user sees. */
function measuresOf({ options }: Context, columns: LongColumns, reconciliation: Reconciliation): Measure[] {
  return columns.measures.map((column, index) => {
    const heading = columns.headings[column];
    const incrementalByHeading = options.incremental === undefined && /increm/i.test(heading);
    const incremental = incrementalByHeading ? true : options.incremental;
    const book = index === 0 ? reconciliation : new Reconciliation('rows');
    return { index, column, heading, incremental, incrementalByHeading, book };
  });
}

/** For each origin, the developments at which some measure is not zero. */
function filledDevelopments({ origins, entries }: LongTable): number[][] {
  const filled = origins.map(() => new Set<number>());
  for (const { origin, development, amounts } of entries) if (amounts.some(Boolean)) filled[origin].add(development);
  return filled.map((developments) => [...developments]);
}

/** One measure of one segment. In a set of triangles, one without any amount is passed over. */
function triangleOf(context: Context, axes: Axes, entries: Entry[], measure: Measure): Triangle | undefined {
  const { incremental, book } = measure;
  const { amounts, duplicates } = amountsOf(context.sheet, entries, measure);
  if (context.many && amounts.every(({ value }) => value === null)) return undefined;
  const notes: string[] = [];
  if (duplicates > 0) notes.push(duplicatesNote(duplicates, measure));
  if (measure.incrementalByHeading) notes.push('The amounts are read as incremental, as their heading says.');
  const premium = latestPremiums(entries, axes);
  return assemble(context, axes, amounts, book, { incremental, premium, absentIsZero: incremental, notes });
}

/** One amount for each cell: repeated increments add up, and a repeated running total must agree. */
function amountsOf(sheet: Sheet, entries: Entry[], measure: Measure): { amounts: Amount[]; duplicates: number } {
  const { index, column, incremental, book } = measure;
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
  const fault = `is a duplicate of ${place} with another amount, ${earlier.value}. If the rows are movements, declare them incremental`;
  refuseCell(sheet, row, earlier.column, value, fault);
}

function duplicatesNote(count: number, { incremental }: Measure): string {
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
