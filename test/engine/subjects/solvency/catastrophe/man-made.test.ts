import { expect, test } from 'vitest';
import { near } from '#test/support.ts';
import { charge, said } from './calculate.ts';

test.each([
  ['eu-2020', 'EUR', 6e6, 5e4],
  ['eu-2020', 'EUR 000', 6e3, 50],
  ['eu-2027', 'EUR', 8.1e6, 67_500],
  ['uk', 'GBP', 5.3e6, 44_000],
])('motor under %s in %s', (regime, currency, floor, each) => {
  near(charge({ currency, motor: { upTo: 100 } }, regime).scr, floor);
  const result = charge({ currency, motor: { above: 16_000, upTo: 100_000 } }, regime);
  near(result.scr, 200 * each);
  expect(said(result, 'note').includes('provisional')).toBe(regime === 'eu-2027');
});

test('motor goes through its layer as one claim, and needs vehicles', () => {
  near(charge({ motor: { above: 40_000, retention: 1e6 } }).scr, 1e6);
  near(charge({ motor: { above: 40_000, retention: 1e6, limit: 7e6 } }).scr, 3e6);
  expect(() => charge({ motor: { above: 1, limit: 7e6 } })).toThrow(/motor.retention/);
  expect(said(charge({ motor: {} }), 'check')).toMatch(/no vehicles/);
});

test('the law’s euro is asked for only where a part needs it', () => {
  near(charge({ currency: 'CHF', fire: [{ sumInsured: 5 }], marine: { platforms: [{ sumInsured: 12 }] } }).scr, 13);
  for (const part of [{ motor: { above: 1 } }, { marine: { vessels: [{ hull: 1 }] } }])
    expect(() => charge({ currency: 'CHF', ...part })).toThrow(/statutoryUnit/);
  near(charge({ currency: 'CHF', statutoryUnit: 0.9, motor: { above: 1 } }).scr, 5.4e6);
});

test('the largest risk is chosen net, but gross before 2019', () => {
  const fire = [
    { name: 'Mill', sumInsured: 40, recovery: 37 },
    { name: 'Depot', sumInsured: 9, recovery: 4 },
  ];
  expect(charge({ fire }).manMade.fire).toEqual({ gross: 40, scr: 5, risk: 'Depot' });
  expect(charge({ fire }, 'eu-2016').manMade.fire).toEqual({ gross: 40, scr: 3, risk: 'Mill' });
  near(charge({ aviation: [{ hull: 10, liability: 30, recovery: 35 }, { hull: 6 }] }).scr, 6);
});

test('a vessel counts from the regime’s threshold', () => {
  const marine = {
    vessels: [{ hull: 3e5, liability: 2e6, pollution: 7e5 }],
    platforms: [{ sumInsured: 9e6, recovery: 5e6 }],
  };
  near(charge({ marine }).scr, 5e6);
  near(charge({ marine }, 'eu-2027').scr, 4e6);
  expect(said(charge({ marine }, 'eu-2027'), 'check')).toMatch(/left out/);
  expect(said(charge({ marine }, 'eu-2016'), 'check')).toMatch(/tankers/);
});

test('credit takes the two largest buyers net, and a recession', () => {
  const exposures = [{ sumInsured: 1000, recovery: 95 }, { sumInsured: 200 }, { sumInsured: 100 }];
  const result = charge({ credit: { premium: 50, recovery: 10, exposures } });
  near([result.gross, result.scr], [130, 50]);
});

test('liability groups follow Annex XI', () => {
  const [a, b, c, d, e] = [10, 32, 48, 40, 105];
  const cross = 0.5 * a * c + 0.25 * d * (a + b + c) + 0.5 * e * (a + b + c + d);
  const liability = [5, 4, 3, 2, 1].map((group) => ({ group, premium: 10 * group }));
  near(charge({ liability }).scr, Math.sqrt(a * a + b * b + c * c + d * d + e * e + 2 * cross));
});

test('the largest limit sets the number of liability claims', () => {
  const kept = (premium, largestLimit) =>
    charge({ liability: [{ group: 1, premium, largestLimit, retention: 1 }] }).scr;
  near([kept(100, 10), kept(23, 10), kept(22.9, 10), kept(100, undefined)], [9, 3, 2, 1]);
});

test.each([
  [{ fire: [{ sumInsured: 1, recovery: 2 }] }, /fire\[0\].recovery: is more than the loss/],
  [
    {
      fire: [
        { name: 'Mill', sumInsured: 1 },
        { name: 'mill', sumInsured: 2 },
      ],
    },
    /fire\[1\].name/,
  ],
  [{ credit: { premium: 0, exposures: [{ sumInsured: 100, recovery: 50 }] } }, /credit.exposures\[0\].recovery/],
  [
    {
      liability: [
        { group: 1, premium: 1 },
        { group: 1, premium: 1, retention: 1 },
      ],
    },
    /liability\[1\]: .*row 1/,
  ],
])('refuses %j', (part, message) => {
  expect(() => charge(part)).toThrow(message);
});
