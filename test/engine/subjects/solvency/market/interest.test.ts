import { expect, test } from 'vitest';
import { near } from '#test/support.ts';
import { checks, flat, market } from './support.ts';

const zero = (years, amount) => [...flat(0, years - 1), amount];
const bond = { class: 'government-bond', value: 100 / 1.03 ** 5, cashFlows: zero(5, 100) };

test('an asset keeps its spread, and its duration follows from its payments', () => {
  const { interest, spread } = market([{ ...bond, class: 'bond', step: 0 }]);
  expect(interest.direction).toBe('up');
  near(interest.scr, bond.value - 100 / 1.041 ** 5);
  near(spread.scr, (bond.value * 0.009 * 5) / 1.03);
});

test('a duration alone is one payment, and a coupon is paid on each anniversary of the maturity', () => {
  near(market([{ class: 'bond', duration: 5 }]).interest.scr, 100 * (1 - (1.02 / 1.031) ** 5));
  const dated = [{ class: 'bond', coupon: 0.04, maturity: '2027-12-31' }];
  const price = (rate) => 4 / (1 + rate) + 104 / (1 + rate) ** 2;
  near(market(dated, { valuationDate: '2025-12-31' }).interest.scr, 100 * (1 - price(0.034) / price(0.02)));
  near(
    market([{ class: 'bond', coupon: 0.04, term: 1.5 }]).interest.scr,
    100 * (1 - (price(0.034) / price(0.02)) * Math.sqrt(1.034 / 1.02)),
  );
  expect(() => market(dated)).toThrow(/^valuationDate: is needed/);
  expect(() => market(dated, { valuationDate: '2028-01-01' })).toThrow(/^holdings\[0\].maturity: .* matured/);
});

test('liabilities lose when rates fall, with the volatility adjustment added back', () => {
  const { interest } = market([], {
    liabilities: [{ cashFlows: [100] }],
    timing: 'mid-year',
    volatilityAdjustment: 0.002,
  });
  expect(interest.direction).toBe('down');
  near(interest.scr, 100 / Math.sqrt(1.007) - 100 / Math.sqrt(1.022));
});

test('a currency has its own curve, or a doubt; and its gain offsets nothing', () => {
  const liabilities = [{ cashFlows: [10], currency: 'USD' }];
  expect(checks(market([bond], { liabilities }))).toMatch(/USD are valued and shocked on the EUR curve/);
  const own = market([bond], { liabilities, curves: [{ currency: 'USD', spotRates: [0.04] }] });
  expect(checks(own)).toBe('');
  near([own.interest.up, own.interest.down], [market([bond]).interest.scr, 10 / 1.01 - 10 / 1.04]);
});

test('from 2027 a pegged currency may be netted with the euro', () => {
  const more = { currency: 'DKK', liabilities: [{ cashFlows: zero(5, 100) }], euroAsHome: true };
  const matched = [{ ...bond, value: 100 / 1.02 ** 5, currency: 'EUR' }];
  near(market(matched, more, 'eu-2027').interest.scr, 0);
  expect(market(matched, more).interest.scr).toBeGreaterThan(4);
  expect(() => market([], { euroAsHome: true })).toThrow(/^euroAsHome/);
});

test('from 2027 long rates are extrapolated with a note, unless the shocked curves are given', () => {
  const liabilities = [{ cashFlows: zero(30, 100) }];
  const [y15, y20, ultimate] = [15 * Math.log(1.0053), 20 * Math.log(1.005), Math.log(1.0315)];
  const y30 = y20 + 10 * ultimate + (((y20 - y15) / 5 - ultimate) * (1 - Math.exp(-1.1))) / 0.11;
  const own = market([], { liabilities }, 'eu-2027');
  near(own.interest.scr, 100 * (Math.exp(-y30) - 1.02 ** -30));
  expect(own.warnings[0].text).toMatch(/Beyond 20 years/);
  expect(checks(market([], { liabilities, currency: 'GBP' }, 'eu-2027'))).toMatch(/the euro’s parameters/);
  const longRates = { up: flat(0.03), down: flat(0.01) };
  near(market([], { liabilities, longRates }, 'eu-2027').interest.scr, 100 * (1.01 ** -30 - 1.02 ** -30));
  expect(market([], { liabilities, longRates }).scr).toBe(market([], { liabilities }).scr);
});

test.each([
  [{}, /^holdings\[0\].duration: is needed/],
  [{ duration: 70 }, /^spotRates: the curve ends at 60 years, but "Holding 0"/],
  [{ cashFlows: [0.1] }, /^holdings\[0\].cashFlows: cannot be worth/],
  [{ cashFlows: [0, 0] }, /^holdings\[0\].cashFlows: cannot be worth/],
  [{ duration: 1, currency: 'EUX' }, /^holdings\[0\].currency: "EUX"/],
  [{ class: 'bonds' }, /^holdings\[0\].class: must be one of/],
])('a bond with %j is refused', (holding, message) =>
  expect(() => market([{ class: 'bond', ...holding }])).toThrow(message),
);
