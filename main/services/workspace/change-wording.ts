import type { Link } from '#engine/foundation/inputs/links.ts';
import type { Shape } from '#engine/foundation/triangle/shape.ts';

/** What describing a change needs from the user and the workspace. */
export interface Wording {
  /** More changes than this in one table are counted, not listed. */
  mostCells: number;
  number(value: number, unit?: string): string;
  link(link: Link): string;
  /** Of a triangle, or of the one that a link stands for. */
  axes(triangle: unknown): Shape | undefined;
}

export const BLANK = 'blank';

const LONGEST_TEXT = 80;

/** With every digit that was typed, so that two different numbers do not look alike. */
export function numberWriter(locale: string): Wording['number'] {
  const plain = new Intl.NumberFormat(locale, { maximumSignificantDigits: 14 });
  const percent = new Intl.NumberFormat(locale, { maximumSignificantDigits: 14, style: 'percent' });
  return (value, unit) => (unit === 'percent' ? percent : plain).format(value).replace(/\s%/, '%');
}

export function quoted(text: string): string {
  return `“${text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text}”`;
}

/** Nothing, where both read the same. */
export function changeText(place: string, before: string, after: string): string[] {
  return before === after ? [] : [`${place}: ${before} → ${after}`];
}
