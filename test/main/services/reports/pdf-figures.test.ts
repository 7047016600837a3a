import { execFileSync } from 'node:child_process';
import { type Font, openSync } from 'fontkit';
import { expect, test } from 'vitest';
import { FIGURE_SIGNS } from '#main/services/reports/pdf-figures.ts';
import { Fonts } from '#main/services/reports/pdf-fonts.ts';
import { scratch } from '#test/support.ts';
import { onPath } from '../../../../scripts/setup.js';
import { reporting, small } from './support.ts';

test('a figure set sign by sign is as the font would shape it', () => {
  const pairs = [...FIGURE_SIGNS].flatMap((first) => [...FIGURE_SIGNS].map((second) => first + second));
  for (const path of new Fonts().files.slice(0, 4)) {
    const font = openSync(path) as Font;
    const alone = (sign: string) => font.glyphForCodePoint(sign.charCodeAt(0));
    expect([...FIGURE_SIGNS].filter((sign) => alone(sign).id === 0)).toEqual([]);
    const isShaped = (pair: string): boolean =>
      font.layout(pair).positions.some(({ xAdvance }, k) => xAdvance !== alone(pair[k]).advanceWidth);
    expect(pairs.filter(isShaped)).toEqual([]);
  }
});

test.skipIf(!onPath('pdftotext'))('figures end under their headings, on the line of their row', async () => {
  const { report, stored } = await reporting();
  const path = scratch('figures.pdf', await report([await stored({ triangle: small(1000) })], 'pdf'));
  const words = [
    ...execFileSync('pdftotext', ['-bbox', '-l', '1', path, '-'], { encoding: 'utf8' }).matchAll(
      /xMax="(.*?)" yMax="(.*?)">(.*?)</g,
    ),
  ].map(([, right, bottom, text]) => ({ right: Number(right), bottom: Number(bottom), text }));
  const [ultimate] = words.filter(({ text }) => text === '540,000');
  const beside = (key: 'right' | 'bottom'): string[] =>
    words.filter((word) => Math.abs(word[key] - ultimate[key]) < 0.05).map(({ text }) => text);
  expect(beside('right')).toEqual(expect.arrayContaining(['Ultimate', '180,000', '360,000', '1,080,000']));
  expect(beside('bottom')).toEqual(expect.arrayContaining(['2025', '300,000', '240,000']));
});
