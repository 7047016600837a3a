import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { carryOver } from '#engine/subjects/reserving/review/roll-forward.ts';
import { example, MORTGAGE, near, run, total, triangles } from '#test/support.ts';

const reserve = (values, more = {}, calendar = {}) =>
  run({ kind: 'reserve', triangle: { values, ...calendar }, ...more });
const reserves = ({ origins }) => origins.map((origin) => origin.reserve);

describe('awkward triangles', () => {
  test('one, two or three origins have a reserve, and a reason for each absent error', async () => {
    expect((await reserve([[5]])).total).toMatchObject({ reserve: 0, standardError: 0 });
    expect((await reserve([[100, 150], [120]])).total).toMatchObject({
      reserve: 60,
      standardError: null,
      reason: expect.stringMatching(/12–24/),
    });
    expect((await reserve([[100, 150, 165], [100, 170], [100]])).origins.map((o) => o.standardError)).toEqual([
      0,
      null,
      null,
    ]);
  });

  test('a column whose base sums to zero takes 1, and says so', async () => {
    const result = await reserve([[0, 10, 20], [0, 30], [5]]);
    expect(result.factors).toEqual([1, 2]);
    expect(result.warnings.join()).toMatch(/No factor can be estimated for 12–24/);
  });

  test('a zero base is left out of a simple average', async () => {
    near((await reserve([[0, 10], [10, 20], [10, 40], [1]], { development: { average: 'simple' } })).factors, [3]);
  });

  test('a negative cumulative keeps its reserve, and the absent error names the cell', async () => {
    const result = await reserve([...MORTGAGE.slice(0, 8), [-13121]]);
    near(result.origins[8].reserve, -1646791.81458);
    expect(result.total).toMatchObject({ standardError: null, reason: expect.stringMatching(/origin 9 at 12 months/) });
  });

  test('a short last diagonal stays out of the factors, and the pattern is interpolated to it', async () => {
    const values = [[100, 200, 250, 251], [100, 200, 240], [100, 160], [30]];
    const result = await reserve(values, {}, { firstPeriod: '2020-01', valuationDate: '2023-06-30' });
    expect(result.factors).toEqual([2, 1.25, 1]);
    // 40%, 80% and 100% are developed at whole years, so 20%, 60% and 90% at the half years.
    near(
      result.origins.map((o) => o.ultimate),
      [251, 240 / 0.9, 160 / 0.6, 30 / 0.2],
    );
    near(result.book.origins[3].payments, [0.4 * 150, 0.3 * 150, 0.1 * 150, 0]);
  });

  test('bad input is refused at its place', async () => {
    await expect(reserve([[1, 'x'], [1]])).rejects.toThrow('triangle.values[0][1]: must be a number, not "x"');
    await expect(reserve([[1, null, 3]], {}, { incremental: true })).rejects.toThrow(/values\[0\]\[1\].*missing/);
    await expect(reserve([[1, 2]], {}, { firstPeriod: '2020-01', valuationDate: '2020-12-31' })).rejects.toThrow(
      /after the valuation date/,
    );
    await expect(reserve(MORTGAGE, { development: { exclude: [{ origin: 8, age: 0 }] } })).rejects.toThrow(
      /development.exclude\[0\]/,
    );
    await expect(reserve(MORTGAGE, { tial: 1 })).rejects.toThrow('unknown field "tial"');
    await expect(reserve(MORTGAGE, { method: { name: 'cape-cod' } })).rejects.toThrow(
      /premium: Cape Cod needs a premium/,
    );
  });

  test('any small triangle of any signs and gaps gives finite figures, or a reason', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.array(fc.constantFrom(0, 0, 1, 2, 7, -3, null), { minLength: 1, maxLength: 5 }), {
          minLength: 1,
          maxLength: 6,
        }),
        fc.constantFrom('volume', 'simple', 'regression'),
        async (rows, average) => {
          const values = [[1], ...rows];
          const result = await reserve(values, {
            development: { average },
            diagnostics: true,
            premium: values.map(() => 10),
            method: { lossRatio: 0.5 },
          });
          for (const row of [...result.origins, result.total])
            expect(row.standardError === null).toBe(typeof row.reason === 'string');
          near(total(result.cashFlows), result.total.reserve, 1e-7);
        },
      ),
    ));
});

