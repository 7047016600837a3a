export type Format = 'text' | 'amount' | 'count' | 'percent' | 'factor' | 'decimal' | 'number';

export type Value = number | string | null;

/** Null is a figure that does not exist; '' is a blank. A report may fix the `decimals`, which are never stored. */
export type Cell =
  Value | { value: Value; format?: Format; decimals?: number; muted?: boolean; struck?: boolean; note?: string };

/** Points from a figure to a “check this”. It is put on for showing, and never stored. */
export interface Mark {
  /** The warning's place in the list, from 1. */
  warning: number;
  acknowledged: boolean;
}

/** What a row or a point offers to add to a list of the analysis's input, wherever links have put that list. */
export interface Addition {
  /** What one entry of the list is called. */
  entry: string;
  path: (string | number)[];
  value: { name: string };
}

export interface Column {
  label: string;
  format: Format;
  unit?: string;
}

export interface Table {
  type: 'table';
  title: string;
  columns: Column[];
  rows: Cell[][];
  total?: Cell[];
  /** Makes the table a tree: each row's depth, with children after their parent. */
  depths?: number[];
  note?: string;
  /** By row. */
  additions?: (Addition | null)[];
  /** Each with the labels of the rows and columns that it concerns. */
  marks?: (Mark & { labels: string[] })[];
}

export interface Figure {
  label: string;
  value: Value;
  format: Format;
  decimals?: number;
  note?: string;
  marks?: Mark[];
}

/** The few numbers that a reader wants first. */
export interface Headline {
  type: 'headline';
  figures: Figure[];
}

export interface Axis {
  label: string;
  /** 'text' makes an axis of categories. */
  format: Format;
  log?: boolean;
}

export interface Series {
  name: string;
  mark: 'line' | 'dashed' | 'bar' | 'points' | 'band';
  x: (number | string)[];
  y: (number | null)[];
  /** Where a band or a floating bar starts. */
  base?: (number | null)[];
  /** A name for each point. */
  labels?: string[];
  /** By point. */
  additions?: (Addition | null)[];
  /** Index into the palette; by default the series' own. */
  colour?: number;
  /** Left out of the legend. */
  quiet?: boolean;
}

export interface Chart {
  type: 'chart';
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  stacked?: boolean;
  /** Labelled vertical lines. */
  markers?: { x: number; label: string }[];
  note?: string;
}

export type Exhibit = Table | Headline | Chart;

export interface Section {
  title: string;
  exhibits: Exhibit[];
}

function cellValue(cell: Cell | undefined): Value {
  return cell === undefined ? '' : typeof cell === 'object' && cell !== null ? cell.value : cell;
}

export function cellDetail(cell: Cell | undefined): Exclude<Cell, Value> {
  return typeof cell === 'object' && cell !== null ? cell : { value: cellValue(cell) };
}

/** With the total last, where there is one. */
export function allRows({ rows, total }: Pick<Table, 'rows' | 'total'>): Cell[][] {
  return total ? [...rows, total] : rows;
}

export function columnHeading({ label, unit }: Column): string {
  return unit ? `${label} (${unit})` : label;
}

/** For print, where a unit in every heading would crowd the columns. */
export function tableCaption({ title, columns }: Table): string {
  const unit = columns.find((column) => column.unit)?.unit;
  return unit ? `${title}, amounts in ${unit}` : title;
}

const UNIT_MARKS: Record<string, string> = { thousands: 'k', millions: 'm' };

/** What a document's exhibits are in: "EUR", or "EUR k" where it shows thousands. */
export function amountLabel({ currency, unit }: { currency?: unknown; unit?: unknown }): string {
  const mark = UNIT_MARKS[String(unit)];
  return currency && mark ? `${String(currency)} ${mark}` : String(currency ?? (mark ? unit : ''));
}

/** Puts the document's currency on every amount column, axis and headline figure. */
export function withCurrency(section: Section, currency: unknown): Section {
  if (typeof currency !== 'string' || !currency) return section;
  const labelled = <T extends { label: string; format: Format }>(part: T): T =>
    part.format === 'amount' ? { ...part, label: `${part.label} (${currency})` } : part;
  const exhibits = section.exhibits.map((exhibit): Exhibit => {
    if (exhibit.type === 'chart') return { ...exhibit, x: labelled(exhibit.x), y: labelled(exhibit.y) };
    if (exhibit.type === 'headline') return { ...exhibit, figures: exhibit.figures.map(labelled) };

    const columns = exhibit.columns.map((column) =>
      column.format === 'amount' ? { ...column, unit: currency } : column,
    );
    return { ...exhibit, columns };
  });
  return { ...section, exhibits };
}

export const PALETTE = ['#2563a8', '#d9822b', '#2f9e77', '#c2456b', '#7b61c4', '#1a9cb7', '#9a7b2f', '#6b7785'];

/** What a run shows. It is stored with the run, so that a later release opens it exactly as it was. */
export interface Presentation {
  method: string;
  sections: Section[];
  inputs: Section;
}
