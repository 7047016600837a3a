import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lossesOf } from '#engine/foundation/triangle/losses.ts';
import { onLevelFactors } from '#engine/subjects/reserving/expected/on-level.ts';
import { near } from '#test/support.ts';

const factorsOf = (changes, cover = {}, calendar = {}) =>
  onLevelFactors(
    changes,
    lossesOf({ values: [[1, 1, 1], [1, 1], [1]], firstPeriod: '2021-01', ...calendar }),
    '2021-01',
    cover,
  );

test('a change at mid-year reaches an eighth of that year and seven eighths of the next', () => {
  const changes = [{ date: '2021-07-01', change: 0.1 }];
  near(factorsOf(changes), [1.1 / 1.0125, 1.1 / 1.0875, 1]);
  near(factorsOf(changes, { period: 'underwriting' }), [1.1 / 1.05, 1, 1]);
  expect(() => onLevelFactors(changes, lossesOf({ values: [[1]] }))).toThrow(/calendar/);
});

test('the factors agree with adding up policies one by one, by quarter and at an interim date too', () => {
  const change = fc.record({ month: fc.integer({ min: -12, max: 35 }), change: fc.integer({ min: -30, max: 40 }) });
  const cover = fc.record({
    period: fc.constantFrom('accident', 'underwriting'),
    premium: fc.constantFrom('whole', 'to-date'),
  });
  const calendar = fc.constantFrom([12, 30, { valuationDate: '2023-06-30' }], [3, 9, { originGrain: 'quarter' }]);
  fc.assert(
    fc.property(fc.array(change, { maxLength: 4 }), cover, calendar, (history, own, [length, now, dates]) => {
      const levelAt = (time) =>
        history.reduce((level, { month, change }) => level * (time > month ? 1 + change / 100 : 1), 1);
      const expected = [0, 1, 2].map((i) => {
        const [start, end, toDate] = [i * length, (i + 1) * length, own.premium === 'to-date'];
        let [charged, exposure] = [0, 0];
        for (let written = -11.5; written < end; written++) {
          const weight =
            own.period === 'accident'
              ? Math.max(0, Math.min(written + 12, end, toDate ? now : end) - Math.max(written, start))
              : Number(written > start) * (toDate ? Math.max(0, Math.min(12, now - written)) : 1);
          [charged, exposure] = [charged + weight * levelAt(written), exposure + weight];
        }
        return (levelAt(99) * exposure) / charged;
      });
      const changes = history.map(({ month, change }) => ({
        date: new Date(Date.UTC(2021, month)).toISOString().slice(0, 10),
        change: change / 100,
      }));
      near(factorsOf(changes, own, dates), expected);
    }),
  );
});
