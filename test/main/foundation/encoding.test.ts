import { expect, test } from 'vitest';
import { decodeText } from '#main/foundation/encoding.ts';
import { ENCODERS } from '#test/main/support.ts';

const TEXTS = {
  'a table': 'Schäden;12;24\n2022;100;150',
  'a table whose first character has a zero low byte': '一,12,24\n2022,100,150',
  'a document that is mostly Greek': JSON.stringify({ name: 'Ζημιές'.repeat(100) }),
  'a document whose zero bytes are mostly low bytes': `\n${JSON.stringify(['一'.repeat(300)])}`,
  'a replacement character': '{"name":"Sch\ufffdden, Prämie"}',
  'a single digit': '5',
};

test.each(Object.keys(ENCODERS))('%s is recognised', (encoding) => {
  for (const [name, text] of Object.entries(TEXTS)) expect(decodeText(ENCODERS[encoding](text)).text, name).toBe(text);
});

test('bytes that are not UTF-8 are Windows-1252, however late they come', () => {
  const start = ' '.repeat(3 << 20);
  expect(decodeText(Buffer.from(`${start}\x80 Pr\xe4mie`, 'latin1')).text.trim()).toBe('€ Prämie');
});

test.each([1, 2, 3])('a character that starts %i bytes before the end of a chunk is still UTF-8', (before) => {
  const start = ' '.repeat((1 << 20) - before);
  expect(decodeText(Buffer.from(`${start}𝜎²`)).text.trim()).toBe('𝜎²');
});
