import { strFromU8 } from 'fflate';
import { expect, test } from 'vitest';
import { headOf } from '#db/log.ts';
import { NAMES, reporting } from './support.ts';

const { hostile, report, store } = await reporting();

test('HTML keeps names as text, fetches nothing, and states the run', async () => {
  const html = strFromU8(await report([hostile], 'html', { commentary: NAMES[0] }));
  expect(html).not.toMatch(/<script|<i>|<\/text><b>|src=|url\((?!#)|@import/);
  for (const text of [
    '&#60;script&#62;',
    'Ζημιές Убытки',
    '保险',
    '14,546,730',
    headOf(store).hash,
    'Engine version',
    'Run hash',
    'Seed',
    'Warnings',
    '<svg',
  ])
    expect(html).toContain(text);
});
