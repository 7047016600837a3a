import { describe, expect, test } from 'vitest';
import { exactLoss, shockMoments } from '#engine/subjects/solvency/default/common-shock.ts';
import { regimeOn } from '#engine/subjects/solvency/regimes.ts';
import { retainedFactor } from '#engine/subjects/solvency/specific/estimators.ts';
import { example, MORTGAGE, near, run, total } from '#test/support.ts';

test('the valuation date proposes the regime', () => {
  expect(['2018-12-31', '2026-12-31', '2027-01-30'].map(regimeOn)).toEqual(['eu-2016', 'eu-2020', 'eu-2027']);
});

describe('technical provisions', () => {
  const provisions = (more) =>
    run({ kind: 'technical-provisions', regime: 'eu-2020', cashFlows: [100, 50], spotRates: [0, 0], scr: 30, ...more });

  test('a negative rate raises the best estimate; mid-year payments carry expenses and inflation', async () => {
    near(
      (await provisions({ spotRates: [-0.01, -0.01], timing: 'year-end' })).bestEstimate,
      100 / 0.99 + 50 / 0.99 ** 2,
    );
    near(
      (await provisions({ spotRates: [0.04, 0.04], expenseRatio: 0.1, inflation: 0.02 })).bestEstimate,
      110 * (1.02 / 1.04) ** 0.5 + 55 * (1.02 / 1.04) ** 1.5,
    );
  });

  test('a short curve is refused by name, or extended on request', async () => {
    await expect(provisions({ spotRates: [0.03] })).rejects.toThrow(
      'spotRates: the curve ends at 1 years, but the cash flows run to 2',
    );
    near(
      (await provisions({ spotRates: [0.03], extrapolate: true, timing: 'year-end' })).bestEstimate,
      100 / 1.03 + 50 / 1.03 ** 2,
    );
  });

  test('recoverables lose their expected default (formula 17), and the premium provision nets future premiums', async () => {
    const result = await provisions({
      recoverables: { cashFlows: [40, 20], defaultProbability: 0.01, lossGivenDefault: 0.7 },
      premiumProvision: {
        unearnedPremium: 80,
        futurePremiums: 20,
        lossRatio: 0.6,
        expenseRatio: 0.1,
        pattern: [0.5, 0.5],
      },
      riskMarginPercentage: 0.08,
    });
    const lost = 0.7 * (0.01 * 60 + 0.0099 * 20);
    near(
      [result.defaultAdjustment, result.premiumProvision, result.simplifiedRiskMargin],
      [lost, 50, 0.08 * (200 - 60 + lost)],
    );
  });

  test('the 2027 taper stops at a half', async () => {
    const flows = [...Array(19).fill(0), 100];
    const { riskMargin } = await provisions({
      regime: 'eu-2027',
      cashFlows: flows,
      spotRates: flows.map(() => 0),
      scr: 1,
    });
    near(riskMargin, 0.0475 * ((1 - 0.96 ** 17) / 0.04 + 3 * 0.5));
  });
});

describe('the standard formula', () => {
  const formula = (more) =>
    run({
      kind: 'standard-formula',
      regime: 'eu-2020',
      segments: [{ segment: 'other-motor', premiumVolume: 1000 }],
      ...more,
    });

  test('volumes are built from their parts and regions', async () => {
    const segment = 'other-motor';
    const result = await formula({
      segments: [{ segment }],
      premiumParts: [{ segment, nextYear: 90, lastYear: 100, existing: 10, newShort: 5, newLong: 50 }],
      regions: [
        { segment, region: 'North', volume: 75 },
        { segment, region: 'South', volume: 25 },
      ],
      compareWith: 'eu-2016',
    });
    near(
      [result, result.comparison].map(({ nonLife }) => nonLife.premiumReserve.volume),
      [130, 165].map((volume) => volume * (0.75 + 0.25 * 0.625)),
    );
  });

  test('default, operational risk, the MCR and the ratio, worked by hand', async () => {
    const result = await formula({
      segments: [{ segment: 'other-motor', premiumVolume: 1000, writtenPremium: 1200 }],
      counterparties: [{ name: 'Re', creditQualityStep: 3, recoverables: 300, riskMitigation: 200, collateral: 100 }],
      otherReceivables: 100,
      earnedPremium: 1000,
      priorEarnedPremium: 500,
      ownFunds: 600,
    });
    const typeOne = 3 * 150 * Math.sqrt(0.0024 * 0.9976);
    const credit = Math.sqrt(typeOne ** 2 + 1.5 * typeOne * 15 + 15 ** 2);
    const scr = Math.sqrt(240 ** 2 + 240 * credit + credit ** 2) + 30 + 12;
    near([result.scr, result.mcr, result.solvencyRatio], [scr, 90, 600 / scr]);
  });

  test('an empty segment adds nothing and is named', async () => {
    const result = await formula({ segments: [{ segment: 'credit' }] });
    expect(result).toMatchObject({ scr: 0, solvencyRatio: null });
    expect(result.warnings.join()).toMatch(/Credit and suretyship is empty/);
  });

  test('an own σ takes away geographical diversification', async () => {
    near(
      (
        await formula({
          segments: [{ segment: 'property', premiumVolume: 100, diversification: 0.5, premiumSigma: 0.05 }],
        })
      ).bscr,
      15,
    );
  });

  test('an adverse development cover counts only from 2027', async () => {
    const segment = 'property';
    const result = await formula({
      segments: [{ segment, reserveVolume: 100 }],
      adverseDevelopmentCovers: [{ segment, nominalReserve: 100, attachment: 105, size: 12 }],
      compareWith: 'eu-2027',
    });
    near([result.bscr, result.comparison.bscr], [30, 18]);
  });

  test('S.19.01 shows payments by development year', async () => {
    const { claimsPaid } = await formula({ claimsTriangle: { values: [[10, 25], [7]] } });
    expect(claimsPaid).toMatchObject([
      { row: 'R0240', payments: [10, 15], currentYear: 15, cumulative: 25 },
      { row: 'R0250', payments: [7] },
    ]);
  });
});

