import { describe, expect, it } from 'vitest';
import { checksOf, MORTGAGE, near, run, total } from '../../../../../support.ts';

const premium = [4, 6, 8, 9, 9, 10, 8, 6, 5].map((millions) => millions * 1e6);
const clark = (model, values, more = {}) => run({ kind: 'reserve-range', model, triangle: { values }, ...more });

/** A year's accidents on a Weibull curve of shape 1.5 and scale 20 months. */
const grown = (months) =>
  Math.min(1, months / 12) * (1 - Math.exp(-(((months < 12 ? months / 2 : months - 6) / 20) ** 1.5)));
const ULTIMATES = [900, 1000, 1200, 1100, 1500];
const exact = (agesOf) => ULTIMATES.map((ultimate, i) => agesOf(i).map((months) => ultimate * grown(months)));
const ages = (first, step, last) => Array.from({ length: (last - first) / step + 1 }, (_, k) => first + k * step);
const annual = (i) => ages(12, 12, 60 - 12 * i);

describe('Clark’s curves', () => {
  // SciPy, maximising over all parameters at once: mean and error of the total, the last origin and the second year.
  it.each([
    [
      'clark-loglogistic',
      [
        [17987104.3, 10296422.4],
        [3625575.7, 9883249.7],
        [4437009.3, 2566016.6],
      ],
    ],
    [
      'clark-weibull',
      [
        [13165871.6, 5144949.4],
        [1459761.0, 4347599.8],
        [3811434.9, 1388450.9],
      ],
    ],
    [
      'clark-cape-cod-loglogistic',
      [
        [18270605.7, 2250086.2],
        [3857186.1, 666050.8],
        [4697718.1, 766090.8],
      ],
    ],
    [
      'clark-cape-cod-weibull',
      [
        [15705408.1, 1976166.1],
        [3640757.7, 703648.9],
        [4486138.7, 815152.1],
      ],
    ],
  ])('%s agrees with the full likelihood', async (model, expected) => {
    const result = await clark(model, MORTGAGE, { premium, horizonMonths: 180 });
    near(
      [result.total, result.origins[8], result.cashFlows[1]].map(({ mean, sd }) => [mean, sd]),
      expected,
      1e-6,
    );
  });

  it.each([
    ['quarterly ages and an open origin', (i) => ages(3, 3, 54 - 12 * i), { developmentGrain: 'quarter' }],
    ['a first age of 9 months', (i) => ages(9, 12, 57 - 12 * i), { firstAge: 9 }],
    ['fewer ages than origins', (i) => annual(i).slice(0, 3), {}],
    [
      'a short diagonal',
      (i) => annual(i).map((months) => Math.min(months, 54 - 12 * i)),
      { firstPeriod: '2020-01', valuationDate: '2024-06-30' },
    ],
  ])('recovers the curve from %s', async (_, agesOf, calendar) => {
    const values = exact(agesOf);
    for (const model of ['clark-weibull', 'clark-cape-cod-weibull']) {
      const result = await clark(model, values, { triangle: { values, ...calendar }, premium: ULTIMATES });
      near(
        result.parameters.slice(0, 2).map(({ mean }) => mean),
        [1.5, 20],
        1e-7,
      );
      near(
        result.origins.map(({ mean }) => mean),
        values.map((row, i) => ULTIMATES[i] - row.at(-1)),
        1e-6,
      );
    }
  });

  it('fits across a gap, and without an excluded increment', async () => {
    const values = exact(annual);
    const reserve = total(ULTIMATES) - total(values.map((row) => row.at(-1)));
    values[0][1] = null;
    values[1][3] += 500;
    const result = await clark('clark-weibull', values, { development: { exclude: [{ origin: 1, age: 2 }] } });
    near(result.total.mean, reserve, 1e-7);
    expect(result.warnings.join()).toMatch(/left out of the fit.*follows missing cells/);
  });

  it('gathers a curve without end in its last year', async () => {
    const result = await clark('clark-loglogistic', MORTGAGE);
    near(total(result.annualCashFlows), result.total.mean);
    expect(result.warnings.join()).toContain(`of year ${result.cashFlows.length}, also holds`);
  });

  it('reserves for an origin without claims only by Cape Cod', async () => {
    const values = MORTGAGE.with(8, [0]);
    const result = await clark('clark-weibull', values);
    expect(result.origins[8].mean).toBe(0);
    expect(checksOf(result).join()).toContain('origin 9, so it is left out');
    expect((await clark('clark-cape-cod-weibull', values, { premium })).origins[8].mean).toBeGreaterThan(1e6);
  });

  it('says that a typed factor and a tail are not used', async () => {
    const development = { tail: 1.05, select: [{ age: 2, factor: 2 }] };
    expect(checksOf(await clark('clark-weibull', MORTGAGE, { development })).join()).toMatch(
      /tail of 1.05 is not used.*36–48 months is not used/,
    );
  });

  it.each([
    ['clark-cape-cod-weibull', MORTGAGE, {}, /premium: is needed/],
    ['clark-cape-cod-weibull', MORTGAGE, { premium: premium.with(2, 0) }, /premium\[2\]/],
    ['clark-weibull', MORTGAGE, { horizonMonths: 60 }, /horizonMonths: must be at least 108/],
    ['clark-weibull', [[1, 2], [1]], {}, /more increments/],
    ['clark-loglogistic', [[1, 4, 9, 16], [1, 4, 9], [1, 4], [1]], {}, /boundary|cannot support/],
    ['clark-weibull', [[5, 5, 5, 5], [6, 6, 6], [7, 7], [8]], {}, /boundary|does not converge/],
  ])('refuses what %s cannot fit', async (model, values, more, message) => {
    await expect(clark(model, values, more)).rejects.toThrow(message);
  });
});
