import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '#test/support.ts';
import { onPath } from '../../../../scripts/setup.js';
import { hostile, NAMES, report, stored } from './support.ts';

test.skipIf(!onPath('pdftotext'))(
  'a PDF keeps names as text, numbers its pages, and splits a wide triangle without losing a cell',
  async () => {
    const values = Array.from({ length: 30 }, (_, i) =>
      Array.from({ length: 30 - i }, (_, age) => 1_000_000 + 1000 * age + i),
    );
    const path = scratch(
      'pack.pdf',
      await report([hostile, await stored({ triangle: { values } })], 'pdf', { commentary: 'For the board.' }),
    );
    const text = execFileSync('pdftotext', ['-layout', path, '-'], { encoding: 'utf8' });
    for (const expected of [
      ...NAMES.slice(0, 4),
      'Contents',
      'For the board.',
      'Page 2 of',
      ...values.flat().map((value) => value.toLocaleString('en')),
    ])
      expect(text).toContain(expected);
    expect(text).toMatch(/保险|\[U\+4FDD\]/);
    expect(readFileSync(path, 'latin1')).not.toContain('/Subtype /Image');
  },
);
