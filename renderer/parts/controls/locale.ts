import { decimalOf } from '#engine/foundation/notation/numbers.ts';

// Some systems report a name such as en-US@posix, which Intl refuses.
export const LOCALE = navigator.language.replace(/[@.].*/, '') || 'en';
export const DECIMAL = decimalOf(LOCALE);
const TIME = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeStyle: 'short' });

export function timeText(time: string): string {
  return TIME.format(new Date(time));
}
