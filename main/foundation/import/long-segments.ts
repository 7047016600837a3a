import { listText } from '#engine/foundation/exhibits/format.ts';
import type { Label } from './axes.ts';
import { type LongColumns, markColumns } from './long-columns.ts';
import type { Entry, LongTable } from './long-entries.ts';
import { Question } from './options.ts';
import type { Context } from './reading.ts';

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
  const chosen = options.columns?.segments ? candidates : segmentColumns(table.entries, candidates);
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

/** The columns needed to keep the rows apart, with those that merely name the same segments, as a name does a code. */
function segmentColumns(entries: Entry[], candidates: Candidate[]): Candidate[] {
  const varying = candidates.filter(({ labels }) => labels.length > 1 && labels.length < entries.length);
  const needed = fewestColumns(entries, varying);
  if (needed.length === 0) return [];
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
