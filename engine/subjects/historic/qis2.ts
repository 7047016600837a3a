import { z } from 'zod';
import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { noteThat } from '#engine/foundation/documents/warning.ts';
import { barChart, figureTable, headline, section, table } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import {
  amount,
  amounts,
  analysisSchema,
  choice,
  correlationMatrix,
  group,
  inDrawer,
  label,
  quantity,
  rates,
  rows,
  share,
  whole,
} from '#engine/foundation/inputs/schema.ts';
import { clamp, ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { aggregate, checkCorrelation } from '#engine/foundation/numerics/correlation.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { lognormalTailMean } from '#engine/foundation/numerics/special.ts';

const MIN_HISTORY = 10;
const charge = (title: string) => amount(title, 'Entered.').default(0);

const schema = analysisSchema('qis2', {
  approach: choice('Premium risk approach', 'The second needs ten years of combined ratios.', {
    'market-wide': 'Market-wide',
    'undertaking-specific': 'Undertaking-specific',
  }).default('market-wide'),
  lines: rows(
    'Lines',
    'Amounts in euros, since the size factor depends on them.',
    z.strictObject({
      name: label('Line', 'Its name.'),
      premium: amount('Premium', 'Net, of the coming year.'),
      claimsProvision: amount('Claims provision', 'Net.'),
      premiumFactor: share('Premium factor', 'The market-wide volatility.'),
      reserveFactor: share('Reserve factor', 'The market-wide volatility.'),
      ...inDrawer('Size, history and margin', {
        grossPremium: amount('Gross premium', 'For the size factor; the net one if blank.').optional(),
        grossClaimsProvision: amount('Gross provision', 'For the size factor; the net one if blank.').optional(),
        combinedRatios: rates('Combined ratios', 'Of past years, oldest first.').optional(),
        pastPremiums: amounts('Past premiums', 'Their weights; equal if blank.').optional(),
        riskMargin: amount('Risk margin', 'Inside the claims provision.').optional(),
        settlementShare: share(
          'Settled next year',
          'The share of the provision, which releases its margin.',
        ).optional(),
      }),
    }),
    { entry: 'Line' },
  ).min(1),
  correlation: correlationMatrix('lines'),
  premiumReserveCorrelation: quantity('Premium and reserve correlation', 'Catastrophe risk is independent of both.')
    .min(-1)
    .max(1)
    .default(0.5),
  profitYears: whole('Years for expected profit', 'The latest combined ratios that are averaged.', { suffix: 'years' })
    .min(1)
    .default(3),
  catastrophe: charge('Catastrophe charge'),
  modules: group('Other modules', 'Joined with non-life into the SCR.', {
    market: charge('Market'),
    credit: charge('Credit'),
    life: charge('Life'),
    health: charge('Health'),
    operational: charge('Operational'),
    profitSharing: charge('Reduction for profit sharing'),
    correlation: correlationMatrix('', {
      labels: { 0: 'Market', 1: 'Credit', 2: 'Life', 3: 'Health', 4: 'Non-life', 5: 'Operational' },
    }),
  }).optional(),
});

type Line = z.infer<typeof schema>['lines'][number];

const sizeFactor = (volume: number): number => 10 / Math.sqrt(clamp(volume / 1e6, 20, 100));

/** ρ(σ) × volume: the 99% tail mean of a lognormal, above its mean. */
function chargeOn(volumes: number[], sigmas: number[], correlation: number[][]): number {
  const volume = sum(volumes);
  return (
    volume &&
    volume *
      (lognormalTailMean(
        1,
        aggregate(
          volumes.map((own, l) => own * sigmas[l]),
          correlation,
        ) / volume,
        0.99,
      ) -
        1)
  );
}

function pastOf(
  { combinedRatios = [], pastPremiums, premium }: Line,
  l: number,
  years = Infinity,
): { mean: number | null; sigma: number } {
  if (pastPremiums && pastPremiums.length !== combinedRatios.length)
    refuse(['lines', l, 'pastPremiums'], 'must have one entry for each combined ratio');
  const past = combinedRatios.map((value, y) => ({ value, weight: pastPremiums?.[y] ?? (premium || 1) })).slice(-years);
  const mean = ratio(
    sumBy(past, ({ value, weight }) => value * weight),
    sumBy(past, ({ weight }) => weight),
  );
  return {
    mean,
    sigma: Math.sqrt(
      ratio(
        sumBy(past, ({ value, weight }) => weight * square(value - (mean ?? 0))),
        (past.length - 1) * premium,
      ) ?? 0,
    ),
  };
}

export default defineAnalysis({
  schema,
  method:
    'The second quantitative impact study as Savelli (2006) gives it: each charge is the 99% tail mean of a lognormal on the volume, with a size factor on small lines. Expected profit is deducted after aggregation. Factors and correlations are inputs.',
  compute({
    approach,
    lines: given,
    correlation,
    premiumReserveCorrelation: joint,
    profitYears,
    catastrophe,
    modules,
  }) {
    checkCorrelation(correlation, given.length, ['correlation']);
    if (modules) checkCorrelation(modules.correlation, 6, ['modules', 'correlation']);
    const lines = given.map((line, l) => {
      const years = line.combinedRatios?.length ?? 0;
      if (approach === 'undertaking-specific' && years < MIN_HISTORY)
        refuse(
          ['lines', l, 'combinedRatios'],
          `the history is too short: ${MIN_HISTORY} years are needed, and there are ${years}`,
        );
      const [premiumSize, reserveSize] = [
        sizeFactor(line.grossPremium ?? line.premium),
        sizeFactor(line.grossClaimsProvision ?? line.claimsProvision),
      ];
      return {
        name: line.name,
        premiumSize,
        reserveSize,
        premiumSigma: approach === 'market-wide' ? line.premiumFactor * premiumSize : pastOf(line, l, 15).sigma,
        reserveSigma: line.reserveFactor * reserveSize,
        expectedProfit:
          (1 - (pastOf(line, l, profitYears).mean ?? 1)) * line.premium +
          (line.settlementShare ?? 0) * (line.riskMargin ?? 0),
      };
    });
    const premiumCharge = chargeOn(
      given.map((line) => line.premium),
      lines.map((line) => line.premiumSigma),
      correlation,
    );
    const reserveCharge = chargeOn(
      given.map((line) => line.claimsProvision),
      lines.map((line) => line.reserveSigma),
      correlation,
    );
    const underwritingCharge = aggregate(
      [premiumCharge, reserveCharge, catastrophe],
      [
        [1, joint, 0],
        [joint, 1, 0],
        [0, 0, 1],
      ],
    );
    const bscr = modules
      ? aggregate(
          [modules.market, modules.credit, modules.life, modules.health, underwritingCharge, modules.operational],
          modules.correlation,
        )
      : underwritingCharge;
    const expectedProfit = sumBy(lines, (line) => line.expectedProfit);
    const bare = given.filter((line) => !line.combinedRatios?.length).map((line) => line.name);
    const warnings = bare.length
      ? [noteThat(`No combined ratios are given for ${listText(bare)}, so no premium profit is expected there.`)]
      : [];
    return {
      lines,
      premiumCharge,
      reserveCharge,
      underwritingCharge,
      bscr,
      expectedProfit,
      scr: bscr - (modules?.profitSharing ?? 0) - expectedProfit,
      warnings,
    };
  },
  exhibits(result, { catastrophe }) {
    return [
      section(
        'Capital',
        headline(['SCR', result.scr, 'amount'], ['Non-life underwriting', result.underwritingCharge, 'amount']),
        figureTable('Charges', [
          ['Premium risk', result.premiumCharge, 'amount'],
          ['Reserve risk', result.reserveCharge, 'amount'],
          ['Catastrophe (entered)', catastrophe, 'amount'],
          ['Non-life underwriting', result.underwritingCharge, 'amount'],
          ['Basic SCR', result.bscr, 'amount'],
          ['Expected profit', result.expectedProfit, 'amount'],
          ['SCR', result.scr, 'amount'],
        ]),
        barChart(
          'Charges',
          ['Charge', 'amount'],
          [
            ['Premium', result.premiumCharge],
            ['Reserve', result.reserveCharge],
            ['Catastrophe', catastrophe],
            ['Together', result.underwritingCharge],
          ],
        ),
        table('Lines', result.lines, [
          ['Line', 'text', (line) => line.name],
          ['Premium size factor', 'decimal', (line) => line.premiumSize],
          ['Premium σ', 'percent', (line) => line.premiumSigma],
          ['Reserve size factor', 'decimal', (line) => line.reserveSize],
          ['Reserve σ', 'percent', (line) => line.reserveSigma],
          ['Expected profit', 'amount', (line) => line.expectedProfit],
        ]),
      ),
    ];
  },
});
