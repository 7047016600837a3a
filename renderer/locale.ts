import { decimalOf } from '../engine/notation/numbers.ts';

// Some systems report a name such as en-US@posix, which Intl refuses.
export const LOCALE = navigator.language.replace(/[@.].*/, '') || 'en';
export const DECIMAL = decimalOf(LOCALE);

export function timeText(time: string): string {
  return new Date(time).toLocaleString(LOCALE, { dateStyle: 'medium', timeStyle: 'short' });
}
