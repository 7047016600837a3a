import { largest } from '../numerics/arrays.ts';
import { daysIn, type Month } from './calendar.ts';
import { tidy } from './numbers.ts';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** A period of `span` months from `month`, or, with a span of 0, a day. */
export interface When {
  month: Month;
  span: number;
  day: number;
}

// English, German, French, Italian, Spanish and Dutch, without accents.
const MONTHS = [
  /^(jan|gen|ene)/,
  /^(feb|fev)/,
  /^(mar|mrz|maa|mrt|maer)/,
  /^(apr|avr|abr)/,
  /^(may|mai|mag|mei)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|aou|ago)/,
  /^(sep|set)/,
  /^(oct|okt|ott)/,
  /^nov/,
  /^(dec|dez|dic)/,
];
const NOT_MONTHS = /^(marine|margin|market|settle|general|main|declar|separat)/;

/** What is written around a first or a last origin: "2015 & prior", "<=2015", "2025 YTD". */
export const QUALIFIER = /^(<=|≤) ?(?=\d{4}$)|(?<=\d{4}) ?\(?(ytd|(&|and|\+) ?(prior|earlier|before))\)?$/i;
const COUNTING = 'one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen'.split(' ');

const fullYear = (digits: string): number =>
  digits.length === 4 ? Number(digits) : Number(digits) + (Number(digits) < 70 ? 2000 : 1900);
const isYear = (year: number): boolean => year >= 1900 && year < 2200;

function period(digits: string, index: number, span: number): When | undefined {
  const year = fullYear(digits);
  return isYear(year) && index >= 1 && index <= 12 / span
    ? { month: year * 12 + (index - 1) * span, span, day: 0 }
    : undefined;
}

function date(year: string, month: number, day: string): When | undefined {
  const found = period(year, month, 1);
  return found && Number(day) >= 1 && Number(day) <= daysIn(found.month)
    ? { month: found.month, span: 0, day: Number(day) }
    : undefined;
}

/** Cells that `simplified` would leave as they are: a whole number, an amount too large for a year, or one word. */
const SIMPLE = /^(?:\d+|\d{5,}\.\d+|[a-z]+)$/;

const FIGURES = /^[\d./-]+$/;

function simplified(cell: string | number): string {
  if (SIMPLE.test(String(cell))) return String(cell);
  const text = tidy(String(cell)).toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
  return text
    .replace(/[ t:]\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([ap]m|z|utc|[+-]\d\d:?\d\d)?$/, '')
    .replace(/^(\d{4})[.,]0+$/, '$1')
    .replace(/^(2)[,.' ](0\d\d)$|^(1)[,.' ](9\d\d)$/, '$1$2$3$4')
    .replace(/\*+$|(?<=\d) ?(\([a-z1-9]\)|[¹²³†]+)$|(?<=\d\. ?\d\d?)\.$/, '')
    .replace(QUALIFIER, '');
}

function namedMonth(text: string): When | undefined {
  const words = text.match(/[a-z]{3,}/g)?.filter((word) => !NOT_MONTHS.test(word)) ?? [];
  const month = 1 + MONTHS.findIndex((pattern) => words.some((word) => pattern.test(word)));
  const numbers = text.match(/\d+/g) ?? [];
  if (!month || numbers.some(({ length }) => length === 3 || length > 4)) return undefined;
  const [first = '', second] = numbers;
  if (numbers.length === 1) return first.length > 1 ? period(first, month, 1) : undefined;
  if (numbers.length !== 2) return undefined;
  return first.length === 4 ? date(first, month, second) : second.length > 1 ? date(second, month, first) : undefined;
}

const ROMAN = ['i', 'ii', 'iii', 'iv'];
const FINANCIAL_YEAR = /fy ?'?(?=\d)|(?<!\d)(?:\d{4}|\d\d)[/–-](?=(?:\d{4}|\d\d)(?!\d))/;

