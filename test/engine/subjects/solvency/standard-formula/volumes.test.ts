import { expect, test } from 'vitest';
import { checksOf, near, run } from '#test/support.ts';

const marine = (more, row?) =>
  run({
    kind: 'standard-formula',
    regime: 'eu-2020',
    segments: [{ segment: 'marine', premiumVolume: 100, reserveVolume: 0, writtenPremium: 0, ...row }],
    earnedPremium: 100,
    absoluteFloor: 1,
    ...more,
  });
const spreadOver = (...places) =>
  marine({ regions: places.map((region) => ({ segment: 'marine', region, volume: 100 / places.length })) });

test.each([
  [['France', 'DE', 'western europe', '2'], 1],
  [['Spain', 'Portugal', 'Sweden', 'Poland'], 6 / 16],
  [['Texas', 'Ohio'], 0.5],
])('%j have a DIV of %d', async (places, diversification) => {
  const result = await spreadOver(...places);
  near(result.nonLife.premiumReserve.segments[0].diversification, diversification);
  expect(checksOf(result)).toEqual([]);
});

test('a place that is not known is named', async () => {
  expect(checksOf(await spreadOver('France', 'Bavaria'))).toEqual([
    expect.stringContaining('“Bavaria” cannot be placed'),
  ]);
});

test('an own net σ is not reduced again by an own factor', async () => {
  const result = await marine({}, { premiumSigma: 0.1, nonProportionalFactor: 0.5 });
  near(result.bscr, 30);
  expect(checksOf(result)).toEqual([expect.stringContaining('Keep one of the two')]);
});

test('regions that do not add up to the segment are marked', async () => {
  const regions = ['Spain', 'Japan'].map((region) => ({ segment: 'marine', region, volume: 1 }));
  expect(checksOf(await marine({ regions }))).toEqual([expect.stringContaining('add up to 2, but')]);
});

test('names that differ by a legal form stay apart, and are marked', async () => {
  const counterparties = ['Alpha Re', 'Alpha Re AG', 'Alpha Bank'].map((name) => ({
    name,
    probability: 0.01,
    lossGivenDefault: 1,
  }));
  expect(checksOf(await marine({ counterparties }))).toEqual([
    expect.stringContaining('“Alpha Re” and “Alpha Re AG” count apart'),
  ]);
});
