import { decimalOf } from '#engine/foundation/notation/numbers.ts';

// Some systems report a name such as en-US@posix, which Intl refuses.
const LANGUAGE = navigator.language.replace(/[@.].*/, '') || 'en';
export let LOCALE = LANGUAGE;
export let DECIMAL = decimalOf(LOCALE);
const TIME = new Intl.DateTimeFormat(LANGUAGE, { dateStyle: 'medium', timeStyle: 'short' });

export function timeText(time: string): string {
  return TIME.format(new Date(time));
}

/** The company's number format. It is set before anything is drawn, and not again. */
export function adoptNumberFormat(locale = LANGUAGE): void {
  LOCALE = locale;
  DECIMAL = decimalOf(locale);
}
