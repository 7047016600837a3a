import fc from 'fast-check';
import { expect, test } from 'vitest';
import { catastropheRisk } from '#engine/subjects/solvency/catastrophe/catastrophe.ts';
import { catastropheBranches, catastropheExhibits } from '#engine/subjects/solvency/catastrophe/exhibits.ts';
import { PERILS } from '#engine/subjects/solvency/catastrophe/perils.ts';
import { CATASTROPHE_RULES, catastropheRulesOn } from '#engine/subjects/solvency/catastrophe/rules.ts';
import { near, total } from '#test/support.ts';
import { charge, parsed, storm } from './calculate.ts';

const BOOK = {
  natural: [storm('DE', { loss: 30 }), storm('NL', { loss: 50 }), { peril: 'earthquake', region: 'BE', loss: 35 }],
  cover: { retention: 10, limit: 100 },
  fire: [{ sumInsured: 40, recovery: 28 }],
  other: [{ group: 'transport', premium: 9 }],
};

test('the whole tree, by hand', () => {
  // Germany and the Netherlands correlate at 0.5, so their windstorm is √(900 + 2500 + 1500) = 70.
  const result = charge(BOOK);
  near([result.gross, result.scr], [Math.hypot(84, 35, 40, 9), Math.hypot(20, 10, 12, 9)]);
  expect(catastropheBranches(result).map(({ label, depth }) => `${depth} ${label}`)).toEqual([
    '0 Catastrophe',
    '1 Natural',
    '2 Windstorm',
    '2 Earthquake',
    '1 Man-made',
    '2 Fire',
    '1 Other',
  ]);
});

test('each level of the exhibited tree adds up', () => {
  const [tree] = catastropheExhibits(charge(BOOK));
  if (tree.type !== 'table') throw new Error('The tree comes first.');
  for (const column of [1, 2])
    near(total(tree.rows.filter((_, k) => tree.depths[k] === 1).map((row) => row[column])), tree.rows[0][column]);
});

test('an empty document has one row and no charge', () => {
  expect(catastropheBranches(charge({}))).toMatchObject([{ label: 'Catastrophe', value: 0 }]);
  expect(catastropheExhibits(charge({}))).toHaveLength(1);
});

test('natural and man-made rules can be swapped one at a time', () => {
  const input = parsed({ natural: [storm('IS', { property: 1e10 })], motor: { above: 1 } });
  const [now, later] = [CATASTROPHE_RULES['eu-2020'], CATASTROPHE_RULES['eu-2027']];
  near(catastropheRisk(input, { ...now, natural: later.natural }).scr, Math.hypot(7.2e6, 6e6));
  near(catastropheRisk(input, { ...now, manMade: later.manMade }).scr, Math.hypot(3.6e6, 8.1e6));
});

test('the amendments of 2019 apply from 8 July', () => {
  expect(catastropheRulesOn('eu-2016', '2019-06-30').natural).toBe(CATASTROPHE_RULES['eu-2016'].natural);
  expect(catastropheRulesOn('eu-2016', '2019-12-31').natural).toBe(CATASTROPHE_RULES['eu-2020'].natural);
  expect(catastropheRulesOn('eu-2016', '2025-12-31').natural).toBe(CATASTROPHE_RULES['eu-2016'].natural);
});

const size = fc.integer({ min: 1, max: 50_000_000 });
const fraction = fc.integer({ min: 0, max: 100 }).map((perCent) => perCent / 100);
const books = fc.record({
  regime: fc.constantFrom(...Object.keys(CATASTROPHE_RULES)),
  places: fc.array(fc.tuple(fc.constantFrom(...PERILS), fc.constantFrom('DE', 'AT', 'NL', 'FR', 'UK', 'IT'), size)),
  risks: fc.array(fc.tuple(size, fraction), { maxLength: 4 }),
  sizes: fc.tuple(size, size, size),
  shares: fc.tuple(fraction, fraction),
  order: fc.constantFrom('before', 'after'),
  reinstatements: fc.array(fraction, { maxLength: 3 }),
});

function chargeOf(book, { scale = 1, reinsured = true, paid = false } = {}) {
  const [retention, limit, premium] = book.sizes.map((amount) => scale * amount);
  const layer = reinsured ? { retention, limit } : {};
  const risks = book.risks.map(([loss, ceded]) => ({
    sumInsured: scale * loss,
    recovery: reinsured ? scale * loss * ceded : 0,
  }));
  const cover = {
    ...layer,
    premium: paid ? limit / 10 : 0,
    reinstatements: book.reinstatements,
    placed: book.shares[0],
    quotaShare: { ceded: book.shares[1], eventLimit: premium, order: book.order },
  };
  return charge(
    {
      statutoryUnit: scale,
      natural: book.places.map(([peril, region, sum]) => ({
        peril,
        region,
        property: 200 * scale * sum,
        motor: scale * sum,
      })),
      elsewhere: [storm('Japan', { premium })],
      cover: reinsured ? cover : undefined,
      motor: { above: 30_000, ...layer },
      fire: risks,
      marine: { platforms: risks, vessels: [{ hull: premium }] },
      liability: [
        { group: 2, premium, largestLimit: limit, ...layer },
        { group: 4, premium },
      ],
    },
    book.regime,
  );
}

test('without reinstatement premiums, net is at most gross', () => {
  fc.assert(
    fc.property(books, (book) => {
      const { scr, gross } = chargeOf(book);
      expect(scr).toBeLessThanOrEqual(gross * (1 + 1e-12));
    }),
  );
});

test('gross is the charge of the same book without reinsurance', () => {
  fc.assert(
    fc.property(books, (book) => {
      const bare = chargeOf(book, { reinsured: false });
      expect(bare.scr).toBe(bare.gross);
      near(chargeOf(book, { paid: true }).gross, bare.scr);
    }),
  );
});

test('the charge scales with the unit', () => {
  fc.assert(
    fc.property(books, fc.constantFrom(0.001, 7.46), (book, scale) => {
      near(chargeOf(book, { scale, paid: true }).scr, scale * chargeOf(book, { paid: true }).scr);
    }),
  );
});
