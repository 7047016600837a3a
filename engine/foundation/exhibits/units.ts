import { type Axis, type Cell, cellDetail, type Chart, type Exhibit, type Figure } from './exhibit.ts';

export const UNITS = { units: 'As the data', thousands: 'Thousands', millions: 'Millions' } as const;
export type Unit = keyof typeof UNITS;
export const UNIT_SIZES: Record<Unit, number> = { units: 1, thousands: 1e3, millions: 1e6 };

export interface Shown extends Pick<Figure, 'format' | 'decimals'> {
  value: number;
}

/** Changes each number of a table or a headline. `row` is empty in a headline. */
export function withNumbers(
  exhibit: Exhibit,
  change: (number: Shown, label: string, row: Cell[]) => Partial<Shown> | undefined,
): Exhibit {
  if (exhibit.type === 'chart') return exhibit;
  if (exhibit.type === 'headline') {
    const figures = exhibit.figures.map(({ value, ...figure }) => ({
      ...figure,
      value,
      ...(typeof value === 'number' && change({ ...figure, value }, figure.label, [])),
    }));
    return { ...exhibit, figures };
  }
  const changed = (row: Cell[]): Cell[] =>
    row.map((cell, c) => {
      const { value, format = exhibit.columns[c].format, decimals } = cellDetail(cell);
      const shown = typeof value === 'number' && change({ value, format, decimals }, exhibit.columns[c].label, row);
      return shown ? { ...cellDetail(cell), ...shown } : cell;
    });
  return { ...exhibit, rows: exhibit.rows.map(changed), total: exhibit.total && changed(exhibit.total) };
}

function scaledChart(chart: Chart, size: number): Chart {
  const along =
    ({ format }: Axis) =>
    <T>(value: T): T =>
      format === 'amount' && typeof value === 'number' ? ((value / size) as T) : value;
  const [x, y] = [along(chart.x), along(chart.y)];
  return {
    ...chart,
    series: chart.series.map((own) => ({ ...own, x: own.x.map(x), y: own.y.map(y), base: own.base?.map(y) })),
    markers: chart.markers?.map((marker) => ({ ...marker, x: x(marker.x) })),
  };
}

/** With its amounts divided by `size`. */
export function scaledExhibit(exhibit: Exhibit, size: number): Exhibit {
  if (exhibit.type === 'chart') return scaledChart(exhibit, size);
  return withNumbers(exhibit, ({ value, format }) => (format === 'amount' ? { value: value / size } : undefined));
}
