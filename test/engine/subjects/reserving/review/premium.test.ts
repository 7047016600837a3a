import { expect, test } from 'vitest';
import { carryForward } from '#engine/subjects/reserving/review/carry.ts';
import { reserve } from '#test/engine/subjects/reserving/reserve.ts';
import { near } from '#test/support.ts';

const VALUES = [[100, 200], [150]];
const LATER = [[100, 200, 200], [150, 300], [90]];
const premiumsOf = ({ origins }) => origins.map(({ premium }) => premium);

test('a typed premium leaves the others to the triangle, or to the review’s own list', async () => {
  const typedPremiums = [{ origin: 1, amount: 7 }];
  expect(premiumsOf(await reserve(VALUES, { typedPremiums }, { premium: [1, 2] }))).toEqual([1, 7]);
  expect(premiumsOf(await reserve(VALUES, { typedPremiums }))).toEqual([null, 7]);
  expect(premiumsOf(await reserve(VALUES, { typedPremiums, premium: [3, 4] }, { premium: [1, 2] }))).toEqual([3, 7]);
});

test('methods work on on-level premium, and the reported premium is as charged', async () => {
  const method = { name: 'cape-cod', onLevel: [1.5, 1] };
  const result = await reserve(VALUES, { method }, { premium: [200, 400] });
  // 350 of claims on 300 + 400 / 2 of used-up premium.
  near(result.origins[1].ultimate, 150 + 0.7 * 200);
  expect(premiumsOf(result)).toEqual([200, 400]);
  await expect(async () => reserve(VALUES, { method: { onLevel: [1] } })).rejects.toThrow('must have 2 entries');
});

test('a change of on-level factors is a change of assumptions', async () => {
  const method = { name: 'expected-loss-ratio', lossRatio: 0.5 };
  const then = await reserve(VALUES, { method: { ...method, onLevel: [1.5, 1] } }, { premium: [400, 400] });
  const now = await reserve(
    LATER,
    { method: { ...method, onLevel: [2, 1, 1] }, prior: then.basis },
    { premium: [400, 400, 400] },
  );
  near([now.rollForward.total.experience, now.rollForward.total.assumptions], [0, 100]);
});

test('typed premiums and on-level factors follow their origin', () => {
  const { fields, fates } = carryForward(
    {
      triangle: { values: VALUES, firstPeriod: '2022-01' },
      method: { name: 'chain-ladder', onLevel: [1.2, 1.1] },
      typedPremiums: [{ origin: 1, amount: 7 }],
      counts: { triangle: { values: VALUES } },
    },
    { triangle: { values: LATER.slice(1), firstPeriod: '2023-01' } },
  );
  expect(fields.method.onLevel).toEqual([1.1, 1]);
  expect(fields.typedPremiums).toEqual([{ origin: 0, amount: 7 }]);
  expect(fields.counts).toBeUndefined();
  expect(fates.map(({ becomes }) => becomes)).toEqual(['2024 takes a factor of 1', 'Kept']);
});

test('a premium earned to the earlier date is not carried', () => {
  const at = (valuationDate, premium) => ({ values: VALUES, firstPeriod: '2022-01', valuationDate, premium });
  const { fields, fates } = carryForward(
    {
      triangle: at('2023-06-30'),
      exposure: { premium: 'to-date' },
      premium: [400, 200],
      typedPremiums: [{ origin: 1, amount: 210 }],
    },
    { triangle: at('2023-09-30', [390, 300]) },
  );
  expect([fields.premium, fields.typedPremiums]).toEqual([[400, 300], []]);
  expect(fates.map(({ outcome }) => outcome)).toEqual(['lost', 'changed']);
});
