import { refuse } from '#engine/foundation/documents/input-error.ts';
import { amountText, listText } from '#engine/foundation/exhibits/format.ts';
import { isPeriod, parseAge } from '#engine/foundation/notation/periods.ts';
import { type Amount, assemble } from './assemble.ts';
import { axesOf, type Label } from './axes.ts';
import { cellsOf, detached, looseAmount, numberReader } from './conventions.ts';
import { checkLimit } from './limits.ts';
import { checkWidth, isAside, type LongColumns } from './long-columns.ts';
import { Question } from './options.ts';
import { type Context, type Reading, Reconciliation } from './reading.ts';
import { type Cell, cellPlace, refuseCell, textOf } from './sheet.ts';

const DUPLICATES = 'duplicates of another row';

interface Entry {
  row: number;
  origin: number;
  development: number;
  /** The position of its value in each candidate segment column. */
  tags: number[];
  /** The measures, then the premium. */
  values: (number | null)[];
}

/** The distinct values of a column, numbered as they come. */
class Dictionary {
  readonly labels: Label[] = [];
  private readonly raw = new Map<Cell | undefined, number>();
  private readonly tidied = new Map<string, number>();
  private readonly column: number;

  constructor(column: number) {
    this.column = column;
  }

  has(row: Cell[]): boolean {
    return this.raw.has(row[this.column]);
  }

  positionOf(row: Cell[], index: number): number {
    const known = this.raw.get(row[this.column]);
    if (known !== undefined) return known;
    const cell = detached(textOf(row[this.column]));
    const position = this.tidied.get(cell) ?? this.labels.push({ cell, row: index, column: this.column }) - 1;
    this.tidied.set(cell, position);
    this.raw.set(row[this.column], position);
    return position;
  }
}

/** The fewest candidate columns that keep the rows apart as well as all do, with those that merely name the same groups. */
function segmentColumns(entries: Entry[], tags: Dictionary[]): number[] {
  const distinct = (chosen: number[], withCell: boolean): number =>
    new Set(
      entries.map(
        (entry) => (withCell ? `${entry.origin} ${entry.development} ` : '') + chosen.map((k) => entry.tags[k]).join(),
      ),
    ).size;
  const size = (k: number): number => tags[k].labels.length;
  const varying = tags.map((_, k) => k).filter((k) => size(k) > 1 && size(k) < entries.length);
  let needed = varying;
  const best = varying.length && distinct(varying, true);
  for (const k of varying.toSorted((a, b) => size(b) - size(a))) {
    const without = needed.filter((other) => other !== k);
    if (distinct(without, true) === best) needed = without;
  }
  const groups = needed.length && distinct(needed, false);
  return varying.filter((k) => needed.includes(k) || distinct([...needed, k], false) === groups);
}

/** One amount for each cell: repeated increments add up, and a repeated running total must agree. */
function amountsOf(
  { sheet }: Context,
  entries: Entry[],
  measure: number,
  column: number,
  incremental: boolean,
  book: Reconciliation,
): { amounts: Amount[]; notes: string[] } {
  const cells = new Map<number, Amount>();
  let repeats = 0;
  for (const { origin, development, row, values } of entries) {
    const [value, key] = [values[measure], origin * 1e6 + development];
    const earlier = cells.get(key);
    if (value === null) book.leave('without an amount');
    if (!earlier || earlier.value === null) cells.set(key, { origin, development, value, row, column });
    else if (value !== null) {
      repeats++;
      if (incremental) earlier.value += value;
      else if (earlier.value !== value)
        refuseCell(
          sheet,
          row,
          column,
          value,
          `is a duplicate of ${cellPlace(sheet, earlier.row, column)} with another amount, ${earlier.value}. If the rows are movements, declare them incremental`,
        );
      if (incremental) book.use(0);
      else book.leave(DUPLICATES, value);
    }
  }
  const outcome = incremental ? 'their increments are added' : 'each is counted once';
  return {
    amounts: [...cells.values()],
    notes: repeats
      ? [
          `${amountText(repeats)} duplicate ${repeats > 1 ? 'rows repeat' : 'row repeats'} an origin and age; ${outcome}.`,
        ]
      : [],
  };
}

