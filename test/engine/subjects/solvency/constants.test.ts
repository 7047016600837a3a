import { expect, test } from 'vitest';
import { near, run } from '#test/support.ts';

// Every constant, through a run, against a second transcription of the regulation in another layout.

const list = (text) => text.trim().split(/\s+/);
const numbers = (text) => list(text).map(Number);
const SEGMENTS = list(`motor-liability other-motor marine property general-liability credit legal-expenses assistance
  miscellaneous non-proportional-casualty non-proportional-marine non-proportional-property
  medical-expense income-protection workers-compensation non-proportional-health`);
const REGIMES = ['eu-2016', 'eu-2020', 'eu-2027', 'uk'];

const formula = (more, regime = 'eu-2020') =>
  run({ kind: 'standard-formula', regime, segments: [{ segment: 'credit' }], ...more });
const each = (row, regime) => formula({ segments: SEGMENTS.map((segment) => ({ segment, ...row })) }, regime);
const risks = ({ nonLife, health }) => [...nonLife.premiumReserve.segments, ...health.premiumReserve.segments];
/** The positions, from 1, of the segments that pass. */
const which = (result, passes) => risks(result).flatMap((risk, k) => (passes(risk) ? k + 1 : []));
/** The correlation that joins charges of a and b into `total`. */
const implied = (total, a, b) => (total ** 2 - a ** 2 - b ** 2) / (2 * a * b);

test.each(REGIMES)('Annexes II and XIV under %s', async (regime) => {
  const [premium, reserve] =
    regime === 'eu-2016'
      ? ['10 8 15 8 14 12 7 9 13 17 17 17 5 8.5 8 17', '9 8 11 10 11 19 12 20 20 20 20 20 5 14 11 20']
      : ['10 8 15 8 14 19 8.3 6.4 13 17 17 17 5 8.5 9.6 17', '9 8 11 10 11 17.2 5.5 22 20 20 20 20 5.7 14 11 17'];
  const sigmas = async (row) => risks(await each(row, regime)).map(({ scr }) => scr / 3);
  near(await sigmas({ premiumVolume: 100, nonProportionalFactor: 1 }), numbers(premium));
  near(await sigmas({ reserveVolume: 100 }), numbers(reserve));
});

test.each(REGIMES)('Annex XIX under %s', async (regime) => {
  const [alpha, beta] =
    regime === 'eu-2027'
      ? [
          '8.5 7.5 10.3 9.4 10.3 16 5.2 20.3 18.6 18.6 18.6 18.6 5.4 13.1 10.3 15.9',
          '9.4 7.5 14 7.5 13.1 17.7 7.8 6 12.2 15.9 15.9 15.9 4.7 8 9 15.9',
        ]
      : [
          '8.5 7.5 10.3 9.4 10.3 17.7 11.3 18.6 18.6 18.6 18.6 18.6 4.7 13.1 10.7 18.6',
          '9.4 7.5 14 7.5 13.1 11.3 6.6 8.5 12.2 15.9 15.9 15.9 4.7 8.5 7.5 15.9',
        ];
  const linear = (row) =>
    Promise.all(
      SEGMENTS.map(async (segment) => (await formula({ segments: [{ segment, ...row }] }, regime)).minimum.linear),
    );
  near(await linear({ reserveVolume: 100 }), numbers(alpha));
  near(await linear({ writtenPremium: 100 }), numbers(beta));
});

test('Annexes IV and XV, for every pair in both orders', async () => {
  // The lower triangles, in quarters.
  const rows = [
    '',
    '2',
    '21',
    '111',
    '2111',
    '11112',
    '221122',
    '1222111',
    '22222222',
    '111122211',
    '1122111121',
    '11121112111',
  ];
  for (const [i, a] of SEGMENTS.entries())
    for (const [j, b] of SEGMENTS.entries()) {
      if (i === j || i < 12 !== j < 12) continue;
      const result = await formula({ segments: [a, b].map((segment) => ({ segment, reserveVolume: 100 })) });
      const [first, second] = risks(result);
      const expected = i < 12 ? rows[Math.max(i, j)][Math.min(i, j)] / 4 : 0.5;
      expect(implied(result.bscr, first.scr, second.scr), `${a} with ${b}`).toBeCloseTo(expected, 9);
    }
});

test.each(REGIMES)('the segments with the 80%% factor, and those without diversification, under %s', async (regime) => {
  const reduced = (risk) => risk.nonProportionalFactor === 0.8;
  const covered = await each({ premiumVolume: 100, nonProportionalCover: true, diversification: 0.2 }, regime);
  expect(which(covered, reduced)).toEqual([1, 4, 5]);
  expect(which(await each({ premiumVolume: 100 }, regime), reduced)).toEqual(regime === 'eu-2027' ? [] : [1, 4, 5]);
  expect(which(covered, ({ volume }) => volume === 100)).toEqual(
    regime === 'eu-2027' ? [6, 10, 11, 16] : [6, 10, 11, 12, 16],
  );
  near(risks(covered)[0].volume, 80);
});

test('premium and reserve risk are correlated at a half', async () => {
  const { bscr } = await formula({ segments: [{ segment: 'marine', premiumVolume: 100, reserveVolume: 100 }] });
  near(implied(bscr, 45, 33), 0.5);
});

