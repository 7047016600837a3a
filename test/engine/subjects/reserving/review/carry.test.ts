import { expect, test } from 'vitest';
import { carryForward, restatedCells } from '#engine/subjects/reserving/review/carry.ts';
import { near } from '#test/support.ts';

const calendar = { firstPeriod: '2021-01', premium: [9, 9, 9] };
const THEN = { ...calendar, values: [[100, 150, 165], [200, 300], [300]] };
const NOW = { ...calendar, values: [[100, 150, 165, 170], [200, 300, 330], [320, 480], [400]], premium: [9, 9, 9, 11] };
const BF = { 'bornhuetter-ferguson': 1 };
const carried = (fields, triangle = NOW) => carryForward({ kind: 'reserve', triangle: THEN, ...fields }, { triangle });

test('an exclusion follows its cell, and one whose origin has gone is listed', () => {
  const exclude = [
    { origin: 0, age: 1 },
    { origin: 1, age: 0 },
  ];
  const { fields, fates } = carried(
    { development: { exclude } },
    { firstPeriod: '2022-01', values: NOW.values.slice(1) },
  );
  expect(fields.development.exclude).toEqual([{ origin: 0, age: 0 }]);
  expect(fates.map(({ outcome }) => outcome)).toEqual(['lost', 'kept']);
});

test('a typed factor does not move from 12–24 months to 9–21', () => {
  const { fields, fates } = carried({ development: { select: [{ age: 0, factor: 1.4 }] } }, { ...NOW, firstAge: 9 });
  expect(fields.development.select).toEqual([]);
  expect(fates).toEqual([
    {
      judgement: 'Typed factor 1.4000 at 12–24 months',
      outcome: 'lost',
      becomes: 'The new triangle has no step of 12–24 months',
    },
  ]);
});

test('a typed tail is shortened by the age gained', () => {
  const { tail } = carried({ development: { tail: 1.2 } }).fields.development;
  expect(tail).toBeGreaterThan(1);
  expect(tail).toBeLessThan(1.2);
  near(carried({ development: { tail: 1.2 } }, THEN).fields.development.tail, 1.2);
});

test('weights on the youngest origins keep their maturity, and a typed ultimate its origin', () => {
  const blend = [
    { origin: 0, ultimate: 170 },
    { origin: 1, weights: BF },
    { origin: 2, weights: BF },
  ];
  const { fields } = carried({
    blend,
    method: { name: 'chain-ladder', lossRatio: [0.5, 0.6, 0.7] },
    premium: [1, 2, 3],
  });
  expect(fields.blend).toEqual([blend[0], { origin: 2, weights: BF }, { origin: 3, weights: BF }]);
  expect([fields.method.lossRatio, fields.premium]).toEqual([
    [0.5, 0.6, 0.7, 0.7],
    [1, 2, 3, 11],
  ]);
});

test('restated cells are named', () => {
  expect(restatedCells(THEN, NOW)).toEqual(['2023 at 12 months: 300 to 320']);
});

test('a tail is whole through the interim quarters, and as short at the year end as it would be without them', () => {
  const march = { ...NOW, valuationDate: '2024-03-31' };
  const { fields } = carried({ development: { tail: 1.2 } }, march);
  expect(fields.development.tail).toBe(1.2);
  const yearEnd = carryForward({ ...fields, triangle: march }, { triangle: NOW }).fields;
  near(yearEnd.development.tail, carried({ development: { tail: 1.2 } }).fields.development.tail);
});
