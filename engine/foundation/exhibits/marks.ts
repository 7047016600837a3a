import type { Warning } from '../documents/warning.ts';
import { cellDetail, type Exhibit, type Figure, type Mark, type Section, type Table } from './exhibit.ts';

function labelsOf({ columns, rows }: Table): string[] {
  const first = rows.map((row) => cellDetail(row[0]).value).filter((value) => typeof value === 'string');
  return [...columns.map(({ label }) => label), ...first];
}

/**
 * Marks each “check this” on the headline figures that it is about, and on the first table that holds each of its
 * labels. One that is about nothing shown goes on the first figure.
 */
export function marked(sections: Section[], warnings: Warning[]): Section[] {
  if (!warnings.some(({ level }) => level === 'check')) return sections;
  const exhibits = sections.flatMap((section) => section.exhibits);
  const figures = exhibits.flatMap((exhibit) => (exhibit.type === 'headline' ? exhibit.figures : []));
  const tables = exhibits.filter((exhibit) => exhibit.type === 'table');
  const [onFigures, onTables] = [new Map<Figure, Mark[]>(), new Map<Table, NonNullable<Table['marks']>>()];
  warnings.forEach(({ level, about = [], acknowledged }, k) => {
    if (level !== 'check') return;
    const mark = { warning: k + 1, acknowledged: Boolean(acknowledged) };
    const concerns = (label: string, starts = about): boolean => starts.some((start) => label.startsWith(start));
    const holders = new Set(
      about.flatMap((start) => tables.find((table) => labelsOf(table).some((label) => concerns(label, [start]))) ?? []),
    );
    for (const table of holders) {
      const labels = [...new Set(labelsOf(table).filter((label) => concerns(label)))];
      onTables.set(table, [...(onTables.get(table) ?? []), { ...mark, labels }]);
    }
    const own = figures.filter(({ label }) => concerns(label));
    for (const figure of own.length || holders.size ? own : figures.slice(0, 1))
      onFigures.set(figure, [...(onFigures.get(figure) ?? []), mark]);
  });
  const withMarks = (exhibit: Exhibit): Exhibit => {
    if (exhibit.type === 'table') return onTables.has(exhibit) ? { ...exhibit, marks: onTables.get(exhibit) } : exhibit;
    if (exhibit.type === 'chart') return exhibit;
    return { ...exhibit, figures: exhibit.figures.map((figure) => ({ ...figure, marks: onFigures.get(figure) })) };
  };
  return sections.map((section) => ({ ...section, exhibits: section.exhibits.map(withMarks) }));
}
