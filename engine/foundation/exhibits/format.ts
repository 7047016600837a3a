import {
  allRows,
  type Cell,
  cellDetail,
  type Figure,
  type Format,
  type Headline,
  type Mark,
  type Table,
  type Value,
} from './exhibit.ts';

export const ABSENT = 'n/a';

const formatters = new Map<string, Intl.NumberFormat>();

function optionsFor(format: Format, decimals: number): Intl.NumberFormatOptions {
  const fixed = (digits: number): Intl.NumberFormatOptions => ({
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
  if (format === 'percent') return { style: 'percent', ...fixed(decimals) };
  return format === 'number' || format === 'text' ? { maximumFractionDigits: decimals } : fixed(decimals);
}

/** The decimals of a format. Amounts lose theirs once the largest beside them, `scale`, is in the ten thousands. */
export function decimalsOf(format: Format, value: number, scale = Math.abs(value)): number {
  const size = Math.abs(value);
  if (format === 'amount') return scale >= 10_000 ? 0 : 2;
  if (format === 'percent') return size > 0 && size < 0.0001 ? 4 : 2;
  if (format === 'count') return 0;
  if (format === 'factor') return 4;
  if (format === 'decimal') return 2;
  return size >= 100 ? 2 : size >= 1 ? 4 : 6;
}

export function formatValue(value: Value, format: Format, locale = 'en', scale?: number, fixed?: number): string {
  if (typeof value === 'string') return value;
  if (value === null || !Number.isFinite(value)) return ABSENT;
  const decimals = fixed ?? decimalsOf(format, value, scale);
  const key = `${locale} ${format} ${decimals}`;
  let formatter = formatters.get(key);
  if (!formatter) {
    formatter = new Intl.NumberFormat(locale, { ...optionsFor(format, decimals), signDisplay: 'negative' });
    formatters.set(key, formatter);
  }
  // Some conventions put a space before the sign, which sentences and inputs do not have.
  return format === 'percent' ? formatter.format(value).replace(/\s%/, '%') : formatter.format(value);
}

/** The largest amount in a table, so that all its amounts get the same decimals. */
export function amountScale({ columns, rows }: Table): number {
  let scale = 0;
  for (const row of rows) {
    row.forEach((cell, j) => {
      const { value, format = columns[j].format } = cellDetail(cell);
      if (format === 'amount' && typeof value === 'number') scale = Math.max(scale, Math.abs(value));
    });
  }
  return scale;
}

export function cellFormatter(table: Table, locale: string): (cell: Cell | undefined, column: number) => string {
  const scale = amountScale(table);
  return (cell, column) => {
    const { value, format = table.columns[column].format, decimals } = cellDetail(cell);
    return formatValue(value, format, locale, scale, decimals);
  };
}

/** A headline's amounts share their decimals, as a table's do. */
export function figureText({ figures }: Headline, { value, format, decimals }: Figure, locale: string): string {
  const scale = Math.max(0, ...figures.map((own) => (own.format === 'amount' ? Math.abs(Number(own.value)) : 0)));
  return formatValue(value, format, locale, scale, decimals);
}

export function marksText(marks: Mark[]): string {
  const open = marks.filter(({ acknowledged }) => !acknowledged);
  const numbers = (open.length ? open : marks).map(({ warning }) => String(warning));
  return `${open.length ? 'Check this' : 'Acknowledged'}: warning${numbers.length > 1 ? 's' : ''} ${listText(numbers)}`;
}

/** What stands under a headline figure: why it is absent, and the warnings about it. */
export function figureRemarks({ value, note, marks }: Figure): string[] {
  return [...(value === null && note ? [note] : []), ...(marks ? [marksText(marks)] : [])];
}

/** The distinct reasons attached to a table's cells, for media that cannot show them on hover. */
export function tableNotes(table: Table): string[] {
  const cells = allRows(table).flat().map(cellDetail);
  const reasons = cells.flatMap(({ value, note }) => (note && value === null ? [`${ABSENT}: ${note}`] : []));
  const marks = (table.marks ?? []).map((mark) => `${marksText([mark])}, on ${listText(mark.labels)}.`);
  return [...marks, ...(table.note ? [table.note] : []), ...new Set(reasons)];
}

/** A rate inside a label or a sentence: 99.5%. Needs no locale data, which is slow to load. */
export function percentText(fraction: number): string {
  return `${Number((fraction * 100).toPrecision(4))}%`;
}

export function amountText(value: number): string {
  const rounded = Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4));
  return String(rounded).replace(/^-?\d+/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** "a, b and c", cut short where the list is long. */
export function listText(items: readonly string[], most = 6): string {
  if (items.length > most) return `${items.slice(0, most).join(', ')} and ${items.length - most} more`;
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items[items.length - 1]}` : items.join('');
}
