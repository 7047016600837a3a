import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MORTGAGE, near, triangles } from '#test/support.ts';
import { reserve } from './reserve.ts';

test('one, two or three origins have a reserve, and a reason for each absent error', async () => {
  expect((await reserve([[5]])).total).toMatchObject({ reserve: 0, standardError: 0 });
  expect((await reserve([[100, 150], [120]])).total).toMatchObject({
    reserve: 60,
    standardError: null,
    reason: expect.stringMatching(/12–24/),
  });
  expect((await reserve([[100, 150, 165], [100, 170], [100]])).origins.map((o) => o.standardError)).toEqual([
    0,
    null,
    null,
  ]);
});

test('a negative cumulative keeps its reserve, and the absent error names the cell', async () => {
  const result = await reserve([...MORTGAGE.slice(0, 8), [-13121]]);
  near(result.origins[8].reserve, -1646791.81458);
  expect(result.total).toMatchObject({ standardError: null, reason: expect.stringMatching(/origin 9 at 12 months/) });
});

test('scaling the amounts scales the results', () =>
  fc.assert(
    fc.asyncProperty(triangles(), fc.constantFrom('volume', 'simple', 'regression'), async (values, average) => {
      const [plain, scaled] = await Promise.all(
        [1, 37].map((by) =>
          reserve(
            values.map((row) => row.map((v) => v * by)),
            { development: { average } },
          ),
        ),
      );
      for (const key of ['reserve', 'standardError', 'oneYearStandardError'])
        near(scaled.total[key], 37 * plain.total[key], 1e-6);
    }),
  ));

test('the one-year error never exceeds Mack’s, whose two parts add up', () =>
  fc.assert(
    fc.asyncProperty(
      triangles(),
      fc.constantFrom('year', 'half-year'),
      fc.integer({ min: 3, max: 9 }),
      async (values, originGrain, lastN) => {
        const result = await reserve(values, { development: { lastN } }, { originGrain });
        for (const row of [...result.origins, result.total]) {
          expect(row.oneYearStandardError).toBeLessThanOrEqual(row.standardError * (1 + 1e-9));
          near(Math.hypot(row.processError, row.parameterError), row.standardError);
        }
      },
    ),
  ));
