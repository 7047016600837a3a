import {
  amountLabel,
  type Axis,
  type Cell,
  cellDetail,
  type Chart,
  type Exhibit,
  type Figure,
  type Format,
  type Section,
  type Table,
  withCurrency,
} from '#engine/foundation/exhibits/exhibit.ts';
import { type Unit, UNIT_SIZES } from '#engine/subjects/close/company.ts';

export function withExhibits(sections: Section[], change: (exhibit: Exhibit) => Exhibit): Section[] {
  return sections.map((section) => ({ ...section, exhibits: section.exhibits.map(change) }));
}

export function withNote<T extends Table | Chart>(exhibit: T, more: string): T {
  return { ...exhibit, note: exhibit.note ? `${exhibit.note} ${more}` : more };
}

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

export function withoutCurrency(exhibit: Exhibit, currency: string): Exhibit {
  const suffix = ` (${currency})`;
  const bare = <T extends { label: string; format: Format }>(part: T): T =>
    part.format === 'amount' && part.label.endsWith(suffix)
      ? { ...part, label: part.label.slice(0, -suffix.length) }
      : part;
  if (exhibit.type === 'chart') return { ...exhibit, x: bare(exhibit.x), y: bare(exhibit.y) };
  return exhibit.type === 'headline' ? { ...exhibit, figures: exhibit.figures.map(bare) } : exhibit;
}

/** No heading of such a table says what its amounts are in. */
const hidesUnit = ({ columns, rows }: Table): boolean =>
  columns.every(({ format }) => format !== 'amount') &&
  rows.flat().some((cell) => cellDetail(cell).format === 'amount');

/** An amount for each claim would be rounded away in a company's unit. */
const isPerClaim = (exhibit: Exhibit): boolean =>
  exhibit.type !== 'headline' && /\baverage cost\b/i.test(exhibit.title);

/** Exhibits that were stored in whole amounts of `currency`, in the company's unit. */
export function inUnit(sections: Section[], currency: string, unit: Unit): Section[] {
  if (unit === 'units') return sections;
  const [size, label] = [UNIT_SIZES[unit], amountLabel({ currency: currency || undefined, unit })];
  const scaled = (stored: Exhibit): Exhibit => {
    const exhibit = withoutCurrency(stored, currency);
    if (exhibit.type === 'chart') return scaledChart(exhibit, size);
    const noted = exhibit.type === 'table' && hidesUnit(exhibit) ? withNote(exhibit, `Amounts in ${label}.`) : exhibit;
    return withNumbers(noted, ({ value, format }) => (format === 'amount' ? { value: value / size } : undefined));
  };
  return sections.map((section) => ({
    ...section,
    exhibits: section.exhibits.flatMap((stored) =>
      isPerClaim(stored)
        ? withCurrency({ ...section, exhibits: [withoutCurrency(stored, currency)] }, currency).exhibits
        : withCurrency({ ...section, exhibits: [scaled(stored)] }, label).exhibits,
    ),
  }));
}

/** Whole units, unless that would leave the leading figure fewer than three digits. */
export function roundedToUnit(sections: Section[], leading: number): Section[] {
  const size = Math.abs(leading);
  const decimals = size >= 100 || size === 0 ? 0 : size >= 10 ? 1 : 2;
  return withExhibits(sections, (exhibit) =>
    withNumbers(exhibit, (number) =>
      number.format === 'amount' ? { decimals: Math.min(decimals, number.decimals ?? decimals) } : undefined,
    ),
  );
}
