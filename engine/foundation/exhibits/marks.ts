import type { Warning } from '../documents/warning.ts';
import { cellDetail, type Exhibit, type Figure, type Mark, type Section, type Table } from './exhibit.ts';

/** By whole words, so that "XL" is not "XLQS". */
const begins = (label: string, start: string): boolean =>
  label.startsWith(start) && !/^[\p{L}\p{N}]/u.test(label.slice(start.length));

const rowLabels = ({ rows }: Table): string[] =>
  rows.map((row) => cellDetail(row[0]).value).filter((value) => typeof value === 'string');

/** Columns are marked wherever they stand, and all of a table whose title is meant. Rows only in the first table that has them. */
function labelsConcerned(tables: Table[], about: string[]): Map<Table, string[]> {
  const found = tables.map((table) =>
    about.flatMap((start) => {
      const headings = table.columns.map(({ label }) => label);
      const first = tables.find((other) => rowLabels(other).some((label) => begins(label, start)));
      const labels = [...headings, ...(first === table ? rowLabels(table) : [])];
      return begins(table.title, start) ? headings.slice(1) : labels.filter((label) => begins(label, start));
    }),
  );
  return new Map(tables.flatMap((table, k) => (found[k].length ? [[table, [...new Set(found[k])]]] : [])));
}

/** Marks each “check this” on what it is about. One that is about nothing shown goes on the first number. */
export function marked(sections: Section[], warnings: Warning[]): Section[] {
  if (!warnings.some(({ level }) => level === 'check')) return sections;
  const exhibits = sections.flatMap((section) => section.exhibits);
  const figures = exhibits.flatMap((exhibit) => (exhibit.type === 'headline' ? exhibit.figures : []));
  const tables = exhibits.filter((exhibit) => exhibit.type === 'table');
  const [onFigures, onTables] = [new Map<Figure, Mark[]>(), new Map<Table, NonNullable<Table['marks']>>()];
  warnings.forEach(({ level, about = [], acknowledged }, k) => {
    if (level !== 'check') return;
    const mark = { warning: k + 1, acknowledged: Boolean(acknowledged) };
    const holders = labelsConcerned(tables, about);
    for (const [table, labels] of holders) onTables.set(table, [...(onTables.get(table) ?? []), { ...mark, labels }]);
    const own = figures.filter(({ label }) => about.some((start) => begins(label, start)));
    for (const figure of own.length || holders.size
      ? own
      : figures
          .filter(({ format }) => format !== 'text')
          .concat(figures)
          .slice(0, 1))
      onFigures.set(figure, [...(onFigures.get(figure) ?? []), mark]);
  });
  const withMarks = (exhibit: Exhibit): Exhibit => {
    if (exhibit.type === 'table') return onTables.has(exhibit) ? { ...exhibit, marks: onTables.get(exhibit) } : exhibit;
    if (exhibit.type === 'chart') return exhibit;
    return { ...exhibit, figures: exhibit.figures.map((figure) => ({ ...figure, marks: onFigures.get(figure) })) };
  };
  return sections.map((section) => ({ ...section, exhibits: section.exhibits.map(withMarks) }));
}
