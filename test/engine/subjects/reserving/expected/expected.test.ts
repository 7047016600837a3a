import { expect, test } from 'vitest';
import { carryForward } from '#engine/subjects/reserving/review/carry.ts';
import { checksOf, near, run } from '#test/support.ts';

// Chain-Ladder gives 250, 500 and 250. The rate change makes the on-level premiums 500 × 1.2, 600 × 1.2 / 1.1 and 500.
const triangle = { values: [[100, 200, 250], [200, 400], [100]], firstPeriod: '2022-01', premium: [500, 600, 500] };
const derivedLossRatio = { origins: [{ origin: 0 }, { origin: 1 }], trend: 0.1 };
const INPUT = { kind: 'reserve', triangle, rateChanges: [{ date: '2023-01-01', change: 0.2 }], derivedLossRatio };
const PREMIUMS = [600, 720 / 1.1, 500];
const RATIO = (250 * 1.21 + 500 * 1.1) / (PREMIUMS[0] + PREMIUMS[1]);

test('mature ultimates, trended and on-levelled, feed the three methods', async () => {
  const { methods, expected } = await run(INPUT);
  near(expected.lossRatio, RATIO);
  near(methods['expected-loss-ratio'], [(600 * RATIO) / 1.21, (PREMIUMS[1] * RATIO) / 1.1, 500 * RATIO]);
  near(methods['bornhuetter-ferguson'][2], 100 + 0.6 * 500 * RATIO);
  near(methods.benktander[2], 100 + 0.6 * (100 + 0.6 * 500 * RATIO));
});

test('a simple average, a typed ultimate and a quarterly trend', async () => {
  const { expected } = await run({
    kind: 'reserve',
    triangle: { ...triangle, originGrain: 'quarter' },
    derivedLossRatio: { ...derivedLossRatio, average: 'simple' },
    blend: [{ origin: 1, ultimate: 450 }],
  });
  near(expected.lossRatio, (0.5 * 1.1 ** 0.5 + 0.75 * 1.1 ** 0.25) / 2);
});

test('what is both typed and worked out is refused, and a young origin is doubted', async () => {
  await expect(run({ ...INPUT, method: { lossRatio: 0.7 } })).rejects.toThrow(/is derived/);
  await expect(run({ ...INPUT, method: { onLevel: [1, 1, 1] } })).rejects.toThrow(/either rate changes/);
  await expect(run({ ...INPUT, premium: [null, 1, 1] })).rejects.toThrow(/2022 needs a positive premium/);
  expect(checksOf(await run({ ...INPUT, derivedLossRatio: { origins: [{ origin: 2 }] } })).join()).toMatch(
    /rests on origin 2024/,
  );
});

test('mature origins roll forward by label, and a new trend is a change of assumption', async () => {
  const next = { values: [[200, 400, 500], [100, 200], [90]], firstPeriod: '2023-01', premium: [600, 500, 500] };
  const input = { ...INPUT, method: { name: 'bornhuetter-ferguson' } };
  const { fields, fates } = carryForward(input, { triangle: next });
  expect(fields.derivedLossRatio.origins).toEqual([{ origin: 0 }]);
  expect(fates.map(({ outcome }) => outcome)).toEqual(['kept', 'kept', 'changed', 'kept']);
  const { rollForward } = await run({ ...fields, triangle: next, prior: (await run(input)).basis });
  near(rollForward.origins[1].assumptions, 0.2 * 500 * (550 / PREMIUMS[1] - RATIO));
});