/** Whether a quarter or half-year is counted from the start of a financial year: "Q1 FY23", "2022/23 Q1". */
export const isFinancial = (cell: string | number): boolean =>
  /[qh]/.test(simplified(cell)) && FINANCIAL_YEAR.test(simplified(cell));

function partOfYear(text: string): When | undefined {
  const marked = (/[qh]/.test(text) ? text.replace(FINANCIAL_YEAR, '') : text)
    .replace(/(?<=\b[1-4])(st|nd|rd|th|er|e)\b/, '')
    .replace(/quarter|quartal|qtr|trimestre|trim\.?|kwartaal/, 'q')
    .replace(
      /(?<=^|[\d ./-])q?(iv|i{1,3})(?:\.? ?q)?(?=$|[\d ./-])/,
      (_, roman: string) => `q${ROMAN.indexOf(roman) + 1}`,
    )
    .replace(/half(-?year)?|halbjahr|semestre|hy|hj/, 'h')
    .replace(/^(ay|uy|py|cy|fy|aq|uq) ?(?=\d{2}|[qh])/, '')
    .replace(/[ ./'_-]+/g, ' ');
  const match =
    /^(?<y>\d{4}|\d\d) ?(?<u>[qthsm]) ?(?<n>\d\d?)$/.exec(marked) ??
    /^(?<u>[qths]) ?(?<n>\d) ?(?<y>\d{4}|\d\d)$/.exec(marked) ??
    /^(?<n>\d) ?(?<u>[qthsm]) ?(?<y>\d{4}|\d\d)$/.exec(marked) ??
    /^(?<y>\d{4}) (?<n>\d) ?(?<u>[qh])$/.exec(marked);
  if (!match?.groups) return undefined;
  const { y, u, n } = match.groups;
  return period(y, Number(n), u === 'm' ? 1 : 'qt'.includes(u) ? 3 : 6);
}

/** The first year of "2017/18" or "2017-2018". Only a whole column can tell "2011-12" from a month. */
export function splitYear(cell: string | number): number | undefined {
  const match = /^[a-z ]*(\d{4}) ?[/–-] ?(\d{4}|\d\d)$/.exec(simplified(cell));
  return match && isYear(Number(match[1])) && (Number(match[1]) + 1) % 100 === Number(match[2]) % 100
    ? Number(match[1])
    : undefined;
}

/** Labels such as 20231, 2023-1 or 2023.09 mean something only as a whole column. Gives them in a plain spelling. */
export function spelledOut(cells: (string | number)[]): (string | number)[] {
  const parts = cells.map((cell) => /^((?:19|20)\d\d)([-./ ]?)(\d\d?)$/.exec(tidy(String(cell))));
  if (!parts.every((match) => match !== null)) return cells;
  const numbers = parts.map(([, , , number]) => number);
  // The number at which the year turns tells quarters and half-years from months.
  const most = largest(numbers.map(Number));
  const turns =
    new Set(parts.map(([, year]) => year)).size > 1 && [1, most - 1].every((own) => numbers.map(Number).includes(own));
  const unit = turns && { 2: 'H', 4: 'Q' }[most];
  if (unit) return parts.map(([, year, , number]) => `${year} ${unit}${Number(number)}`);
  return parts.every(([, , mark, number]) => mark === '.' && number.length === 2)
    ? parts.map(([, year, , number]) => `${year}-${number}`)
    : cells;
}

/** A year, half-year, quarter, month or date in the usual spellings. `order` decides only dates such as 03/04/2021. */
export function parseWhen(cell: string | number, order: DateOrder): When | undefined {
  const whole = simplified(cell);
  if (!/\d/.test(whole)) return undefined;
  const special = /[a-z]/.test(whole) && (partOfYear(whole) ?? namedMonth(whole));
  if (special) return special;
  const short = /^(?:ay|uy|py|cy|fy|yoa) ?'?(\d\d)$/.exec(whole);
  if (short) return period(short[1], 1, 12);
  const text = FIGURES.test(whole)
    ? whole
    : whole.replace(/^\p{L}[\p{L} ._:/-]*/u, '').replace(/ ?(ay|uy|yoa|年)$/, '');
  const parts = text.split(/[./-] ?| /);
  if (!parts.every((part) => /^\d+$/.test(part))) return undefined;
  const [a, b, c] = parts;
  if (parts.length === 1) {
    if (a.length === 4) return period(a, 1, 12);
    if (a.length === 6) return period(a.slice(0, 4), Number(a.slice(4)), 1);
    return a.length === 8 ? date(a.slice(0, 4), Number(a.slice(4, 6)), a.slice(6)) : undefined;
  }
  if (parts.length === 2) {
    // With a point, 2017.1 could as well be an amount.
    if (a.length === 4) return b.length <= 2 && !text.includes('.') ? period(a, Number(b), 1) : undefined;
    return b.length === 4 && a.length <= 2 ? period(b, Number(a), 1) : undefined;
  }
  if (parts.length !== 3 || b.length > 2) return undefined;
  if (a.length === 4 || (order === 'ymd' && a.length === 2 && c.length <= 2)) return date(a, Number(b), c);
  if (c.length !== 2 && c.length !== 4) return undefined;
  return order === 'mdy' ? date(c, Number(a), b) : order === 'dmy' ? date(c, Number(b), a) : undefined;
}

/** Whether the cell is a period or a date under some reading. */
export function isPeriod(cell: string | number | undefined): boolean {
  if (cell === undefined || cell === '') return false;
  return Boolean(parseWhen(cell, 'dmy') ?? parseWhen(cell, 'mdy') ?? splitYear(cell));
}

/** A period, or the first or last day of a month: what a snapshot is labelled with, and a transaction rarely is. */
export function isBoundary({ month, span, day }: When): boolean {
  return span > 0 || day === 1 || day === daysIn(month);
}

export interface Age {
  value: number;
  /** In months, where the words say. */
  unit?: number;
  /** Written as "12-24". */
  from?: number;
}

export function unitIn(words: string): number | undefined {
  if (/month|monat|mois|mesi|meses|maand|mth|\bmos?\b|^m$/.test(words)) return 1;
  if (/quarter|quartal|qtr|trimest|^d?q$/.test(words)) return 3;
  return /half|halbjahr|semest/.test(words)
    ? 6
    : /year|jahr|annee|anno|jaar|\byrs?\b|^d?y$/.test(words)
      ? 12
      : undefined;
}

/** A development age with any words around it: "12", "Dev 3", "24 months", "N+1", "0-12". */
export function parseAge(cell: string | number | undefined): Age | undefined {
  if (cell === undefined) return undefined;
  if (/^\d{1,4}$/.test(String(cell))) return Number(cell) > 1200 ? undefined : { value: Number(cell) };
  // The wording of the development table in published accounts.
  const text = simplified(cell)
    .replace(/^n$/, '0')
    .replace(/^(at )?(the )?end of (the )?(accident|underwriting|origin|reporting) year$/, '0 years')
    .replace(/^[a-z]+(?= years? later$)/, (word) =>
      COUNTING.includes(word) ? String(COUNTING.indexOf(word) + 1) : word,
    );
  if (!/\d/.test(text) || /\d{5}\./.test(text)) return undefined;
  const match = /^([\p{L} ._#:+(-]*?)(?:(\d{1,4}) ?(?:-|–|to) ?)?(\d{1,4})(?:[.,]0+)?([\p{L} ._+&)]*)$/u.exec(text);
  if (!match || Number(match[3]) > 1200 || /^[ (]*-$/.test(match[1])) return undefined;
  return {
    value: Number(match[3]),
    unit: unitIn(`${match[1]} ${match[4]}`.replace(/[._]/g, ' ').trim()),
    from: match[2] === undefined ? undefined : Number(match[2]),
  };
}