test.each([
  [{ valuationDate: '2019-07-07' }, 100],
  [{ valuationDate: '2019-07-08' }, 30],
  [{ regime: 'eu-2016' }, 100],
  ...REGIMES.slice(1).map((regime) => [{ regime }, 30]),
])('new multi-year premium under %o counts %d in 100', async (when, volume) => {
  const result = await formula({
    regime: undefined,
    segments: [{ segment: 'marine' }],
    premiumParts: [{ segment: 'marine', nextYear: 0, lastYear: 0, newLong: 100 }],
    ...when,
  });
  near(risks(result)[0].premiumVolume, volume);
});

test('Art. 114, 144, 145 and 189, and the Directive’s Annex IV', async () => {
  // Each gives a charge of 90.
  const charges = {
    premium: { segments: [{ segment: 'marine', premiumVolume: 200 }] },
    medical: { segments: [{ segment: 'medical-expense', premiumVolume: 600 }] },
    typeOne: { counterparties: [{ name: 'A', probability: 0.5, lossGivenDefault: 90 }] },
    overdue: { overdueReceivables: 100 },
    default: { otherReceivables: 600 },
  };
  const pairs = `premium catastrophe .25, premium lapse 0, catastrophe lapse 0, medical healthLapse 0,
    medical healthSimilarToLife .5, medical healthCatastrophe .25, healthSimilarToLife healthCatastrophe .25,
    typeOne overdue .75, market default .25, market life .25, market medical .25, market premium .25,
    default life .25, default medical .25, default premium .5, life medical .25, life premium 0,
    healthLapse lapse 0, market intangibles 1`;
  for (const [a, b, expected] of pairs.split(',').map(list)) {
    const { bscr } = await formula(Object.assign({}, ...[a, b].map((name) => charges[name] ?? { [name]: 90 })));
    expect(implied(bscr, 90, 90), `${a} with ${b}`).toBeCloseTo(Number(expected), 9);
  }
});

test('Art. 204 and 248', async () => {
  const charge = async (more) => (await formula({ market: 1000, ...more })).operational.scr;
  near(await charge({ earnedPremium: 2000, priorEarnedPremium: 1000 }), 60 + 24);
  near(await charge({ grossProvisions: 5000 }), 150);
  near(await charge({ grossProvisions: 50_000 }), 300);
  const mcr = async (writtenPremium) =>
    (await formula({ market: 1000, segments: [{ segment: 'marine', writtenPremium }] })).mcr;
  near([await mcr(0), await mcr(2500), await mcr(1e5)], [250, 350, 450]);
});

const counterparty = async (row) => run({ kind: 'counterparty-default', counterparties: [{ name: 'A', ...row }] });

test('Art. 199: default probabilities', async () => {
  const percents = (key, values) =>
    Promise.all(
      values.map(
        async (value) =>
          100 * (await counterparty({ [key]: value, lossGivenDefault: 1 })).counterparties[0].probability,
      ),
    );
  near(await percents('creditQualityStep', numbers('0 1 2 3 4 5 6')), numbers('.002 .01 .05 .24 1.2 4.2 4.2'));
  near(
    await percents('solvencyRatio', numbers('.5 .75 .85 .95 1 1.22 1.25 1.5 1.75 1.96 3')),
    numbers('4.2 4.2 2.7 1.2 .5 .24 .2 .1 .05 .01 .01'),
  );
});

test('Art. 192: a reinsurer’s loss given default', async () => {
  const row = { probability: 0.01, recoverables: 1000, riskMitigation: 200, collateral: 60 };
  const losses = await Promise.all([row, { ...row, pledged: true }].map(counterparty));
  near(
    losses.map(({ standardFormula }) => standardFormula.totalLoss),
    [550 - 30, 990 - 30],
  );
});

test.each([
  [0.0699, 3 * 0.0699],
  [0.0701, 5 * 0.0701],
  [0.1999, 5 * 0.1999],
  [0.2001, 1],
])('Art. 200 and 201: one name with a Bernoulli deviation of %d is charged %d', async (sd, scr) => {
  const probability = (1 - Math.sqrt(1 - 4 * sd * sd)) / 2;
  near((await counterparty({ probability, lossGivenDefault: 1 })).standardFormula.scr, scr);
});

test.each([
  ['eu-2016', 6, 1, 1],
  ['eu-2020', 6, 1, 1],
  ['uk', 4, 1, 1],
  ['eu-2027', 4.75, 0.96, 0.5],
])('Art. 37 and 39 under %s', async (regime, rate, taper, floor) => {
  const cashFlows = [...Array(19).fill(0), 1];
  const { years } = await run({
    kind: 'technical-provisions',
    regime,
    cashFlows,
    spotRates: cashFlows.map(() => 0),
    scr: 100,
  });
  near([years[0].cost, years[1].cost, years[19].cost], [rate, rate * taper, rate * floor]);
});

test('Annex XVII: credibility', async () => {
  for (const [k, segment] of SEGMENTS.entries()) {
    const found = [];
    for (let years = 5; years <= 16; years++) {
      const document = {
        method: 'non-proportional',
        regime: 'eu-2020',
        segment,
        claims: [1, 2, 9],
        retention: 5,
        years,
      };
      found.push(100 * (await run({ kind: 'undertaking-specific', ...document })).credibility);
    }
    const slow = [1, 5, 6].includes(k + 1);
    near(found, numbers(slow ? '34 43 51 59 67 74 81 87 92 96 100 100' : '34 51 67 81 92 100 100 100 100 100 100 100'));
  }
});