describe('undertaking-specific parameters', () => {
  const specific = (more) => run({ kind: 'undertaking-specific', regime: 'eu-2020', segment: 'credit', ...more });

  test('too short a history is refused by name', () =>
    expect(specific({ method: 'premium', premiums: [1, 2, 3, 4], losses: [1, 2, 3, 4] })).rejects.toThrow(
      /premiums: .*too short.*5 years/,
    ));

  test('reserve method 1 on equal volumes is the lognormal’s own estimate', async () => {
    const runOff = [90, 110, 95, 120, 100];
    const logs = runOff.map((value) => Math.log(value / 100));
    const [mu, variance] = [total(logs) / 5, total(logs.map((log) => (log - total(logs) / 5) ** 2)) / 5];
    const own = Math.exp(mu + variance / 2) * Math.sqrt(Math.expm1(variance) * 1.5);
    near(
      (await specific({ method: 'reserve-1', openingProvisions: Array(5).fill(100), runOff })).sigma,
      0.34 * own + 0.66 * 0.172,
      1e-6,
    );
  });

  test('reserve method 2 is R ChainLadder’s one-year error over the reserve', async () => {
    near(
      (await specific({ method: 'reserve-2', triangle: { values: MORTGAGE } })).sigma,
      (0.67 * 3105043.10978) / 14546730.1445 + 0.33 * 0.172,
    );
  });

  test('the non-proportional factor agrees with numerical integration', () => {
    // Four claims with the first two moments of the standard lognormal.
    const [mean, gap] = [Math.exp(0.5), Math.sqrt((Math.exp(2) - Math.E) / 3)];
    near(retainedFactor([mean - gap, mean - gap, mean - gap, mean + 3 * gap], 3, 10), 0.6978962, 1e-6);
  });
});

describe('the common-shock model', () => {
  const shock = { beta: 0.05, gamma: 0.1 };
  const names = (count, loss) =>
    Array.from({ length: count }, (_, i) => ({ probability: 0.002 + 0.01 * (i % 7), lossGivenDefault: loss(i) }));

  test.each([
    ['whole amounts', names(200, (i) => 10 + (i % 13))],
    ['few odd amounts', names(8, (i) => Math.PI * (i + 1) ** 1.5)],
    ['many odd amounts', names(25, (i) => Math.PI * (i + 1) ** 1.5)],
  ])('with %s has the closed-form mean, name by name', (_, own) => {
    // The expected shortfall from level 0 is the mean.
    const { expectedShortfall, contributions, rounding } = exactLoss(own, shock, [1e-12]);
    near(expectedShortfall[0], shockMoments(own, shock).mean, rounding ? 1e-3 : 1e-6);
    near(
      contributions[0],
      own.map((name) => name.probability * name.lossGivenDefault),
      rounding ? 0.05 : 1e-5,
    );
  });

  test('a single name is a Bernoulli loss', () => {
    const exact = exactLoss([{ probability: 0.002, lossGivenDefault: 100 }], shock, [0.995, 0.999]);
    near([...exact.var, ...exact.expectedShortfall], [0, 100, 40, 100], 1e-5);
  });
});

test('the internal model beside the standard formula gives the paper’s factors', async () => {
  const document = await example('omega-comparison');
  const { strategies, reserveRisk } = await run({
    ...document,
    premiumReserveCorrelation: 1,
    reserveRisks: document.reserveRisks.slice(0, 1),
    simulations: 100_000,
  });
  const [gross, excess] = [strategies[0], strategies[5]];
  near(gross.total.standard / gross.total.openingPremium, 0.2278, 0.002);
  near([excess.lines[3].impliedFactor, excess.lines[4].impliedFactor], [0.996, 0.78], 0.005);
  near(reserveRisk.standard, 3 * 0.09 * 8e8);
  near(gross.joint.internal, gross.total.internal + reserveRisk.internal, 0.02);
});

describe('the other models', () => {
  test('QIS2’s own σ and expected profit', async () => {
    const combinedRatios = [...Array(5).fill(0.9), ...Array(5).fill(1)];
    const lines = [
      {
        name: 'A',
        premium: 100,
        claimsProvision: 0,
        premiumFactor: 0.1,
        reserveFactor: 0.1,
        combinedRatios,
        riskMargin: 10,
        settlementShare: 0.4,
      },
    ];
    const result = await run({
      kind: 'qis2',
      approach: 'undertaking-specific',
      lines,
      correlation: [[1]],
      profitYears: 10,
    });
    near([result.lines[0].premiumSigma, result.expectedProfit], [Math.sqrt((10 * 0.05 ** 2) / 9), 5 + 4]);
  });

  test('the Solvency I margin', async () => {
    const result = await run(await example('solvency-one'));
    near([result.premiumBasis, result.margin], [0.85 * (9e6 + 0.16 * 61e6), 0.85 * (9.1e6 + 0.23 * 43e6)]);
  });

  test('CEA, IAA level and trend, and the IBNR factor', async () => {
    const cea = await run(await example('cea'));
    near(cea.reserveCapital, Math.sqrt(180 ** 2 + 50 ** 2 + 0.6 * 180 * 50));
    const iaa = await run(await example('iaa-mortality'));
    near([iaa.levelShock, iaa.trendCapital], [0.14445, 40_000 * 1100 * 0.15], 1e-4);
    near((await run({ kind: 'simplified-ibnr', method: 'factor', caseReserve: 200, factor: 0.15 })).reserve, 30);
  });
});
