import type { Format } from '#engine/foundation/exhibits/exhibit.ts';
import { formatValue } from '#engine/foundation/exhibits/format.ts';
import { readShortAmount } from '#engine/foundation/notation/figures.ts';
import { type Decimal, decimalEvidence, isBlank, parseNumber } from '#engine/foundation/notation/numbers.ts';
import { DECIMAL, LOCALE } from '../controls/locale.ts';

/** What a cell or a field holds. Text that should be a number is kept as typed, and shown as an error. */
export type Entry = number | string | boolean | Entry[] | null | undefined;

export interface GridCell {
  value: Entry;
  format: Format;
  /** Shown in place of the formatted value. */
  text?: string;
  /** A list of numbers, separated by semicolons. */
  list?: boolean;
  /** Keys and their labels. */
  options?: Record<string, string>;
  readOnly?: boolean;
  error?: string;
  hint?: string;
  /** A class for its look, such as "future" or "struck". */
  tone?: string;
  colour?: string;
}

type Holding = Pick<GridCell, 'value' | 'format' | 'options'>;

/** In full precision, as it is edited and copied. */
export function exactText({ value, format, options }: Holding): string {
  if (Array.isArray(value)) return value.map((entry) => exactText({ value: entry, format })).join('; ') || 'none';
  if (typeof value !== 'number')
    return value === null || value === undefined ? '' : (options?.[String(value)] ?? String(value));
  const text = String(format === 'percent' ? Number((value * 100).toPrecision(15)) : value).replace('.', DECIMAL);
  return format === 'percent' ? `${text}%` : text;
}

export function shownText(cell: Holding & Pick<GridCell, 'text'>): string {
  const { value, format, text } = cell;
  if (text !== undefined) return text;
  if (Array.isArray(value))
    return value.length > 40
      ? `${value.length} values`
      : value.map((entry) => shownText({ value: entry, format })).join('; ') || 'none';
  if (typeof value !== 'number') return exactText(cell);
  if (format === 'percent') return `${(100 * value).toLocaleString(LOCALE, { maximumFractionDigits: 4 })}%`;
  return formatValue(value, format === 'amount' || format === 'count' ? 'number' : format, LOCALE);
}

/** Amounts and counts run into thousands. Factors, rates and parameters seldom do. */
export const isWhole = (format?: Format): boolean => format === 'amount' || format === 'count';

/** A thousand and more in the user's convention, but just what a factor looks like in the other: 1.025 in German. */
export const isDoubtful = (text: string): boolean => /^-?[1-9][.,]\d{3} ?%?$/.test(text) && !text.includes(DECIMAL);

/** `pasted` is the convention of a pasted table. Typing follows the user's own, and 5 in a percentage is 5%. */
export function parseEntry(given: string, cell: Omit<GridCell, 'value'>, pasted?: Decimal): Entry {
  const text = given.trim();
  const chosen = Object.entries(cell.options ?? {}).find((names) =>
    names.some((name) => name.toLowerCase() === text.toLowerCase()),
  );
  if (chosen) return chosen[0];
  const begun = Object.entries(cell.options ?? {}).filter(([, label]) =>
    label.toLowerCase().startsWith(text.toLowerCase()),
  );
  if (cell.format === 'text') return text && !pasted && begun.length === 1 ? begun[0][0] : text || undefined;
  if (cell.list && text.toLowerCase() === 'none') return [];
  if (isBlank(text)) return undefined;
  if (cell.list)
    return text
      .split(/[;\n\t]/)
      .filter((part) => part.trim())
      .map((part) => parseEntry(part, { format: cell.format }, pasted));
  const short = cell.format === 'amount' ? readShortAmount(text, pasted ?? DECIMAL) : undefined;
  if (short !== undefined) return short;
  if (!pasted && !isWhole(cell.format) && isDoubtful(text)) return text;
  const evidence = decimalEvidence(text);
  const number = cell.format === 'percent' && !pasted && !text.includes('%') ? `${text}%` : text;
  return parseNumber(number, pasted ?? (evidence === '.' || evidence === ',' ? evidence : DECIMAL)) ?? text;
}
