import { table } from '#engine/foundation/exhibits/build.ts';
import type { Section } from '#engine/foundation/exhibits/exhibit.ts';
import { marked } from '#engine/foundation/exhibits/marks.ts';
import { type Unit, withNumbers } from '#engine/foundation/exhibits/units.ts';
import type { Close } from '#engine/subjects/close/close.ts';
import { judgementsOf } from '#engine/subjects/reserving/review/judgements.ts';
import type { ReserveInput } from '#engine/subjects/reserving/review/schema.ts';
import type { RunDetail } from '../workspace/history.ts';
import type { Preset } from './choices.ts';
import { largestRows } from './largest-rows.ts';
import { toPrecision } from './precision.ts';
import { inUnit, roundedToUnit, withExhibits, withNote } from './rounding.ts';

function judgementSections({ kind, input, presentation }: RunDetail): Section[] {
  if (kind !== 'reserve' || presentation.sections.some(({ title }) => title === 'Judgements')) return [];
  const rows = judgementsOf(input as ReserveInput);
  const listed = table('Judgements and their reasons', rows, [
    ['Judgement', 'text', ({ text }) => text],
    ['Reason', 'text', ({ reason }) => reason ?? ''],
  ]);
  return rows.length ? [{ title: 'Judgements', exhibits: [listed] }] : [];
}

function leadingAmount(sections: Section[]): number {
  const figures = sections.flatMap(({ exhibits }) => exhibits.flatMap((own) => ('figures' in own ? own.figures : [])));
  return Number(figures.find(({ format }) => format === 'amount')?.value ?? 1);
}

function forBoard(sections: Section[], run: RunDetail): Section[] {
  const lines = run.kind === 'close' ? (run.result as unknown as Close).lines : undefined;
  const sizes = lines && new Map(lines.map(({ name, gross }) => [name, gross.reserve]));
  return withExhibits(sections, (exhibit) => {
    const cut = exhibit.type === 'table' ? largestRows(exhibit, sizes) : exhibit;
    return lines ? withNumbers(cut, ({ format }) => (format === 'percent' ? { decimals: 1 } : undefined)) : cut;
  });
}

/** A close's chart has room for its largest lines alone. */
function withCutCharts(sections: Section[], { kind, result }: RunDetail): Section[] {
  if (kind !== 'close') return sections;
  const count = (result as unknown as Close).lines.length;
  return withExhibits(sections, (own) =>
    own.type === 'chart' && own.title.endsWith('by line') && !own.note && own.series[0].x.length < count
      ? withNote(own, `The ${own.series[0].x.length} largest of ${count} lines.`)
      : own,
  );
}

/** A page may begin with any exhibit, far from the heading that says whether it is ceded or net. */
function withSides(sections: Section[], { kind }: RunDetail): Section[] {
  return sections.flatMap((section) => {
    const side = kind === 'close' && /^(Ceded|Net):/.exec(section.title)?.[1];
    if (!side) return section;
    return withExhibits([section], (own) =>
      own.type === 'headline' || own.title.startsWith(side)
        ? own
        : { ...own, title: `${side}: ${own.title[0].toLowerCase()}${own.title.slice(1)}` },
    );
  });
}

/** A run's sections as a preset prints them. A close's, and those of a document with a unit, are stored in it, and all others in whole amounts. */
export function shownSections(run: RunDetail, preset: Preset, unit?: Unit, currency = ''): Section[] {
  const { kind, input, seed, presentation, warnings } = run;
  const stored = withSides(
    withCutCharts([...marked(presentation.sections, warnings), ...judgementSections(run)], run),
    run,
  );
  const precise = seed !== null && preset !== 'audit' ? toPrecision(stored, input, run.result) : stored;
  const cut = preset === 'board' ? forBoard(precise, run) : precise;
  if (!unit) return cut;
  const scaled = kind === 'close' || input.unit ? cut : inUnit(cut, String(input.currency ?? currency), unit);
  return roundedToUnit(scaled, leadingAmount(scaled));
}
