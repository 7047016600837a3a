import { expect, test } from 'vitest';
import { near } from '#test/support.ts';
import { charge, storm } from './calculate.ts';

const abroad = (region, premium) => storm(region, { premium });

test('outside Europe all premium is charged, with the DIV of regions 5 to 18', () => {
  const elsewhere = [abroad('Japan', 20), abroad('China', 10), abroad('Florida', 10), abroad('Ukraine', 60)];
  near(charge({ elsewhere }).scr, 1.75 * (0.5 + 0.5 * (9 / 16 + 1 / 16)) * 100);
  near(charge({ elsewhere: [abroad('Ukraine', 60)] }).scr, 105);
  for (const [peril, loss] of [
    ['earthquake', 120],
    ['flood', 110],
    ['hail', 30],
  ])
    near(charge({ elsewhere: [{ peril, region: 'Chile', premium: 100 }] }).scr, loss);
});

test('it is a scenario of its own, which only a worldwide cover meets', () => {
  const book = { natural: [storm('DE', { loss: 100 })], elsewhere: [abroad('Japan', 40)] };
  const cover = { retention: 10, limit: 500 };
  near(charge({ ...book, cover }).gross, Math.hypot(120, 70));
  near(charge({ ...book, cover }).scr, Math.hypot(20, 10));
  near(charge({ ...book, cover: { ...cover, worldwide: false } }).scr, Math.hypot(20, 70));
});

test.each([
  [abroad('France', 1), /elsewhere\[0\].region: France is charged on sums insured/],
  [abroad('Western Europe', 1), /sums insured/],
  [abroad('Atlantis', 1), /18 regions/],
  [{ ...abroad('Japan', 1), peril: 'subsidence' }, /elsewhere\[0\].peril/],
])('refuses %j', (row, message) => {
  expect(() => charge({ elsewhere: [row] })).toThrow(message);
});

test('non-proportional property adds to the natural perils', () => {
  const premiums = [
    { region: 'DE', premium: 10 },
    { region: 'FR', premium: 10 },
    { region: 'Japan', premium: 20 },
  ];
  const result = charge({ nonProportional: { premiums, recovery: 5 }, natural: [storm('DE', { loss: 100 })] });
  near([result.gross, result.scr], [120 + 75, 120 + 70]);
});

test('the two transport groups add up', () => {
  const groups = [
    'transport',
    'non-proportional-transport',
    'miscellaneous',
    'non-proportional-casualty',
    'non-proportional-credit',
  ];
  const { other } = charge({ other: groups.map((group, k) => ({ group, premium: 10 * (k + 1), recovery: 2 })) });
  near([other.gross, other.scr], [Math.hypot(60, 12, 100, 125), Math.hypot(56, 10, 98, 123)]);
});
