import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addSeries } from '#engine/foundation/numerics/arrays.ts';
import { ladderOf } from '#engine/subjects/reserving/chain-ladder.ts';
import { cashFlows } from '#engine/subjects/reserving/emergence.ts';
import { checksOf, MORTGAGE, near, run, total, triangles } from '../../../../../support.ts';

const glm = (model, triangle, development?) => run({ kind: 'reserve-range', model, triangle, development });
const review = (triangle, development?) => run({ kind: 'reserve', triangle, development });
const reserves = ({ origins }) => origins.map(({ reserve }) => reserve);
const means = (spreads) => spreads.map(({ mean }) => mean);
const MODELS = ['poisson-glm', 'gamma-glm'];

const PATTERN = [0.3, 0.6, 0.8, 0.95, 1];
const exact = () =>
  [100, 200, 300, 400, 500].map((ultimate, i) => PATTERN.slice(0, 5 - i).map((share) => ultimate * share));
const RESERVES = [0, 10, 60, 160, 350];

describe('the GLMs', () => {
  // Reweighted least squares in NumPy: mean and error of the total, the last origin and the second year.
  it.each([
    [
      'poisson-glm',
      [
        [14546730.1, 5607246.2],
        [1646791.8, 4570619.1],
        [3994748.4, 1574803.6],
      ],
    ],
    [
      'gamma-glm',
      [
        [17078402.6, 4054400.2],
        [1555317.7, 922500.7],
        [4768338.3, 1499255.7],
      ],
    ],
  ])('%s agrees with a fit on the design matrix', async (model, expected) => {
    const result = await glm(model, { values: MORTGAGE });
    near(
      [result.total, result.origins[8], result.cashFlows[1]].map(({ mean, sd }) => [mean, sd]),
      expected,
      1e-6,
    );
  });

  it('gives Chain-Ladder’s reserves by Poisson, with a typed factor and a tail too', async () => {
    const developments = fc.constantFrom({}, { tail: 1.1 }, { tail: 1.2, select: [{ age: 3, factor: 1.3 }] });
    await fc.assert(
      fc.asyncProperty(triangles(5, 5), developments, async (values, development) => {
        const ladder = await review({ values }, development);
        near(means((await glm('poisson-glm', { values }, development)).origins), reserves(ladder), 1e-7);
      }),
      { seed: 1, numRuns: 20 },
    );
  });

  it('carries the parameter error through a tail', async () => {
    const error = async (tail) =>
      (await glm('poisson-glm', { values: MORTGAGE }, { tail })).working[0].rows[4][1].value;
    near(await error(1.25), 1.25 * (await error(1)));
  });

  it.each(MODELS)('%s leaves out a gap and an excluded increment', async (model) => {
    const values = exact();
    values[0][1] = null;
    values[2][2] += 70;
    const result = await glm(model, { values }, { exclude: [{ origin: 2, age: 1 }] });
    near(means(result.origins), RESERVES);
    expect(result.warnings.join()).toMatch(/not in use.*follows missing cells/);
  });

  it.each(MODELS)('%s takes the selected factor where an age falls', async (model) => {
    const values = exact();
    values[0][4] = 0.98 * 95;
    const result = await glm(model, { values });
    near(result.origins[4].mean, 0.98 * 475 - 150);
    expect(checksOf(result).join()).toContain('at 60 months add up to zero or less');
  });

  it.each(MODELS)('%s completes a short diagonal as Chain-Ladder does on an exact pattern', async (model) => {
    const calendar = { firstPeriod: '2020-01', valuationDate: '2024-06-30' };
    const full = exact().map((row, i) => (i === 0 ? row.with(4, row[3]) : row));
    const ladder = await review({ values: full, ...calendar });
    // Chain-Ladder's share developed at each short cell puts that cell on the pattern.
    const values = full.map((row, i) =>
      row.with(-1, (95 * (i + 1) * row.at(-1)) / (row.at(-1) + ladder.origins[i].reserve)),
    );
    const result = await glm(model, { values, ...calendar });
    const expected = await review({ values, ...calendar });
    near(means(result.origins), reserves(expected), 1e-7);
    const flows = cashFlows(ladderOf({ triangle: { values, ...calendar } }), reserves(expected));
    near(result.annualCashFlows.slice(0, 4), addSeries(flows).slice(0, 4), 1e-7);
    near(total(result.annualCashFlows), result.total.mean);
  });

  it('says when the gamma counts a recovery as zero', async () => {
    const values = exact();
    values[1] = [60, 120, 50, 80];
    expect(checksOf(await glm('gamma-glm', { values })).join()).toContain('origin 2 at 36 months. It counts as zero');
  });

  it.each([
    [[[0, 0, 0], [0, 0], [0]], /no positive amounts/],
    [[[1, 2], [1]], /more increments/],
    [[[0, 5, 8, 9], [0, 6, 9], [0, 4], [3]], /does not converge/],
  ])('refuses a triangle without a fit', async (values, message) => {
    await expect(glm('poisson-glm', { values })).rejects.toThrow(message);
  });
});
