import { strFromU8 } from 'fflate';
import { expect, test } from 'vitest';
import { headOf } from '#db/log.ts';
import { checksOf, MORTGAGE, run } from '#test/support.ts';
import { NAMES, reporting } from './support.ts';

const { hostile, report, store, stored } = await reporting();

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

test('a “check this” stands beside its figure, and its acknowledgement is printed', async () => {
  const document = { kind: 'reserve', triangle: { values: MORTGAGE }, development: { tail: 3 } };
  const printed = async (more) => strFromU8(await report([await stored({ ...document, ...more })], 'html'));
  expect(await printed({})).toContain('</b><small>Check this: warning 1</small>');
  const acknowledged = checksOf(await run(document)).map((warning) => ({ warning, reason: 'Latent claims' }));
  expect(await printed({ acknowledged })).toMatch(/Acknowledged: Latent claims[^]*<small>Acknowledged: warning/);
});
