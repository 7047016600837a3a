import {
  allRows,
  cellDetail,
  type Chart,
  columnHeading,
  type Exhibit,
  type Format,
  type Headline,
  type Presentation,
  type Table,
  type Value,
} from '../exhibits/exhibit.ts';

/** One thing that a report prints, and where a reader finds it. */
export interface Printed {
  section: string;
  exhibit: string;
  row: string;
  column: string;
  value: Value;
  /** The same number reads a hundred times larger as a percentage. */
  percent?: boolean;
}

type Entry = Omit<Printed, 'section' | 'exhibit'>;

const words = (column: string, text: string | undefined, row = ''): Entry[] =>
  text ? [{ row, column, value: text }] : [];

function ofHeadline({ figures }: Headline): Entry[] {
  return figures.flatMap(({ label, value, format, note }) => [
    { row: label, column: '', value, percent: format === 'percent' },
    ...words('note', note, label),
  ]);
}

function ofTable(table: Table): Entry[] {
  return allRows(table).flatMap((cells) => {
    const row = String(cellDetail(cells[0]).value);
    return cells.flatMap((cell, c) => {
      const { value, format = table.columns[c].format, note } = cellDetail(cell);
      const column = columnHeading(table.columns[c]);
      return [{ row, column, value, percent: format === 'percent' }, ...words(`${column}, note`, note, row)];
    });
  });
}

function ofChart({ x, y, series, markers = [] }: Chart): Entry[] {
  const points = (row: string, axis: string, values: Value[] = [], format: Format): Entry[] =>
    values.map((value, k) => ({ row, column: `${axis} of point ${k + 1}`, value, percent: format === 'percent' }));
  return [
    ...words('x axis', x.label),
    ...words('y axis', y.label),
    ...series.flatMap((drawn) => [
      ...points(drawn.name, 'x', drawn.x, x.format),
      ...points(drawn.name, 'y', drawn.y, y.format),
      ...points(drawn.name, 'base', drawn.base, y.format),
      ...points(drawn.name, 'label', drawn.labels, 'text'),
    ]),
    ...markers.map((marker) => ({ row: marker.label, column: 'marker', value: marker.x })),
  ];
}

function entriesOf(exhibit: Exhibit): Entry[] {
  if (exhibit.type === 'headline') return ofHeadline(exhibit);
  return [...(exhibit.type === 'table' ? ofTable(exhibit) : ofChart(exhibit)), ...words('note', exhibit.note)];
}

export function printedIn({ method, sections, inputs }: Presentation): Printed[] {
  const exhibits = [...sections, inputs].flatMap(({ title: section, exhibits: all }) =>
    all.flatMap((exhibit) => {
      const title =
        exhibit.type === 'headline'
          ? 'Headline'
          : exhibit.type === 'chart'
            ? `${exhibit.title} (chart)`
            : exhibit.title;
      return entriesOf(exhibit).map((entry) => ({ section, exhibit: title, ...entry }));
    }),
  );
  return [{ section: 'Method', exhibit: '', row: '', column: '', value: method }, ...exhibits];
}

export function placeText({ section, exhibit, row, column }: Printed): string {
  return [section, exhibit, row, column].filter(Boolean).join(' › ');
}
