import { expect, test } from 'vitest';
import { near } from '#test/support.ts';
import { charge, said, storm } from './calculate.ts';

// Made-up weights and correlations.
const table = (region, postcodes) => [
  storm(region, { zone: 1, postcode: postcodes[0], weight: 0.5, correlations: '100' }),
  storm(region, { zone: 2, postcode: postcodes[1], weight: 2, correlations: '50 100' }),
  storm(region, { zone: 3, postcode: postcodes[2], weight: 1, correlations: '0 25 100' }),
];
const zones = [
  ...table('DE', ['1', '10', '80']),
  ...table('UK', ['B', 'BA', 'EC']),
  ...table('NL', ['10', '11', '12']),
];
const lossOf = (...natural) => charge({ natural, zones }).natural.perils[0].loss;

test('zones diversify by their correlations, and rows of one zone add up', () => {
  const loss = lossOf(
    storm('DE', { zone: 3, property: 3e9 }),
    storm('DE', { postcode: '01067', property: 2e9 }),
    storm('DE', { postcode: '10', property: 4e8 }),
    storm('DE', { zone: 2, property: 6e8 }),
  );
  near(loss, 0.0007e9 * Math.sqrt(1 + 4 + 9 + 2 * 0.5 * 1 * 2 + 2 * 0.25 * 2 * 3));
});

test('British and Dutch postcodes have letters', () => {
  near(lossOf(storm('GB', { postcode: 'b1 1aa', property: 1e6 })), 850);
  near(lossOf(storm('GB', { postcode: 'BA2 7AY', property: 1e6 })), 3400);
  near(lossOf(storm('NL', { postcode: '1112 AB', property: 1e6 })), 3600);
});

test.each([
  [{ postcode: '1067' }, /natural\[0\].postcode: .*leading zero/],
  [{ postcode: '99999' }, /is not in the table/],
  [{ zone: 4 }, /natural\[0\].zone/],
  [{ zone: 1, postcode: '80331' }, /in zone 3, not 1/],
])('refuses the place %j', (place, message) => {
  expect(() => lossOf(storm('DE', { property: 1, ...place }))).toThrow(message);
});

test.each([
  [{ correlations: '100' }, /zones\[1\].correlations: zone 2 needs/],
  [{ correlations: '0.5 1' }, /must end in 100/],
  [{ correlations: 'x 100' }, /from 0 to 100/],
  [{ zone: 1 }, /zone 1 appears twice/],
  [{ postcode: '01' }, /zones\[1\].postcode/],
  [{ region: 'Peru' }, /zones\[1\].region/],
])('refuses the table row %j', (change, message) => {
  expect(() => charge({ zones: [zones[0], { ...zones[1], ...change }] })).toThrow(message);
});

test('weights above the law’s highest are queried', () => {
  const result = charge({ natural: [storm('DE', { zone: 1, property: 1 })], zones: [{ ...zones[0], weight: 50 }] });
  expect(said(result, 'check')).toMatch(/highest weight of 50/);
});
