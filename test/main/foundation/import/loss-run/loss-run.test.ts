import { expect, test } from 'vitest';
import { all, one } from '#test/main/foundation/import/support.ts';

const text = `Claim,Loss date,Payment date,Amount
A,15/03/2020,20/02/2021,70\nA,15/03/2020,01/06/2020,60\nA,15/03/2020,05/05/2022,-20
B,30/12/2022,31/12/2022,10\nB,30/12/2022,01/01/2023,999\nC,14/07/2022,13/07/2021,5\nTotal,,,1124`;

const options = { valuationDate: '2022-12-31', dropRest: true };

test('amounts and counts, an empty year kept, and a reconciliation that adds up', async () => {
  const { triangles, reconciliation } = await all(text, options);
  expect(triangles.map(({ triangle }) => triangle.values)).toEqual([
    [[60, 70, -20], [0, 0], [10]],
    [[1, 0, 0], [0, 0], [1]],
  ]);
  expect(reconciliation).toMatchObject({
    used: { count: 4, amount: 120 },
    leftOut: {
      'after the valuation date': { count: 1, amount: 999 },
      'dated before the loss': { count: 1, amount: 5 },
      'totals and notes': { count: 1, amount: 1124 },
    },
  });
});

test('a cap holds each claim’s running total, so a recovery above it is not counted', async () => {
  const { triangles, reconciliation } = await all(text, { ...options, cap: 100 });
  expect(triangles[0].triangle.values[0]).toEqual([60, 40, 0]);
  expect(reconciliation.leftOut['above the cap'].amount).toBe(10);
});

test('any grain and year end', async () => {
  expect(
    await one(text, { valuationDate: '2021-03-31', yearEndMonth: 3, developmentGrain: 'half-year' }),
  ).toMatchObject({
    firstPeriod: '2019-04',
    values: [
      [0, 0, 60, 70],
      [0, 0],
    ],
  });
});

test('a file too large to hold is streamed, and its conventions are found late in it', async () => {
  const rows = Array.from({ length: 250_000 }, (_, k) => `"Claim ü${k >> 1}";01/02/2022;03/04/2022;1.250`);
  const { triangles } = await all(
    ['Claim;Loss date;Payment date;Amount', ...rows, 'Z;01/13/2022;12/31/2022;0,5'].join('\r\n'),
  );
  expect(triangles.map(({ triangle }) => triangle.values)).toEqual([[[312_500_000.5]], [[125_001]]]);
});

test.each(['17Mar2022:00:00:00', '2022. 03. 17.'])('a date written as %s', async (date) => {
  expect(await one(`Loss date;Payment date;Amount\n${date};${date};10`)).toMatchObject({ valuationDate: '2022-03-31' });
});

test('a threshold puts a claim that has once exceeded it among the large, from its first payment', async () => {
  // A peaks at 130 and ends at 110.
  const { triangles } = await all(text, { ...options, threshold: 120 });
  expect(triangles.map(({ folder, name, triangle }) => [folder, name, triangle.values])).toEqual([
    ['Amount', 'Attritional', [[0, 0, 0], [0, 0], [10]]],
    ['Amount', 'Large', [[60, 70, -20], [0, 0], [0]]],
    ['Claim count', 'Attritional', [[0, 0, 0], [0, 0], [1]]],
    ['Claim count', 'Large', [[1, 0, 0], [0, 0], [0]]],
  ]);
  const none = await all(text, { ...options, threshold: 130, part: 'large' });
  expect(none.triangles[0].triangle.values).toEqual([[0, 0, 0], [0, 0], [0]]);
});

test('one part of a split loss run is chosen by name, may be capped, and reconciles', async () => {
  const split = { ...options, threshold: 120 };
  await expect(one(text, split)).rejects.toThrow('Set "part" (--part)');
  await expect(one(text, { part: 'large' })).rejects.toThrow('give the threshold');
  const { triangles, reconciliation } = await all(text, { ...split, part: 'large', cap: 100 });
  expect(triangles[0].triangle.values[0]).toEqual([60, 40, 0]);
  expect(reconciliation).toMatchObject({
    used: { count: 3, amount: 100 },
    leftOut: { 'attritional claims': { count: 1, amount: 10 }, 'above the cap': { amount: 10 } },
  });
});

test('a premium that each row repeats is the origin’s, and makes no claim large', async () => {
  const table = (last) =>
    `Claim,Loss date,Payment date,Paid,Earned premium\nA,2022-03-17,2022-04-20,10,900\nB,2022-05-17,2023-04-20,200,${last}\nC,2023-05-17,2023-06-20,30,950`;
  const { triangles } = await all(table(900), { threshold: 100, columns: { value: 'Paid' } });
  expect(triangles.map(({ triangle }) => [triangle.values, triangle.premium])).toEqual([
    [
      [[10, 0], [30]],
      [900, 950],
    ],
    [
      [[0, 200], [0]],
      [900, 950],
    ],
  ]);
  const varied = await one(table(40));
  expect([varied.premium, varied.notes.join()]).toEqual([undefined, expect.stringMatching(/differs within an origin/)]);
});

test('amounts that are dated before their loss are asked about', () =>
  expect(all(text, { valuationDate: '2022-12-31' })).rejects.toThrow(
    /5, in 1 of the rows, is dated before.*--drop-rest/,
  ));
