import { strFromU8 } from 'fflate';
import { expect, test } from 'vitest';
import { reporting, workbook } from './support.ts';

const { report, stored } = await reporting();

test('any name passes through an analysis and every format, and leaves the next report whole', async () => {
  const names = ['__proto__', 'constructor', 'toString', 'a\ufffe\ud800\x1b'];
  const id = await stored({
    kind: 'premium-risk',
    name: names[0],
    simulations: 100,
    lines: names.map((name) => ({ name, expectedClaims: 5, severity: { distribution: 'gamma', mean: 1, cv: 1 } })),
    strategies: names.map((name) => ({ name, treaties: [{ type: 'quota-share', line: name, retention: 0.5 }] })),
  });
  const html = strFromU8(await report([id], 'html'));
  for (const name of [...names.slice(0, 3), 'a[U+FFFE][U+D800][U+001B]']) expect(html).toContain(`<h2>${name}</h2>`);
  const sheets = (await workbook(await report([id], 'xlsx'))).worksheets.map(({ name }) => name);
  expect(sheets).toEqual(expect.arrayContaining([...names.slice(0, 3), 'a']));
  expect(strFromU8(await report([id], 'pdf'), true)).toMatch(/%%EOF\s*$/);
  expect(Object.keys(Object.prototype)).toEqual([]);
});
