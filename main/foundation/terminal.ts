import { format } from 'node:util';

/** Control characters other than tab and line feed, and the marks that reorder the rest of a line. */
export const STEERING = /[^\P{Cc}\t\n]|[\u2028-\u202e\u2066-\u2069]/gu;

/** Written as in JSON, so that JSON output keeps its meaning. */
export function printable(text: string): string {
  return text.replace(STEERING, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Any message may quote a name or a path, so all that commands print passes through here. */
export function guardConsole(): void {
  for (const method of ['log', 'error'] as const) {
    const print = console[method];
    console[method] = (...values: unknown[]) => print(printable(format(...values)));
  }
}
