import { expect, test } from 'vitest';
import { Random } from '#engine/foundation/numerics/random.ts';
import { book, lognormal } from '#test/engine/subjects/underwriting/book.ts';
import { run } from '#test/support.ts';

test.each([
  ['a small book', 4, 1.5, 1500, 60_000],
  ['a large book with a very low retention', 1500, 2, 50, 10_000],
  ['a heavy tail', 150, 8, 20_000, 60_000],
])('%s agrees with plain claim-by-claim simulation', async (_, expectedClaims, cv, retention, years) => {
  const [limit, deductible, sigma, random] = [8 * retention, retention, Math.sqrt(Math.log1p(cv * cv)), new Random(9)];
  const plain = { gross: [], net: [] };
  for (let year = 0; year < years; year++) {
    let [gross, lower, upper] = [0, 0, 0];
    for (let left = random.poisson((expectedClaims * random.gamma(100)) / 100); left > 0; left--) {
      const claim = 1000 * Math.exp(sigma * random.normal() - sigma ** 2 / 2);
      gross += claim;
      lower += Math.min(Math.max(claim - retention, 0), limit);
      upper += Math.max(claim - retention - limit, 0);
    }
    plain.gross.push(gross);
    plain.net.push(0.7 * (gross - 0.6 * Math.max(0, lower - deductible) - upper));
  }
  const treaties = [
    { line: 'A', type: 'excess-of-loss', retention, limit, share: 0.6, aggregateDeductible: deductible, premium: 0 },
    { line: 'A', type: 'excess-of-loss', retention: retention + limit, premium: 0 },
    { line: 'A', type: 'quota-share', retention: 0.7 },
  ];
  const levels = [0.1, 0.5, 0.9, 0.99];
  const document = book(
    { expectedClaims, structureSd: 0.1, severity: lognormal(1000, cv) },
    { levels, simulations: 200_000 },
  );
  const [inverted, joint] = [await run(document), await run({ ...document, strategies: [{ name: 'S', treaties }] })];
  for (const [fast, sample] of [
    [inverted.gross, plain.gross],
    [joint.gross, plain.gross],
    [joint.strategies[0], plain.net],
  ]) {
    levels.forEach((level, k) => {
      const below = sample.filter((x) => x <= fast.total.scr[k] + fast.total.netPremium).length / years;
      expect(Math.abs(below - level)).toBeLessThan(4.5 * Math.sqrt((level * (1 - level)) / years));
    });
  }
  expect(joint.checks.flatMap(({ faults }) => faults).filter((fault) => !/deviation/.test(fault))).toEqual([]);
});
