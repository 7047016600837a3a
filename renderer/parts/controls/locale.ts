import { wordingOf } from '#engine/foundation/exhibits/wording.ts';
import { decimalOf } from '#engine/foundation/notation/numbers.ts';

/** Some systems report a name such as en_US@posix or C, which Intl refuses. */
const tagOf = (name: string): string => /^[a-z]{2,3}(-[A-Za-z\d]{2,8})*/.exec(name.replaceAll('_', '-'))?.[0] ?? 'en';
const LANGUAGE = tagOf(navigator.language);
const groupOf = (locale: string): string => (1e6).toLocaleString(locale).match(/\D/)?.[0] ?? ',';
export let LOCALE = LANGUAGE;
export let DECIMAL = decimalOf(LOCALE);
export let GROUP = groupOf(LOCALE);
/** For Ballast's own sentences. One that may hold a user's names takes `wordingOf` with their document. */
export let worded = wordingOf(LOCALE);
/** As the engine writes dates: 31 Dec 2025. */
const TIME = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export function timeText(time: string): string {
  return TIME.format(new Date(time));
}

/** The company's number format, as it was when the page was loaded. */
export let ADOPTED: string | undefined;

/** It is set before anything is drawn, and not again. */
export function adoptNumberFormat(company?: string, system = LANGUAGE): void {
  ADOPTED = company;
  LOCALE = tagOf(company ?? system);
  DECIMAL = decimalOf(LOCALE);
  GROUP = groupOf(LOCALE);
  worded = wordingOf(LOCALE);
}
