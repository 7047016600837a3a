export type Decimal = '.' | ',';

const PLAIN: Record<Decimal, RegExp> = { '.': /^-?\d+(?:\.\d+)?$/, ',': /^-?\d+$/ };
const CURRENCY =
  /\p{Sc}|^(?:[A-Z]{1,2}(?=\p{Sc})|R(?= )|Rs\.?|(?:EUR|USD|GBP|CHF|JPY|CAD|AUD|SEK|NOK|DKK|PLN|CZK|HUF|ZAR|INR|CNY|kr\.?|Fr\.|zł|Kč))|(?:EUR|USD|GBP|CHF|JPY|CAD|AUD|SEK|NOK|DKK|PLN|CZK|HUF|ZAR|INR|CNY|kr\.?|zł|Kč|Ft)$/gu;

function grammar(decimal: Decimal): RegExp {
  const [point, separator] = decimal === '.' ? ['\\.', `[,'’ ]`] : [',', `[.'’ ]`];
  // Groups of three, or the Indian twos that end in a three.
  const grouped = `[1-9]\\d{0,2}(?:${separator}\\d{3})+|[1-9]\\d?(?:,\\d{2})+,\\d{3}(?!,)`;
  return new RegExp(
    `^(${decimal === '.' ? grouped : grouped.split('|')[0]}|\\d*)(?:${point}(\\d*))?(?:[eE]([+-]?\\d+))?$`,
  );
}
const GRAMMAR: Record<Decimal, RegExp> = { '.': grammar('.'), ',': grammar(',') };

/** Most cells are such, and need no cleaning. */
export const PLAIN_CELL = /^[\w.-]*$/;

/** Takes off what spreadsheets and hurried typing put around a value. */
export function tidy(text: string): string {
  if (PLAIN_CELL.test(text)) return text;
  return text
    .replace(/[\u200b-\u200f\ufeff]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^="(.*)"$|^'(?=[\d(-])|^"(.*)"$/, '$1$2');
}

/** The number under one convention, or undefined if the text is not one. "5%" is 0.05. */
export function parseNumber(text: string, decimal: Decimal): number | undefined {
  if (text.length < 30 && PLAIN[decimal].test(text)) return Number(text);
  const bare = (part: string): string => part.replace(CURRENCY, '').trim();
  // "645.–" is a whole amount, and no trailing minus.
  let rest = bare(tidy(text).replace(/[−–—]/g, '-')).replace(/(?<=\d[.,])-{1,2}(?=\)?$)/, '00');
  const signed = /^\((.*)\)$|^-(.*)$|^(.*)-$/.exec(rest);
  rest = bare(signed ? (signed[1] ?? signed[2] ?? signed[3]) : rest.replace(/^\+/, ''));
  const percent = rest.endsWith('%');
  const match = GRAMMAR[decimal].exec(percent ? rest.slice(0, -1).trimEnd() : rest);
  if (!match || !(match[1] || match[2])) return undefined;
  const value = Number(
    `${match[1].replace(/\D/g, '')}.${match[2] ?? ''}0e${Number(match[3] ?? 0) - (percent ? 2 : 0)}`,
  );
  return Number.isFinite(value) ? (signed && value ? -value : value) : undefined;
}

/** What one cell says about the table's convention. "1.250" is ambiguous; "1250" is neutral. */
export function decimalEvidence(text: string): Decimal | 'ambiguous' | 'neutral' | undefined {
  const [point, comma] = [parseNumber(text, '.'), parseNumber(text, ',')];
  if (point === undefined) return comma === undefined ? undefined : ',';
  return comma === undefined ? '.' : point === comma ? 'neutral' : 'ambiguous';
}

const BLANK = /^(?:|[-–—−]+|\.|n\.?\/?a\.?|#n\/a|#n\/d|#nv|#n\/b|nan|null|none|x{3,}|\p{Sc} ?-|- ?\p{Sc})$/iu;

/** An empty cell, or one of the marks that people put in its place. */
export function isBlank(cell: string | number | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && BLANK.test(tidy(cell)));
}

export function decimalOf(locale: string): Decimal {
  return new Intl.NumberFormat(locale).format(0.5).includes(',') ? ',' : '.';
}
