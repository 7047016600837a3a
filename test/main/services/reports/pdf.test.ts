import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '#test/support.ts';
import { onPath } from '../../../../scripts/setup.js';
import { NAMES, pdfPages, reporting, small } from './support.ts';

const { hostile, report, stored } = await reporting();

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

/** Each printed line's words from left to right. Poppler gives a word's letters in that order too. */
async function printedLines(id) {
  const path = scratch('run.pdf', await report([id], 'pdf'));
  const pages = execFileSync('pdftotext', ['-bbox', path, '-'], { encoding: 'utf8' }).split('<page');
  return pages.flatMap((page) => {
    const words = [...page.matchAll(/xMin="(.*?)" yMin="(.*?)".*?>(.*?)</g)].sort((a, b) => +a[1] - +b[1]);
    const lines = [...Map.groupBy(words, (word) => Math.round(+word[2]))].sort(([a], [b]) => a - b);
    return lines.map(([, line]) => line.map((word) => word[3]).join(' '));
  });
}

test.skipIf(!onPath('pdftotext'))(
  'Hebrew runs from the right in headings, tables, charts and wrapped text',
  async () => {
    const name = 'אא 12 בב';
    const lines = await printedLines(
      await stored({
        name,
        comment: `דד ${'גג '.repeat(80)}הה`,
        triangle: { values: [[1, 2], [1]], origins: [name, 'B'] },
      }),
    );
    expect(lines[0]).toBe('בב 12 אא');
    expect(lines.filter((line) => line.includes('אא')).every((line) => line.includes('בב 12 אא'))).toBe(true);
    expect(lines).toContain('בב 12 אא B');
    expect(lines.filter((line) => line.includes('גג')).join('\n')).toMatch(
      /^(Comment (גג )+דד\n([ג ]+\n)*הה( גג)+\n?){2}$/,
    );
  },
);

test.skipIf(!onPath('pdftotext'))('a table too wide to print says where the rest is', async () => {
  const values = [Array.from({ length: 120 }, (_, age) => 1000 + age)];
  const text = (await printedLines(await stored({ triangle: { values } }))).join(' ');
  expect(text).toContain('Triangle (extract)');
  expect(text).toContain('Only the first 13 of 121 columns are shown. For the rest, see the Excel report');
});

test.skipIf(!onPath('pdftotext'))('chapters printed one by one are numbered as the contents say', async () => {
  const names = Array.from({ length: 9 }, (_, k) => `Book ${k + 1}`);
  const ids = [];
  for (const name of names) ids.push(await stored({ name, triangle: small() }));
  const pages = pdfPages(await report(ids, 'pdf'));
  pages.forEach((page, k) => expect(page).toContain(`Page ${k + 1} of ${pages.length}`));
  const first = pages.findIndex((page) => page.includes('Run by'));
  expect(first).toBeGreaterThan(2);
  const listed = [
    ...pages
      .slice(1, first)
      .join('\n')
      .matchAll(/^ *(\S.*?) {2,}(\d+)$/gm),
  ];
  expect(listed.map(([, title]) => title).filter((title) => names.includes(title))).toEqual(names);
  for (const [, title, page] of listed) expect(pages[+page - 1].split('\n').map((own) => own.trim())).toContain(title);
});

test.skipIf(!onPath('pdftotext'))('a row that wraps is not split between pages', async () => {
  const origins = Array.from({ length: 70 }, (_, k) => `Start${k} ${'of a long name '.repeat(3 + (k % 3))}End${k}`);
  const pages = pdfPages(
    await report([await stored({ triangle: { values: origins.map(() => [1, 2]), origins } })], 'pdf'),
  );
  const rows = (page, word) => [...page.matchAll(new RegExp(`^ *(?:[a-z]+ )*${word}(\\d+)`, 'gm'))].map(([, k]) => k);
  const tables = pages.filter((page) => rows(page, 'End').length > 0);
  expect(tables.length).toBeGreaterThan(2);
  for (const page of tables) expect(page).toContain(`Start${rows(page, 'End')[0]} `);
});
