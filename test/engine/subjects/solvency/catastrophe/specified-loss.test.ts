import { expect, test } from 'vitest';
import { near } from '#test/support.ts';
import { charge, said, storm } from './calculate.ts';

const lossOf = (row, regime?) => charge({ natural: [row] }, regime).natural.perils[0].loss;

test('a country takes its highest weight, and says that this is an upper bound', () => {
  const result = charge({ natural: [storm('DE', { property: 6e8 }), storm('Germany', { property: 4e8 })] });
  near(result.natural.gross, 1.2 * 0.0007 * 2.9 * 1e9);
  expect(said(result, 'note')).toMatch(/upper bound for windstorm in Germany/);
  expect(charge({ natural: [storm('LU', { property: 1e9 })] }).warnings).toEqual([]);
});

test.each([
  ['eu-2016', 0.0002, 5, false],
  ['eu-2020', 0.0002, 5, false],
  ['eu-2027', 0.0003, 10, true],
  ['uk', 0.0002, 5, true],
])('hail in Germany under %s', (regime, factor, motor, provisional) => {
  const result = charge({ natural: [{ peril: 'hail', region: 'DE', property: 1e9, motor: 1e8 }] }, regime);
  near(result.scr, 1.2 * factor * 55.9 * (1e9 + motor * 1e8));
  expect(said(result, 'note').includes('provisional')).toBe(provisional);
});

test('each peril counts motor as the law does', () => {
  const sums = { region: 'FR', property: 1e9, motor: 2e8 };
  near(lossOf({ peril: 'flood', ...sums }), 0.0012 * 6.2 * 1.3e9);
  near(lossOf({ peril: 'flood', ...sums }, 'eu-2016'), 0.001 * 6.2 * 1.3e9);
  near(lossOf({ peril: 'earthquake', ...sums }), 0.0006 * 23.4 * 1e9);
  near(lossOf({ peril: 'subsidence', ...sums }), 0.0005 * 6.3 * 1e9);
  expect(said(charge({ natural: [{ peril: 'windstorm', ...sums }] }), 'note')).toMatch(/no charge on motor/);
});

test('an own weight and a cap replace the bound', () => {
  near(lossOf(storm('DE', { property: 1e9, weight: 1.1 })), 770_000);
  near(lossOf(storm('DE', { property: 1e9, cap: 5e5 })), 5e5);
});

test('countries go by name, ISO code or the law’s code, and a code with two meanings is queried', () => {
  const quake = (region) => ({ peril: 'earthquake', region, property: 1e6 });
  for (const region of ['Greece', 'gr', 'HE']) near(lossOf(quake(region)), 0.0175 * 7.2 * 1e6);
  expect(said(charge({ natural: [quake('SM')] }), 'check')).toMatch(/Saint Martin, not as San Marino/);
  expect(said(charge({ natural: [quake('San Marino')] }), 'check')).toMatch(/no factor.*Italy/);
});

test('a region that is new in 2027 runs under both regimes', () => {
  for (const more of [{}, { postcode: '1012 AB' }]) {
    const natural = [{ peril: 'flood', region: 'NL', property: 1e9, ...more }];
    const [before, after] = [charge({ natural }), charge({ natural }, 'eu-2027')];
    expect([before.scr, said(before, 'check')]).toEqual([0, '']);
    expect(said(before, 'note')).toMatch(/no factor for flood in Netherlands/);
    near(after.scr, 1.1 * 0.00035 * 19.5 * 1e9);
    expect(said(after, 'check')).toMatch(/19.5.*stands in/);
  }
  const weighted = charge({ natural: [{ peril: 'flood', region: 'NL', property: 1e9, weight: 2 }] }, 'eu-2027');
  near(weighted.scr, 770_000);
  expect(said(weighted, 'check')).toBe('');
});

test.each([
  [[storm('Atlantis', { property: 1 })], /natural\[0\].region: .*not a known country/],
  [[storm('Japan', { property: 1 })], /outside Europe/],
  [[storm('DE', {})], /give a sum insured/],
  [[storm('DE', { property: 1, loss: 1 })], /natural\[0\].property: must be blank/],
  [[storm('DE', { property: 1, zone: 1, weight: 1 })], /natural\[0\].weight/],
  [[storm('DE', { loss: 1 }), storm('Germany', { loss: 2 })], /natural\[1\]: .*in row 1/],
  [[storm('DE', { property: 1 }), storm('DE', { property: 1, zone: 1 })], /already given as a whole country/],
  [[storm('DE', { property: 1, zone: 1 })], /table of zones has nothing/],
])('refuses %j', (natural, message) => {
  expect(() => charge({ natural })).toThrow(message);
});
