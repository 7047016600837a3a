import { refuse } from '#engine/foundation/documents/input-error.ts';
import { type Figure, numberOf, readDigits, shifted } from '#engine/foundation/notation/figures.ts';
import type { Decimal } from '#engine/foundation/notation/numbers.ts';

const MULTIPLES: Record<string, number> = {
  thousand: 3,
  k: 3,
  million: 6,
  mio: 6,
  mn: 6,
  mm: 6,
  m: 6,
  billion: 9,
  bn: 9,
  b: 9,
};
const SIGNS: Record<string, RegExp> = { '€': /EUR/, '£': /GBP/, '¥': /JPY|CNY/, '₹': /INR/, $: /(US|CA|AU|NZ|SG|HK)D/ };
const CURRENCY = String.raw`\p{Sc}|eur|usd|gbp|chf|jpy|cad|aud|nzd|sgd|hkd|sek|nok|dkk|pln|czk|huf|zar|inr|cny`;
const DIGITS = String.raw`(?:\d+|(?=[.,]\d))(?:[.,'’]\d+| \d{3}(?!\d))*(?![.,]?\d)`;
const MULTIPLE = Object.keys(MULTIPLES).join('|');
const PERCENT = `-?${DIGITS} ?(?:%|per ?cent)`;

/** What stands for a figure in the pattern of a clause. Each is one captured group. */
const BLANKS: Record<string, string> = {
  AMOUNT: `(?:(?:${CURRENCY}) ?)?${DIGITS}(?: ?(?:${MULTIPLE}))?(?: ?(?:${CURRENCY}))?`,
  PERCENT,
  NUMBER: DIGITS,
  COUNT: String.raw`\d+|one|two|three|four|five`,
  PRICES: `(?:${PERCENT}|free)(?: ?(?:/|and|then) ?(?:${PERCENT}|free))*`,
  POINTS: `(?:(?:,? ?(?:to|and|/|;|,) ?)?${PERCENT} ?(?:at|@) ?(?:(?:loss ratio|lr) )?${PERCENT}(?: (?:loss ratio|lr))?)+`,
};

/** A clause as a regular expression, in which a space may be left out and a blank's name stands for its figure. */
export function patternOf(clause: string): RegExp {
  const source = clause.replaceAll(' ', ' ?').replace(/[A-Z]{5,}/g, (name) => `(${BLANKS[name]})`);
  return new RegExp(String.raw`^(?:${source})(?![\p{L}\d]| ?%)`, 'iu');
}

const isSameCurrency = (a: string, b: string): boolean =>
  a.includes(b) || Boolean(SIGNS[a]?.test(b)) || Boolean(SIGNS[b]?.test(a));

/** Reads the figures of one slip. */
export class Figures {
  private readonly decimal: Decimal;
  private currency?: string;

  constructor(decimal: Decimal, currency = '') {
    this.decimal = decimal;
    this.currency = new RegExp(CURRENCY, 'iu').exec(currency)?.[0].toUpperCase();
  }

  private digits(text: string): Figure {
    const [digits] = new RegExp(`-?${DIGITS}`, 'u').exec(text) ?? [''];
    return readDigits(digits, this.decimal) ?? refuse([], `“${text}” is not a number.`);
  }

  multiple(text: string): number {
    return MULTIPLES[new RegExp(`\\d ?(${MULTIPLE})`, 'i').exec(text)?.[1].toLowerCase() ?? ''] ?? 0;
  }

  amount(text: string): number {
    for (const [sign] of text.toUpperCase().matchAll(new RegExp(CURRENCY, 'giu'))) {
      this.currency ??= sign;
      if (!isSameCurrency(this.currency, sign)) refuse([], `“${text}” is not in ${this.currency}. Convert it first.`);
    }
    return numberOf(shifted(this.digits(text), this.multiple(text)));
  }

  fraction = (text: string): Figure => shifted(this.digits(text), -2);
  percent = (text: string): number => numberOf(this.fraction(text));
  number = (text: string): number => numberOf(this.digits(text));
  count = (text: string): number =>
    ['one', 'two', 'three', 'four', 'five'].indexOf(text.toLowerCase()) + 1 || Number(text);

  /** Each percentage of a list. "Free" is 0%. */
  percents(text: string): number[] {
    return [...text.matchAll(new RegExp(`(?!,)${PERCENT}|(free)`, 'giu'))].map(([own, free]) =>
      free ? 0 : this.percent(own),
    );
  }
}
