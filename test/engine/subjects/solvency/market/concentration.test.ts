import { expect, test } from 'vitest';
import { near } from '#test/support.ts';
import { market } from './support.ts';

/** Among assets of 1,000. */
function charge(holdings, regime?) {
  const own = holdings.map((holding) => ({
    class: 'bond',
    duration: 1,
    issuer: 'One',
    value: 200 / holdings.length,
    ...holding,
  }));
  return market(
    [...own, { class: 'government-bond', value: 800, duration: 1 }, { class: 'cash', value: 500 }],
    {},
    regime,
  ).concentration.scr;
}

test.each([
  [[{ step: 1 }], 0.12 * 170],
  [[{}], 0.73 * 185],
  [[{ step: 2 }, { step: 3, issuer: 'ONE.' }], 0.27 * 185],
  [[{ step: 3 }, { step: 3 }, { step: 3 }], 0.27 * 185],
  [[{ step: 2 }, { step: 2, issuer: 'Two' }], 0.21 * 70 * Math.SQRT2],
  [[{ class: 'covered-bond', step: 0 }], 0.12 * 50],
  [[{ class: 'covered-bond', step: 0 }, { step: 2 }], 0.21 * 70],
  [[{ class: 'property' }], 0.12 * 100],
  [[{ class: 'guaranteed-deposit' }], 0],
  [[{ class: 'other-government-bond', step: 1 }], 0],
  [[{ class: 'other-government-bond', step: 3 }], 0.21 * 185],
  [[{ issuerKind: 'insurer', solvencyRatio: 1.8 }], 0.21 * 170],
  [[{ issuerKind: 'bank' }, { step: 2 }], 0.27 * 185],
])('%j', (holdings, expected) => near(charge(holdings), expected));

test('from 2027 a non-EEA government counts one step better, which is marked provisional', () => {
  const bond = { class: 'other-government-bond', step: 3, duration: 1 };
  near(charge([bond], 'eu-2027'), 0.21 * 170);
  expect(market([bond], {}, 'eu-2027').warnings.at(-1).text).toMatch(/provisional/);
});
