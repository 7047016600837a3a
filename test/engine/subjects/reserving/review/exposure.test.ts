import { expect, test } from 'vitest';
import { checksOf, near, run } from '#test/support.ts';

const triangle = {
  values: [[20, 80, 100], [20, 80], [20]],
  firstPeriod: '2023-01',
  firstAge: 6,
  valuationDate: '2025-06-30',
};
const unexpired = async (exposure) =>
  (await run({ kind: 'reserve', triangle, exposure })).origins.map((origin) => origin.unexpired);

test('an accident year is earned by time, an underwriting year by the parallelogram, and either as typed', async () => {
  near(await unexpired(undefined), [0, 0, 50]);
  near(await unexpired({ period: 'underwriting' }), [0, 12.5, 87.5]);
  near(await unexpired({ earned: [{ origin: 2, share: 0.4 }] }), [0, 0, 60]);
});

test('a premium earned to date is scaled up, and one that may be either is asked about', async () => {
  const document = {
    kind: 'reserve',
    triangle,
    premium: [150, 150, 75],
    method: { name: 'expected-loss-ratio', lossRatio: 0.8 },
  };
  near((await run({ ...document, exposure: { premium: 'to-date' } })).origins[2].outstanding, 75 * 0.8 - 20);
  expect(checksOf(await run(document))).toContainEqual(expect.stringContaining('or earned to date?'));
});
