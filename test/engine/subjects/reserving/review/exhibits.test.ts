import { expect, test } from 'vitest';
import { reviewExhibits } from '#engine/subjects/reserving/review/exhibits.ts';
import { review } from '#engine/subjects/reserving/review/review.ts';
import { reserveSchema } from '#engine/subjects/reserving/review/schema.ts';
import { near } from '#test/support.ts';

const values = [[100, 200, 300, 330], [100, 210, 310], [100, 190], [100]];

function reviewed(fields = {}, calendar = {}) {
  const triangle = { values, firstPeriod: '2021-01', ...calendar };
  const input = reserveSchema.parse({ kind: 'reserve', triangle, ...fields });
  const result = review(input);
  const exhibits = reviewExhibits(result, input).flatMap((section) => section.exhibits);
  const named = (title) => exhibits.find((exhibit) => exhibit.title === title);
  return { result, named, labels: exhibits[0].figures.map(({ label }) => label) };
}

const TYPED = { blend: [{ origin: 3, ultimate: 5000 }] };

test('the headline shows the reserve that its error is about, and the date', () => {
  expect(reviewed().labels.slice(2)).toEqual(['Standard error', 'Coefficient of variation', 'Valuation date']);
  expect(reviewed(TYPED).labels.slice(2)).toEqual(['Chain-Ladder reserve', 'Chain-Ladder error', 'Valuation date']);
});

test('a selection above the highest percentile is to be checked', () => {
  const doubted = (fields) => reviewed(fields).result.warnings.some(({ text }) => text.includes('99.5% percentile'));
  expect([doubted({}), doubted(TYPED)]).toEqual([false, true]);
});

test('the chart sets an open origin’s unexpired part apart', () => {
  const { series } = reviewed(TYPED, { firstAge: 6, valuationDate: '2024-06-30' }).named('Ultimate by origin');
  expect(series.map(({ name, y }) => [name, y[3]])).toEqual([
    ['Latest', 100],
    ['Outstanding', 2400],
    ['Unexpired', 2500],
  ]);
});

test('prior factors are shown at today’s ages', () => {
  const halfYears = { firstAge: 6, stepMonths: 6, factors: [3, 1.5, 1.2, 1.1, 1.05] };
  const prior = { ...reviewed().result.basis, ...halfYears };
  const { rows } = reviewed({ prior }).named('Selected factors');
  near([rows[0][2], rows[1][2]], [1.5 * 1.2, 1.1 * 1.05]);
});
