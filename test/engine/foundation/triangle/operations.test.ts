import fc from 'fast-check';
import { expect, test } from 'vitest';
import { increments } from '#engine/foundation/triangle/losses.ts';
import { appendDiagonal, asCumulative, combine, cutAt, regroup } from '#engine/foundation/triangle/operations.ts';
import { shapeOf } from '#engine/foundation/triangle/shape.ts';
import { triangles } from '#test/support.ts';

const dated = (values) => ({ values, firstPeriod: '2010-01', valuationDate: `${2009 + values.length}-12-31` });

test('increments and back, and a cut and its diagonal again, give the same triangle', () => {
  fc.assert(
    fc.property(triangles(), (values) => {
      expect(asCumulative({ values: values.map(increments), incremental: true }).values).toEqual(values);
      const before = cutAt(dated(values), `${2008 + values.length}-12-31`);
      expect(
        appendDiagonal(
          before,
          values.map((row) => row.at(-1)),
        ),
      ).toMatchObject(dated(values));
    }),
  );
});

// Every quarterly cell pays 1, so a regrouped amount counts the cells under it.
const quarterly = (count, valuationDate) => ({
  values: Array.from({ length: count }, (_, i) => Array(count - i).fill(1)),
  incremental: true,
  originGrain: 'quarter',
  firstPeriod: '2020-01',
  valuationDate,
});

test('quarters regroup to years, with ages counted back from the valuation date', () => {
  expect(regroup(quarterly(8, '2021-12-31'), 'year', 'year')).toMatchObject({ values: [[10, 26], [10]], firstAge: 12 });
  expect(regroup(quarterly(6, '2021-06-30'), 'year', 'year')).toMatchObject({ values: [[3, 18], [3]], firstAge: 6 });
  expect(regroup(quarterly(5, '2021-03-31'), 'year', 'quarter').values).toEqual([[1, 3, 6, 10, 14], [1]]);
});

test('regrouping follows the year end', () => {
  const fiscal = regroup({ ...quarterly(6, '2021-06-30'), yearEndMonth: 6 }, 'year', 'year');
  expect(fiscal.values).toEqual([[3, 11], [10]]);
  expect(shapeOf(fiscal).labels).toEqual(['2019/20', '2020/21']);
});

test('triangles combine by label, and say where they differ', () => {
  const [long, short] = [
    dated([[10, 20], [30]]),
    { values: [[6]], firstPeriod: '2011-01', valuationDate: '2011-12-31' },
  ];
  expect(combine('sum', [short, long])).toMatchObject({
    values: [[10, 20], [36]],
    notes: [expect.stringMatching(/2010/)],
  });
  expect(combine('difference', [long, short]).values).toEqual([[], [24]]);
  expect(combine('ratio', [long, dated([[5, 0], [3]])]).values).toEqual([[2], [10]]);
  expect(() => combine('sum', [long, quarterly(8, '2021-12-31')])).toThrow(/do not match/);
});

test('a cut needs a diagonal at its date', () => {
  expect(() => cutAt(dated([[1, 2], [3]]), '2011-06-30')).toThrow(/no diagonal at 2011-06-30/);
});

test('a diagonal keeps the date that it is given, inside the next period', () => {
  const triangle = { values: [[100, 150], [110]], firstPeriod: '2024-01', valuationDate: '2025-12-31' };
  expect(appendDiagonal(triangle, [155, 150, 80], '2026-09-30')).toMatchObject({
    values: [[100, 150, 155], [110, 150], [80]],
    valuationDate: '2026-09-30',
  });
  for (const date of ['2025-12-31', '2027-01-31'])
    expect(() => appendDiagonal(triangle, [155, 150, 80], date)).toThrow('no later than 2026-12-31');
  const september = { ...triangle, firstAge: 9, valuationDate: '2025-09-30' };
  expect(appendDiagonal(september, [155, 150], '2025-12-31').values).toHaveLength(2);
});
