import { expect, test } from 'vitest';
import { symmetricAdjustmentOf } from '#engine/subjects/solvency/market/equity.ts';
import { near } from '#test/support.ts';
import { market } from './support.ts';

test('the symmetric adjustment of Lloyd’s template, 30 June 2020', () => {
  expect(symmetricAdjustmentOf(586.82, 573.797, 0.1)).toBeCloseTo(-0.0286519, 6);
  expect(symmetricAdjustmentOf(200, 100, 0.13)).toBe(0.13);
});

test.each([
  [{ class: 'equity-1' }, 44],
  [{ class: 'equity-2' }, 54],
  [{ class: 'fund' }, 54],
  [{ class: 'other' }, 54],
  [{ class: 'infrastructure-equity' }, 33.85],
  [{ class: 'infrastructure-corporate-equity' }, 40.6],
  [{ class: 'equity-2', strategic: true }, 22],
])('%o loses %d%%', (holding, loss) => near(market([holding], { symmetricAdjustment: 0.05 }).equity.scr, loss));

test('infrastructure is added to type 2 before the two types are joined', () => {
  const { equity } = market([{ class: 'equity-1' }, { class: 'equity-2' }, { class: 'infrastructure-equity' }]);
  near(equity.scr, Math.sqrt(39 ** 2 + 1.5 * 39 * 79 + 79 ** 2));
});

test('the adjustment is needed only for equities, and within the regime’s limit', () => {
  const shares = [{ class: 'equity-1' }];
  expect(market([{ class: 'property' }], { symmetricAdjustment: undefined }).property.scr).toBe(25);
  expect(() => market(shares, { symmetricAdjustment: undefined })).toThrow(/^symmetricAdjustment: is needed/);
  expect(() => market(shares, { symmetricAdjustment: -0.12 })).toThrow(/^symmetricAdjustment: must be within ±10%/);
  near(market(shares, { symmetricAdjustment: -0.12 }, 'eu-2027').equity.scr, 27);
});
