import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import {
  chart,
  type ColumnSpec,
  figureTable,
  headline,
  section,
  series,
  table,
} from '#engine/foundation/exhibits/build.ts';
import type { Format } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { FAN_LEVELS, fanChart, momentCell } from '../fan.ts';
import { pathsChart, ratioHistograms } from '../ratio-shape.ts';
import { investmentSection } from './returns.ts';
import { checkProjection, project, type ProjectedYear } from './projection.ts';
import { projectionSchema, type Sensitivity } from './schema.ts';

const AXES: Record<Sensitivity, [string, Format]> = {
  equityShare: ['Equity share', 'percent'],
  expectedClaims: ['Expected claims', 'count'],
  claimCv: ['Claim CV', 'number'],
  structureSd: ['Frequency volatility', 'percent'],
  lossReserveRatio: ['Loss reserve ratio', 'percent'],
  growth: ['Growth', 'percent'],
};

export default defineAnalysis({
  schema: projectionSchema,
  steps: {
    Company: [
      'years',
      'initialCapitalRatio',
      'taxRate',
      'dividendRate',
      'profitPerSd',
      'lossReserveRatio',
      'premiumReserveRatio',
      'chargePremiumReserveGrowth',
      'comment',
    ],
    Line: ['line'],
    Investments: ['investment'],
    Sensitivities: ['sensitivities'],
    Basis: ['simulations', 'seed', 'levels', 'currency'],
  },
  method:
    'Savelli and Ballotta (2006): compound mixed Poisson claims, with reserves and capital invested in a constant mix of equities (geometric Brownian motion) and zero-coupon bonds (CIR). Risk-based capital is the discounted shortfall of the risk reserve, over this year’s premium.',
  check: checkProjection,
  compute: project,
  exhibits(result, { levels, initialCapitalRatio, profitPerSd }) {
    const { years, riskShares } = result;
    const at = percentText(levels[0]);
    const capital = levels.flatMap((level, k) => years.map((year) => ({ level, k, year })));
    return [
      section(
        'Capital',
        headline(
          [`One-year RBC, VaR ${at}`, years[0].rbcVar[0], 'percent'],
          [`One-year RBC, TVaR ${at}`, years[0].rbcTvar[0], 'percent'],
          [profitPerSd === undefined ? 'Safety loading' : 'Safety loading, solved', result.safetyLoading, 'percent'],
        ),
        table('Risk-based capital over this year’s premium', capital, [
          ['Level', 'text', ({ level }) => percentText(level)],
          ['Horizon (years)', 'count', ({ year }) => year.year],
          ['By VaR', 'percent', ({ year, k }) => year.rbcVar[k]],
          ['Sampling error', 'percent', ({ year, k }) => year.rbcVarError[k]],
          ['By TVaR', 'percent', ({ year, k }) => year.rbcTvar[k]],
          ['Sampling error', 'percent', ({ year, k }) => year.rbcTvarError[k]],
        ]),
        fanChart(
          initialCapitalRatio,
          years.map((year) => year.capitalRatio),
        ),
        pathsChart('Sample paths', ['Capital over premium', 'percent'], result.samplePaths),
        figureTable('The first year', [
          ['This year’s premium', result.openingPremium, 'amount'],
          ['Expected investment return', result.expectedReturn, 'percent'],
          ['Risk-free return', result.riskFreeReturn, 'percent'],
          ['Share of variance from underwriting', riskShares?.underwriting ?? null, 'percent'],
          ['Share of variance from investment', riskShares?.investment ?? null, 'percent'],
        ]),
      ),
      section(
        'Capital ratio',
        table(
          'Moments',
          years,
          [
            ['Year', 'count', (y) => y.year],
            ['Premium', 'amount', (y) => y.premium],
            ['Mean', 'percent', (y) => y.capitalRatio.mean],
            ['Sampling error', 'percent', (y) => momentCell(y.capitalRatio.meanError)],
            ['Sd', 'percent', (y) => momentCell(y.capitalRatio.sd)],
            ['Skewness', 'decimal', (y) => momentCell(y.capitalRatio.skewness)],
            ['Kurtosis', 'decimal', (y) => momentCell(y.capitalRatio.kurtosis)],
            ['Mean return', 'percent', (y) => y.investmentReturn.mean],
            ['Sd of return', 'percent', (y) => y.investmentReturn.sd],
          ],
          {
            note: 'A normal has a kurtosis of 3. Under a heavy claim tail the simulated one is unsteady, and mostly too low.',
          },
        ),
        table('Quantiles', years, [
          ['Year', 'count', (y) => y.year],
          ...FAN_LEVELS.map((level, k): ColumnSpec<ProjectedYear> => [
            percentText(level),
            'percent',
            (y) => y.capitalRatio.quantiles[k],
          ]),
        ]),
        ...ratioHistograms(years.map((year) => year.capitalRatio)),
      ),
      investmentSection(result.totalReturns, result.marketPaths),
      section(
        'Sensitivities',
        ...result.sensitivities.map(({ parameter, points }) =>
          chart(
            `RBC against ${AXES[parameter][0].replace(/^[A-Z]/, (c) => c.toLowerCase())}`,
            AXES[parameter],
            [`RBC, VaR ${at}`, 'percent'],
            years.map(({ year }, t) =>
              series(
                `${year} year${t ? 's' : ''}`,
                'line',
                points,
                (p) => p.value,
                (p) => p.rbcVar[t],
              ),
            ),
          ),
        ),
      ),
    ];
  },
});
