import { ballast, MORTGAGE } from '#test/support.ts';

export const mortgage = { kind: 'reserve', triangle: { values: MORTGAGE } };

/** What a command prints with --json. */
export const json = (words, input) => JSON.parse(ballast([...words, '--json'], input).stdout);

/** Text as bytes, in each Unicode encoding that is recognised. */
export const ENCODERS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16 LE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-16 BE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
};
