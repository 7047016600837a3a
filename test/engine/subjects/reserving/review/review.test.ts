import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reserve } from '#test/engine/subjects/reserving/reserve.ts';
import { MORTGAGE, near, total } from '#test/support.ts';

test('bad input is refused at its place', async () => {
  await expect(reserve([[1, 'x'], [1]])).rejects.toThrow('triangle.values[0][1]: must be a number, not "x"');
  await expect(reserve([[1, null, 3]], {}, { incremental: true })).rejects.toThrow(/values\[0\]\[1\].*missing/);
  await expect(reserve([[1, 2]], {}, { firstPeriod: '2020-01', valuationDate: '2020-12-31' })).rejects.toThrow(
    /after the valuation date/,
  );
  await expect(reserve(MORTGAGE, { development: { exclude: [{ origin: 8, age: 0 }] } })).rejects.toThrow(
    /development.exclude\[0\]/,
  );
  await expect(reserve(MORTGAGE, { tial: 1 })).rejects.toThrow('unknown field "tial"');
  await expect(reserve(MORTGAGE, { method: { name: 'cape-cod' } })).rejects.toThrow(
    /premium: Cape Cod needs a premium/,
  );
});

test('any small triangle of any signs and gaps gives finite figures, or a reason', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(fc.constantFrom(0, 0, 1, 2, 7, -3, null), { minLength: 1, maxLength: 5 }), {
        minLength: 1,
        maxLength: 6,
      }),
      fc.constantFrom('volume', 'simple', 'regression'),
      async (rows, average) => {
        const values = [[1], ...rows];
        const result = await reserve(values, {
          development: { average },
          diagnostics: true,
          premium: values.map(() => 10),
          method: { lossRatio: 0.5 },
        });
        for (const row of [...result.origins, result.total])
          expect(row.standardError === null).toBe(typeof row.reason === 'string');
        near(total(result.cashFlows), result.total.reserve, 1e-7);
      },
    ),
  ));

test('paid and incurred are aligned by label', async () => {
  const incurred = { triangle: { values: [[70]], firstPeriod: '2021-01' } };
  const result = await reserve([[30, 60], [45]], { incurred }, { firstPeriod: '2020-01' });
  expect(result.origins.map((o) => [o.caseReserve, o.ibnr])).toEqual([
    [null, null],
    [25, 20],
  ]);
  expect(result.warnings.join()).toMatch(/2020 has paid but no incurred/);
});