describe('selections', () => {
  test('the window is taken first, then one highest and one lowest are dropped, ties included', async () => {
    const values = [9, 2, 2, 3, 5, 5].map((ratio) => [10, 10 * ratio]);
    near(
      (await reserve([...values, [10]], { development: { average: 'simple', lastN: 5, dropHighLow: true } })).factors,
      [10 / 3],
    );
  });

  test('an age takes its own average, a typed factor or a borrowed one', async () => {
    const development = {
      select: [
        { age: 0, average: 'simple' },
        { age: 1, factor: 1.5 },
      ],
      pattern: { factors: [9, 9, 1.2, 1.1], tail: 1.05 },
    };
    const result = await reserve([[10, 20, 30, 31], [20, 60, 70], [10, 40], [10]], { development });
    near([...result.factors, result.tail], [3, 1.5, 1.2, 1.1 * 1.05]);
  });

  // NumPy's polyfit on the transformed factors, followed for 100 years.
  test.each([
    ['exponential', 1.0088913500675407],
    ['inverse-power', 1.094058652898196],
    ['weibull', 1.0040206703987549],
    ['bondy', 1950105 / 1906852],
  ])('the %s tail', async (tail, expected) => {
    const result = await reserve(MORTGAGE, { development: { tail } });
    near(result.tail, expected);
    near(total(result.cashFlows), result.total.reserve);
    expect(result.total.standardError).toBeGreaterThan(3728870);
  });

  test('a factor at or below 1 is left out of the fit at its true age', async () => {
    const factors = [1.8, 1.4, 0.99, 1.1, 1.05];
    const result = await reserve([[1, 1, 1, 1, 1, 1]], {
      development: { pattern: { factors }, tail: 'exponential', tailFit: { years: 2 } },
    });
    near(result.tail, 1.025 * 1.0125);
    expect(result.tailFit.points[2]).toBe('not above 1');
  });

  test('the log-linear last variance is NumPy’s', async () => {
    near((await reserve(MORTGAGE, { mack: { lastVariance: 'log-linear' } })).steps[7].sigma, 21.438081312506995);
  });

  test('Cape Cod trends each origin’s claims, and a blend weighs the methods', async () => {
    const more = {
      premium: [100, 100],
      method: { name: 'cape-cod', trend: 0.1, lossRatio: 0.5 },
      blend: [{ origin: 0, weights: { 'chain-ladder': 0.5, 'expected-loss-ratio': 0.5 } }],
    };
    const result = await reserve([[30, 60], [45]], more);
    near(
      result.origins.map((o) => o.ultimate),
      [55, 45 + (50 * (66 + 45)) / 150],
    );
    await expect(
      reserve([[30, 60], [45]], { ...more, blend: [{ origin: 0, weights: { 'chain-ladder': 0.6 } }] }),
    ).rejects.toThrow(/must sum to 1/);
  });

  test('paid and incurred are aligned by label', async () => {
    const incurred = { triangle: { values: [[70]], firstPeriod: '2021-01' } };
    const result = await reserve([[30, 60], [45]], { incurred }, { firstPeriod: '2020-01' });
    expect(result.origins.map((o) => [o.caseReserve, o.ibnr])).toEqual([
      [null, null],
      [25, 20],
    ]);
    expect(result.warnings.join()).toMatch(/2020 has paid but no incurred/);
  });
});

test('Munich chain ladder agrees with an independent NumPy calculation', async () => {
  const { paid, incurred, origins } = await run(await example('motor-munich'));
  near([paid.correlation, incurred.correlation], [0.06557522465004983, 0.4633093154962955]);
  near([origins[9].ultimatePaid, origins[9].ultimateIncurred], [55067.14616942126, 55447.52944289154]);
});

