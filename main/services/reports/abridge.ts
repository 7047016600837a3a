import type { Chart, Exhibit, Series, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Pack } from './pack.ts';

/** What a format can hold in reasonable time and memory. */
export interface Capacity {
  /** Of one table. */
  columns: number;
  /** Of all tables together, blanks apart. */
  cells: number;
  /** Of one chart, and of all together. */
  points: [number, number];
  /** Where to find the rest. */
  elsewhere: string;
}

/** The row labels, and a year of monthly ages. */
const FIRST_COLUMNS = 13;

/** The most that each may take if the total is to fit. Only the largest are cut. */
export function fairShare(sizes: number[], total: number): number {
  let left = total;
  for (const [k, size] of sizes.toSorted((a, b) => a - b).entries()) {
    const share = left / (sizes.length - k);
    if (size > share) return share;
    left -= size;
  }
  return Infinity;
}

const widthOf = ({ columns: { length } }: Table, { columns }: Capacity): number =>
  length > columns ? FIRST_COLUMNS : length;
const cellsOf = (table: Table, capacity: Capacity): number =>
  sumBy(table.rows, (row) => row.slice(0, widthOf(table, capacity)).filter((cell) => cell !== '').length);
const pointsOf = ({ series }: Chart): number => sumBy(series, ({ x }) => x.length);
const withNote = (note: string | undefined, more: string): string => (note ? `${note} ${more}` : more);

function abridgedTable(table: Table, share: number, capacity: Capacity): Table {
  const cells = cellsOf(table, capacity) > share ? share : Infinity;
  const { rows, columns } = table;
  const width = Math.min(widthOf(table, capacity), Math.max(FIRST_COLUMNS, Math.floor(cells / (rows.length || 1))));
  const height = Math.min(rows.length, Math.ceil(cells / width));
  const cuts = [
    ...(height < rows.length ? [`${amountText(height)} of ${amountText(rows.length)} rows`] : []),
    ...(width < columns.length ? [`${width} of ${columns.length} columns`] : []),
  ];
  if (cuts.length === 0) return table;
  return {
    ...table,
    title: `${table.title} (extract)`,
    columns: columns.slice(0, width),
    rows: rows.slice(0, height).map((row) => row.slice(0, width)),
    total: table.total?.slice(0, width),
    note: withNote(table.note, `Only the first ${cuts.join(' and ')} are shown. ${capacity.elsewhere}`),
  };
}

/** The ends are kept, so that a line still spans its range. */
function thinned(series: Series, every: number): Series {
  const kept = (_: unknown, k: number): boolean => k % every === 0 || k === series.x.length - 1;
  const { x, y, base, labels } = series;
  return { ...series, x: x.filter(kept), y: y.filter(kept), base: base?.filter(kept), labels: labels?.filter(kept) };
}

function abridgedChart(chart: Chart, points: number, { elsewhere }: Capacity): Chart {
  const every = Math.ceil(pointsOf(chart) / points);
  if (every <= 1) return chart;
  return {
    ...chart,
    series: chart.series.map((series) => thinned(series, every)),
    note: withNote(chart.note, `Only one point in ${every} is shown, of ${amountText(pointsOf(chart))}. ${elsewhere}`),
  };
}

/** The pack, cut to what a format can hold. Each exhibit that is cut says so. */
export function abridged(pack: Pack, capacity: Capacity): Pack {
  const all = pack.chapters.flatMap(({ sections }) => sections.flatMap(({ exhibits }) => exhibits));
  const [perChart, allCharts] = capacity.points;
  const tables = all.flatMap((own) => (own.type === 'table' ? cellsOf(own, capacity) : []));
  const charts = all.flatMap((own) => (own.type === 'chart' ? Math.min(perChart, pointsOf(own)) : []));
  const cells = fairShare(tables, capacity.cells);
  const points = Math.min(perChart, fairShare(charts, allCharts));
  const cut = (exhibit: Exhibit): Exhibit => {
    if (exhibit.type === 'table') return abridgedTable(exhibit, cells, capacity);
    return exhibit.type === 'chart' ? abridgedChart(exhibit, points, capacity) : exhibit;
  };
  const chapters = pack.chapters.map((chapter) => ({
    ...chapter,
    sections: chapter.sections.map((section) => ({ ...section, exhibits: section.exhibits.map(cut) })),
  }));
  return { ...pack, chapters, front: pack.front && { ...pack.front, exhibits: pack.front.exhibits.map(cut) } };
}