/** A table with one row for each origin and age, and perhaps many segments and measures. */
export function readLong(context: Context, columns: LongColumns): Reading {
  const { sheet, options, trace, many } = context;
  const { header, headings, measures } = columns;
  const numeric = columns.premium === undefined ? measures : [...measures, columns.premium];
  const read = numberReader(context, (undecided) => cellsOf(context, header, numeric, undecided));
  const [origins, developments, ...tags] = [columns.origin, columns.development, ...columns.segments].map(
    (column) => new Dictionary(column),
  );
  const reconciliation = new Reconciliation('rows');
  reconciliation.measure = headings[measures[0]];
  const entries: Entry[] = [];
  sheet.scan((row, r) => {
    if (r <= header) return;
    const first = (): number => looseAmount(row[measures[0]], trace.found.decimal);
    if (!columns.keeps(row)) return row.some(Boolean) ? reconciliation.leave('in other segments', first()) : undefined;
    const labelled = (cell: Cell): boolean => isPeriod(cell) || parseAge(cell) !== undefined;
    const familiar =
      (origins.has(row) && developments.has(row)) ||
      (labelled(row[columns.origin]) && labelled(row[columns.development]));
    if (!familiar && isAside(row, columns, reconciliation, first())) return;

    checkWidth(sheet, row, r, columns);
    for (const c of [columns.origin, columns.development])
      if (!familiar && !textOf(row[c])) refuse([], `${cellPlace(sheet, r, c)}: the ${headings[c]} is missing`);
    const values = numeric.map((c) => read(row[c], r, c));
    checkLimit(
      'rows',
      entries.push({
        row: r,
        origin: origins.positionOf(row, r),
        development: developments.positionOf(row, r),
        tags: tags.map((tag) => tag.positionOf(row, r)),
        values,
      }),
    );
  });
  if (entries.length === 0)
    refuse(
      [],
      options.where
        ? `no row has ${Object.entries(options.where)
            .map(([name, value]) => `${name} = ${value}`)
            .join(' and ')}`
        : 'the table is empty: it has headings but no rows',
    );

  const chosen = options.columns?.segments ? tags.map((_, k) => k) : segmentColumns(entries, tags);
  trace.found.columns = { ...trace.found.columns, segments: chosen.map((k) => headings[columns.segments[k]]) };
  trace.marks.push({
    role: 'segment',
    rows: [header, Number.MAX_SAFE_INTEGER],
    columns: chosen.map((k) => columns.segments[k]),
  });
  const segments = [...Map.groupBy(entries, (entry) => chosen.map((k) => entry.tags[k]).join()).values()];
  if (segments.length > 1 && !many) {
    const k = chosen.find((candidate) => tags[candidate].labels.length > 1) ?? 0;
    const by = listText(chosen.map((each) => headings[columns.segments[each]]));
    throw new Question(
      `where.${headings[columns.segments[k]]}`,
      `The table holds ${segments.length} segments, by ${by}.`,
      tags[k].labels.map(({ cell }) => String(cell)),
    );
  }
  checkLimit('triangles', segments.length * measures.length);
  checkLimit('cells', segments.length * measures.length * origins.labels.length * developments.labels.length);

  const filled = origins.labels.map(() => new Set<number>());
  for (const { origin, development, values } of entries)
    if (values.slice(0, measures.length).some(Boolean)) filled[origin].add(development);
  const axes = axesOf(context, {
    origins: origins.labels,
    developments: developments.labels,
    developmentHeading: headings[columns.development],
    filled: filled.map((own) => [...own]),
  });
  const triangles = measures.flatMap((column, measure) => {
    const book = measure === 0 ? reconciliation : new Reconciliation('rows');
    const titled = /increm/i.test(headings[column]) && options.incremental === undefined;
    const incremental = options.incremental ?? (titled || undefined);
    return segments.flatMap((own) => {
      const { amounts, notes } = amountsOf(context, own, measure, column, incremental ?? false, book);
      if (many && amounts.every(({ value }) => value === null)) return [];
      if (titled) notes.push('The amounts are read as incremental, as their heading says.');
      const premium: (number | null)[] = [];
      // A premium can be restated, so the one at the latest valuation stands.
      for (const { origin, values } of own.toSorted(
        (a, b) => axes.timeOf(a.origin, a.development) - axes.timeOf(b.origin, b.development),
      ))
        premium[origin] = values[measures.length] ?? premium[origin];
      const triangle = assemble(context, axes, amounts, book, {
        incremental,
        premium,
        absentIsZero: incremental,
        notes,
      });
      const name = chosen.map((k) => tags[k].labels[own[0].tags[k]].cell).join(' · ');
      return [
        { name: name || headings[column], folder: name && measures.length > 1 ? headings[column] : '', triangle },
      ];
    });
  });
  return { triangles, reconciliation };
}
