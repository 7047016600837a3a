import { expect, test } from 'vitest';
import { trendAt } from '#engine/subjects/reserving/variances.ts';
import { checksOf, MORTGAGE, near, run } from '#test/support.ts';
import { reserve } from './reserve.ts';

test('the log-linear last variance is NumPy’s', async () => {
  near((await reserve(MORTGAGE, { mack: { lastVariance: 'log-linear' } })).steps[7].sigma, 21.438081312506995);
});

test('a trend is read inside its data, and outside only where it falls', () => {
  near([trendAt([8, null, 2], 1), trendAt([8, 4, 2], 5)], [4, 0.25]);
  expect([trendAt([8, 4, 2], -3), trendAt([2, 4, 8], 3)]).toEqual([null, null]);
});

test('a tail far larger than the factors has no error until one is typed', async () => {
  const values = [
    [1000, 1012, 1008, 1015, 1019, 1022],
    [1100, 1090, 1112, 1113, 1117.4],
    [1200, 1245, 1235, 1247],
    [1300, 1270, 1290],
    [1400, 1425],
    [1500],
  ];
  const development = { tail: 1.02 };
  expect((await reserve(values, { development })).total).toMatchObject({
    standardError: null,
    percentiles: [null, null],
    reason: expect.stringContaining('type its'),
  });
  const typed = await reserve(values, { development, mack: { tailSigma: 0, tailStandardError: 0 } });
  near(typed.total.standardError, 1.02 * (await reserve(values)).total.standardError);
});

test('a typed factor without a link ratio leaves the origins that it develops without an error', async () => {
  const development = { exclude: [{ origin: 0, age: 7 }], select: [{ age: 7, factor: 1.02 }] };
  const { origins } = await reserve(MORTGAGE, { development });
  expect(origins.map(({ standardError }) => standardError)).toEqual([0, ...Array(8).fill(null)]);
});

test.each(['reserve', 'bootstrap'])('dropping the highest and lowest ratios is one to check in a %s', async (kind) => {
  const result = await run({ kind, triangle: { values: MORTGAGE }, development: { dropHighLow: true } });
  expect(checksOf(result).join()).toMatch(/highest and lowest.*too low/);
});