describe('diagnostics', () => {
  test('Mack’s tests agree with SciPy’s ranks and binomial', async () => {
    const { calendarTest, correlationTest } = (await reserve(MORTGAGE, { diagnostics: true })).diagnostics;
    near([calendarTest.statistic, calendarTest.expected, calendarTest.variance], [7, 9.59375, 2.5419921875]);
    near([correlationTest.statistic, correlationTest.variance], [1 / 3, 1 / 21]);
  });

  test('a ratio’s influence is what excluding it does', async () => {
    const { diagnostics, total: before } = await reserve(MORTGAGE, { diagnostics: true });
    const [{ origin, step, change }] = diagnostics.influence;
    const after = await reserve(MORTGAGE, {
      development: { exclude: [{ origin: origin - 1, age: parseInt(step) / 12 - 1 }] },
    });
    near(change, after.total.reserve - before.reserve);
  });

  test('the back-test predicts the hidden diagonal from the earlier factors', async () => {
    const { scores } = (await reserve([[10, 20, 22], [30, 70], [5]], { diagnostics: true })).diagnostics.backTest;
    expect(scores).toEqual([{ method: 'chain-ladder', predicted: 30, actual: 40, error: 10 }]);
  });
});

describe('properties', () => {
  test('scaling the amounts scales the results', () =>
    fc.assert(
      fc.asyncProperty(triangles(), fc.constantFrom('volume', 'simple', 'regression'), async (values, average) => {
        const [plain, scaled] = await Promise.all(
          [1, 37].map((by) =>
            reserve(
              values.map((row) => row.map((v) => v * by)),
              { development: { average } },
            ),
          ),
        );
        for (const key of ['reserve', 'standardError', 'oneYearStandardError'])
          near(scaled.total[key], 37 * plain.total[key], 1e-6);
      }),
    ));

  test('the one-year error never exceeds Mack’s, whose two parts add up', () =>
    fc.assert(
      fc.asyncProperty(
        triangles(),
        fc.constantFrom('year', 'half-year'),
        fc.integer({ min: 3, max: 9 }),
        async (values, originGrain, lastN) => {
          const result = await reserve(values, { development: { lastN } }, { originGrain });
          for (const row of [...result.origins, result.total]) {
            expect(row.oneYearStandardError).toBeLessThanOrEqual(row.standardError * (1 + 1e-9));
            near(Math.hypot(row.processError, row.parameterError), row.standardError);
          }
        },
      ),
    ));

  test('the analysis of change adds up, and experience is the surprise under the prior pattern', () =>
    fc.assert(
      fc.asyncProperty(triangles(), async (values) => {
        const before = await reserve(values.slice(0, -1).map((row) => row.slice(0, -1)));
        const now = await reserve(values, { prior: before.basis, development: { tail: 1.02 } });
        const { origins, total: all } = now.rollForward;
        near(before.total.ultimate + all.experience + all.assumptions + all.newOrigin, now.total.ultimate);
        near(all.expected, before.cashFlows[0]);
        const young = origins.at(-2);
        expect(young.experience).toBeCloseTo(
          (young.actual - young.expected) * before.factors.slice(1).reduce((a, b) => a * b),
          2,
        );
      }),
    ));
});

test('selections follow their origins when the oldest drops out', () => {
  const input = {
    development: {
      exclude: [
        { origin: 0, age: 1 },
        { origin: 1, age: 0 },
      ],
    },
    premium: [5, 6],
  };
  expect(carryOver(input, { from: ['2020', '2021'], to: ['2021', '2022'] })).toMatchObject({
    development: { exclude: [{ origin: 0, age: 0 }] },
    premium: [6, null],
  });
});

test('one set-up runs over many segments, and a refused one is named', async () => {
  const segments = [
    { name: 'A', triangle: { values: MORTGAGE } },
    { name: 'B', triangle: { values: [[100, 150], [120]] } },
    { name: 'C', triangle: { values: [[]] } },
  ];
  const result = await run({ kind: 'reserve-batch', segments });
  near(result.total.reserve, 14546730.1445 + 60);
  expect(result.segments[2].reason).toMatch(/empty/);
  expect(reserves(await reserve([[0, 0], [0]]))).toEqual([0, 0]);
});
