import { expect, test } from 'vitest';
import { SPREAD_TABLES, UNRATED_BANDS } from '#engine/subjects/solvency/market/spread-factors.ts';
import { near } from '#test/support.ts';
import { market } from './support.ts';

test.each([
  [{ step: 0, duration: 0.2 }, 0.9],
  [{ step: 3, duration: 7 }, 15.5],
  [{ step: 4, duration: 20 }, 46.5],
  [{ step: 4, duration: 21 }, 47.1],
  [{ step: 6, duration: 150 }, 100],
  [{ duration: 12 }, 25.9],
  [{ class: 'government-bond', step: 4 }, 0],
  [{ class: 'other-government-bond', step: 1 }, 0],
  [{ class: 'other-government-bond', step: 3 }, 5.6],
  [{ class: 'other-government-bond' }, 12],
  [{ class: 'foreign-government-bond', step: 1 }, 4.4],
  [{ class: 'covered-bond', step: 1, duration: 12 }, 8],
  [{ class: 'covered-bond', step: 2 }, 5.6],
  [{ class: 'infrastructure-bond', step: 3 }, 6.68],
  [{ class: 'infrastructure-bond', step: 4 }, 18],
  [{ class: 'infrastructure-corporate-bond', step: 2, duration: 6 }, 5.78],
  [{ class: 'deposit', step: 2, duration: 0.5 }, 1.4],
  [{ issuerKind: 'insurer', solvencyRatio: 3 }, 4.4],
  [{ issuerKind: 'insurer', solvencyRatio: 1.485 }, 7.8],
  [{ issuerKind: 'insurer', solvencyRatio: 0.5 }, 30],
  [{ issuerKind: 'insurer-below-mcr' }, 30],
  [{ issuerKind: 'bank' }, 18 - (8 * 5) / 27],
  [{ collateral: 120 }, 6],
  [{ collateral: 95 }, 8.5],
  [{ collateral: 80 }, 12],
])('%o loses %d%%', (holding, loss) => {
  near(market([{ class: 'bond', duration: 4, ...holding }], { extrapolate: true }).spread.scr, loss);
});

test('each band starts where the last one ends, to the law’s rounding', () => {
  for (const bands of [...Object.values(SPREAD_TABLES).flat(), UNRATED_BANDS])
    bands
      .slice(1)
      .forEach(([from, a], k) =>
        expect(Math.abs(bands[k][1] + bands[k][2] * (from - bands[k][0]) - a)).toBeLessThan(0.101),
      );
});

test('a securitisation needs its charge entered, which is added whole', () => {
  const holdings = [
    { class: 'securitisation', duration: 3 },
    { class: 'bond', duration: 1 },
  ];
  expect(() => market(holdings)).toThrow(/^otherSpread: is needed for "Holding 0"/);
  near(market(holdings, { otherSpread: 9 }).spread.scr, 12);
});
