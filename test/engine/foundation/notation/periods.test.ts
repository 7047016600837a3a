import { expect, test } from 'vitest';
import { monthText } from '#engine/foundation/notation/calendar.ts';
import { parseAge, parseWhen } from '#engine/foundation/notation/periods.ts';

test.each([
  [['2017', 2017, 'AY 2017', 'UY2017', 'AY17', 'Accident year 2017', '2017.0'], '2017-01 12 0'],
  [['2017Q3', '2017-Q3', 'Q3 2017', 'Q3-17', '3Q17', '2017 T3', '3. Quartal 2017', 'AY 2017 Q3'], '2017-07 3 0'],
  [['2017H2', 'H2 2017', '2017-S2', '2H2017'], '2017-07 6 0'],
  [['2017-03', '201703', '03/2017', 'Mar 2017', 'Mar-17', 'März 2017', 'mars 2017', '2017M03'], '2017-03 1 0'],
  [
    [
      '2017-03-31',
      '31/03/2017',
      '31.3.17',
      '31-Mar-2017',
      'March 31, 2017',
      '20170331',
      '2017/03/31 14:05',
      '2017-03-31T00:00:00Z',
      '31 mars 2017',
    ],
    '2017-03 0 31',
  ],
])('%j', (spellings, expected) => {
  for (const text of spellings) {
    const { month, span, day } = parseWhen(text, 'dmy') ?? {};
    expect(`${monthText(month)} ${span} ${day}`, String(text)).toBe(expected);
  }
});

test('impossible dates and plain amounts are no periods', () => {
  for (const text of ['31/02/2021', '2021-13-01', '1234', '2017.5', 'Total', 'Marine 2020 paid'])
    expect(parseWhen(text, 'dmy'), text).toBeUndefined();
});

test('ages are read from among their words', () => {
  expect(
    ['12', 'Dev 3', '24 months', '6m', 'DY2', 'N+1', '0-12', 'Lag_4'].map((text) => [
      parseAge(text).value,
      parseAge(text).unit,
    ]),
  ).toEqual([
    [12, undefined],
    [3, undefined],
    [24, 1],
    [6, 1],
    [2, 12],
    [1, undefined],
    [12, undefined],
    [4, undefined],
  ]);
});
