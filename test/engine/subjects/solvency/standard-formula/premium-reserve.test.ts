import { expect, test } from 'vitest';
import { near } from '#test/support.ts';
import { formula } from './calculate.ts';

test('volumes are built from their parts and regions', async () => {
  const segment = 'other-motor';
  const result = await formula({
    segments: [{ segment }],
    premiumParts: [{ segment, nextYear: 90, lastYear: 100, existing: 10, newShort: 5, newLong: 50 }],
    regions: [
      { segment, region: 'North', volume: 75 },
      { segment, region: 'South', volume: 25 },
    ],
    compareWith: 'eu-2016',
  });
  near(
    [result, result.comparison].map(({ nonLife }) => nonLife.premiumReserve.volume),
    [130, 165].map((volume) => volume * (0.75 + 0.25 * 0.625)),
  );
});

test('an empty segment adds nothing and is named', async () => {
  const result = await formula({ segments: [{ segment: 'credit' }] });
  expect(result).toMatchObject({ scr: 0, solvencyRatio: null });
  expect(result.warnings.join()).toMatch(/Credit and suretyship is empty/);
});

test('an own σ takes away geographical diversification', async () => {
  near(
    (
      await formula({
        segments: [{ segment: 'property', premiumVolume: 100, diversification: 0.5, premiumSigma: 0.05 }],
      })
    ).bscr,
    15,
  );
});

test('an adverse development cover counts only from 2027', async () => {
  const segment = 'property';
  const result = await formula({
    segments: [{ segment, reserveVolume: 100 }],
    adverseDevelopmentCovers: [{ segment, nominalReserve: 100, attachment: 105, size: 12 }],
    compareWith: 'eu-2027',
  });
  near([result.bscr, result.comparison.bscr], [30, 18]);
});
