import { listText } from '#engine/foundation/exhibits/format.ts';
import { isPeriod } from '#engine/foundation/notation/periods.ts';
import type { Label } from '../calendar/axes.ts';
import { Question } from '../sheets/options.ts';
import type { Context } from '../sheets/reading.ts';
import { isSegmentWord } from '../sheets/words.ts';
import { type LongColumns, markColumns } from './columns.ts';
import type { Entry, LongTable } from './entries.ts';

export interface Segment {
  /** Empty where no column tells segments apart. */
  name: string;
  entries: Entry[];
}

/** A column that could tell segments apart. */
interface Candidate {
  /** Its position in an entry's tags. */
  tag: number;
  column: number;
  heading: string;
  labels: Label[];
}

/** Parts a table's rows into segments. Where only one triangle is welcome, several segments are asked about. */
export function segmentsOf({ options, trace, many }: Context, columns: LongColumns, table: LongTable): Segment[] {
  const candidates = columns.segments.map((column, tag) => ({
    tag,
    column,
    heading: columns.headings[column],
    labels: table.tags[tag],
  }));
  const chosen = options.columns?.segments ? candidates : segmentColumns(table, candidates);
  const chosenColumns = chosen.map(({ column }) => column);
  trace.found.columns = { ...trace.found.columns, segments: chosen.map(({ heading }) => heading) };
  markColumns(trace, columns.header, 'segment', chosenColumns);

  const groups = Map.groupBy(table.entries, (entry) => segmentKey(entry, chosen));
  if (groups.size > 1 && !many) throw whichSegment(groups.size, chosen);
  return [...groups.values()].map((entries) => ({ name: segmentName(entries[0], chosen), entries }));
}

function segmentKey(entry: Entry, by: Candidate[]): string {
  return by.map(({ tag }) => entry.tags[tag]).join();
}

function segmentName(entry: Entry, by: Candidate[]): string {
  return by.map(({ tag, labels }) => labels[entry.tags[tag]].cell).join(' · ');
}

function countSegments(entries: Entry[], by: Candidate[]): number {
  return new Set(entries.map((entry) => segmentKey(entry, by))).size;
}

function countCells(entries: Entry[], by: Candidate[]): number {
  return new Set(entries.map((entry) => `${entry.origin} ${entry.development} ${segmentKey(entry, by)}`)).size;
}

/** Whether each of a column's labels has its own kind of origin: periods, or numbers. */
function partsOrigins(entries: Entry[], { tag, labels }: Candidate, { origins }: LongTable): boolean {
  const dated = origins.map(({ cell }) => isPeriod(cell));
  return (
    new Set(dated).size > 1 &&
    new Set(entries.map(({ origin, tags }) => `${tags[tag]} ${dated[origin]}`)).size === labels.length
  );
}

/** The columns needed to keep the rows apart, with those that merely name the same segments, as a name does a code. */
function segmentColumns(table: LongTable, candidates: Candidate[]): Candidate[] {
  const { entries } = table;
  const varying = candidates.filter(({ labels }) => labels.length > 1 && labels.length < entries.length);
  const needed = fewestColumns(entries, varying);
  // Lines need not share an origin to be different lines.
  if (needed.length === 0)
    return varying.filter((own) => isSegmentWord(own.heading) || partsOrigins(entries, own, table));
  const segments = countSegments(entries, needed);
  return varying.filter((own) => needed.includes(own) || countSegments(entries, [...needed, own]) === segments);
}

/** Drops each column without which no two cells merge, trying those with the most labels first. */
function fewestColumns(entries: Entry[], candidates: Candidate[]): Candidate[] {
  if (candidates.length === 0) return [];
  const cells = countCells(entries, candidates);
  let needed = candidates;
  for (const candidate of candidates.toSorted((a, b) => b.labels.length - a.labels.length)) {
    const without = needed.filter((other) => other !== candidate);
    if (countCells(entries, without) === cells) needed = without;
  }
  return needed;
}

function whichSegment(count: number, by: Candidate[]): Question {
  const { heading, labels } = by.find((own) => own.labels.length > 1) ?? by[0];
  const headings = listText(by.map((own) => own.heading));
  const choices = labels.map(({ cell }) => String(cell));
  return new Question(`where.${heading}`, `The table holds ${count} segments, by ${headings}.`, choices);
}
