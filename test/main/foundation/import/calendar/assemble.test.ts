import { describe, expect, test } from 'vitest';
import { one, VALUES } from '#test/main/foundation/import/support.ts';
import { run } from '#test/support.ts';

describe('future cells', () => {
  test('a calendar column of zeros is the future, and XXX is blank', async () => {
    const text = 'AY,2021,2022,2023,2024\n2021,100,150,160,0\n2022,XXX,110,170,0\n2023,XXX,XXX,120,0';
    expect(await one(text)).toMatchObject({ values: VALUES, valuationDate: '2023-12-31' });
  });

  test('amounts carried past the diagonal are pointed out', async () => {
    const values = VALUES.map((row) => [0, 1, 2].map((age) => row[age] ?? row.at(-1)));
    expect((await run({ kind: 'reserve', triangle: { values } })).warnings.join()).toMatch(/repeats one amount/);
  });
});
