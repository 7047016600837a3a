import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { chart, figureTable, headline, section, series, table, waterfall } from '#engine/foundation/exhibits/build.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { REGIMES, SHORT_NAMES } from '../regimes.ts';
import { provisions } from './provisions.ts';
import { provisionsSchema } from './schema.ts';

export default defineAnalysis({
  schema: provisionsSchema,
  steps: {
    Claims: ['cashFlows', 'spotRates', 'valuationDate', 'timing', 'expenseRatio', 'inflation', 'extrapolate'],
    Premiums: ['premiumProvision'],
    Reinsurance: ['recoverables'],
    'Risk margin': ['segment', 'scr', 'riskMarginPercentage'],
    Basis: ['regime', 'compareWith', 'currency', 'comment'],
  },
  method:
    'Payments with expenses and inflation are discounted on the spot curve. Recoverables are reduced by the reinsurer’s expected default. The risk margin is the cost of holding an SCR that runs off with net claims and expenses (Art. 37 of Regulation 2015/35).',
  compute: provisions,
  exhibits(result, input) {
    const { years, comparison } = result;
    const { costOfCapital, taper } = REGIMES[result.regime];
    const tapering =
      taper.value.yearly < 1
        ? `; year t counts ${taper.value.yearly}^t, at least ${taper.value.floor} (${taper.article})`
        : '';
    return [
      section(
        'Provisions',
        headline(
          ['Technical provisions', result.technicalProvisions, 'amount'],
          ['Best estimate', result.bestEstimate, 'amount'],
          ['Risk margin', result.riskMargin, 'amount'],
        ),
        figureTable(`Under the ${SHORT_NAMES[result.regime]}`, [
          ['Claims provision', result.claimsProvision, 'amount', 'Discounted, with expenses'],
          input.premiumProvision && [
            'Premium provision',
            result.premiumProvision,
            'amount',
            'Discounted, less future premiums',
          ],
          ['Gross best estimate', result.bestEstimate, 'amount'],
          input.recoverables && ['Recoverables', result.recoverables, 'amount', 'After expected default'],
          input.recoverables && ['Expected default', result.defaultAdjustment, 'amount', 'Already deducted'],
          input.recoverables && ['Net best estimate', result.netBestEstimate, 'amount'],
          [
            'Risk margin',
            result.riskMargin,
            'amount',
            `Cost of capital ${percentText(costOfCapital.value)} (${costOfCapital.article})${tapering}`,
          ],
          [
            'Risk margin to net best estimate',
            result.riskMarginRatio,
            'percent',
            result.riskMarginRatio === null ? 'The net best estimate is not positive' : undefined,
          ],
          result.simplifiedRiskMargin !== undefined && [
            'Simplified risk margin',
            result.simplifiedRiskMargin,
            'amount',
            'For comparison; not in the total',
          ],
          ['Technical provisions', result.technicalProvisions, 'amount'],
          comparison && [`Risk margin under ${SHORT_NAMES[comparison.regime]}`, comparison.riskMargin, 'amount'],
          comparison && [
            `Technical provisions under ${SHORT_NAMES[comparison.regime]}`,
            comparison.technicalProvisions,
            'amount',
          ],
        ]),
        waterfall('From payments to provisions', 'Amount', [
          ['Undiscounted', result.undiscounted, true],
          ['Discounting', result.bestEstimate - result.undiscounted],
          ['Risk margin', result.riskMargin],
          ['Provisions', result.technicalProvisions, true],
        ]),
      ),
      section(
        'By year',
        table('Cash flows and capital', years, [
          ['Year', 'count', (y) => y.year],
          ['Claims and expenses', 'amount', (y) => y.claims],
          input.premiumProvision && ['Unexpired cover', 'amount', (y) => y.premium],
          input.recoverables && ['Recoveries', 'amount', (y) => y.recoveries],
          ['Discount factor', 'factor', (y) => y.discountFactor],
          ['Opening net best estimate', 'amount', (y) => y.netBestEstimate],
          ['SCR held', 'amount', (y) => y.scr],
          ['Discounted cost', 'amount', (y) => y.cost],
        ]),
        chart(
          'Run-off',
          ['Year', 'count'],
          ['Amount', 'amount'],
          [
            series(
              'Payments',
              'bar',
              years,
              (y) => y.year,
              (y) => y.claims + y.premium,
            ),
            series(
              'SCR held',
              'line',
              years,
              (y) => y.year,
              (y) => y.scr,
            ),
          ],
        ),
      ),
    ];
  },
});
