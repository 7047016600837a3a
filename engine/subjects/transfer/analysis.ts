import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import type { Warning } from '#engine/foundation/documents/warning.ts';
import { chart, figureTable, headline, orReason, section, series, table } from '#engine/foundation/exhibits/build.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { ratio, sum } from '#engine/foundation/numerics/arrays.ts';
import { histogramChart } from '#engine/foundation/simulation/exhibits.ts';
import { withPosition } from '../solvency/position/linked.ts';
import { effectSection, termsTable } from './cover-exhibits.ts';
import { agreementOf, completed, type Covered, coveredOf } from './covered.ts';
import { effectOf } from './effect.ts';
import { type Transfer, transferSchema } from './schema.ts';
import { prepareTransfer, priceTransfer, type TransferResult } from './transfer.ts';

function checked(given: Transfer): { transfer: Transfer; covered?: Covered; doubts: Warning[] } {
  const covered = coveredOf(given);
  const transfer = completed(given, covered);
  const { gross } = prepareTransfer(transfer).parameters.pivot;
  return { transfer, covered, doubts: covered ? agreementOf(given, covered, sum(gross)) : [] };
}

export default defineAnalysis({
  schema: transferSchema,
  method:
    'D’Ortona, Marcarelli and Melisi (2020): payments by origin carry an autoregressive structure factor and floored autoregressive inflation, and are discounted at rates with an Ornstein-Uhlenbeck disturbance. The premium is a percentile of their present value, or the best estimate plus the cost of a 99.5% capital that runs off with it. A linked solvency position is worked out again with the premium paid and the expected recoveries as recoverables.',
  steps: {
    Cover: ['cover', 'solvency', 'covered', 'reserveCv', 'reinsurer', 'currency', 'comment'],
    Payments: ['book', 'speed', 'timing', 'inflation', 'discount'],
    Pricing: ['percentile', 'costOfCapital', 'expenseLoading', 'scenarios', 'simulations', 'seed'],
    'Stylised book': ['expectedClaims', 'meanClaim', 'growth', 'pattern', 'structure', 'claimNoise'],
  },
  prepare: withPosition,
  check: checked,
  async compute(given, runner): Promise<TransferResult> {
    const { transfer, covered, doubts } = checked(given);
    const priced = await priceTransfer(transfer, runner);
    if (!covered) return priced;
    const recoveries = priced.cashFlows.map(({ ceded }) => ceded);
    const { effect, warnings } = effectOf(
      transfer,
      covered,
      recoveries,
      transfer.cover.premium ?? priced.costOfCapital[0].premium,
    );
    return { ...priced, effect, warnings: [...doubts, ...warnings, ...priced.warnings] };
  },
  exhibits(result, transfer) {
    const { origins, total, ceded, capital, cedant, costOfCapital, quotedPrice, effect } = result;
    const [at, terms] = [percentText(transfer.percentile), termsTable(result, transfer)];
    const prices = [
      ...(quotedPrice ? [{ name: 'Quoted', ...quotedPrice }] : []),
      { name: `Percentile ${at}`, ...result.percentilePrice },
      ...costOfCapital.map((price) => ({ name: `Cost of capital ${percentText(price.rate)}`, ...price })),
    ];
    const scenarios = [{ ...result, name: 'Base' }, ...result.scenarios];
    const byCost = `Premium at ${percentText(costOfCapital[0].rate)} cost of capital`;
    return [
      ...(effect ? [effectSection(terms, effect)] : []),
      section(
        'Price',
        !effect && terms,
        headline(
          ['Ceded best estimate', ceded.bestEstimate, 'amount'],
          [`Premium at the ${at} percentile`, result.percentilePremium, 'amount'],
          [byCost, costOfCapital[0].premium, 'amount'],
        ),
        table(
          'Premiums',
          prices,
          [
            ['Principle', 'text', (price) => price.name],
            ['Risk loading', 'amount', (price) => price.premium - result.expenses - ceded.bestEstimate],
            ['Expenses', 'amount', () => result.expenses],
            ['Premium', 'amount', (price) => price.premium],
            ['Chance of a deficit', 'percent', (price) => price.deficitProbability],
            ['Expected deficit', 'amount', (price) => price.expectedDeficit],
            ['Of premium', 'percent', (price) => ratio(price.expectedDeficit, price.premium)],
            ['Cost of relief', 'percent', (price) => orReason(price.costOfRelief, 'no capital is relieved')],
          ],
          {
            note: 'The deficit is the reinsurer’s. The cost of relief is the premium above the best estimate, over the cedant’s capital relief.',
          },
        ),
        histogramChart('Present value of the ceded payments', 'Present value', result.histogram, [
          { x: ceded.bestEstimate, label: 'Best estimate' },
          { x: ceded.percentile, label: at },
        ]),
        figureTable('Capital at 99.5%', [
          ['Reinsurer’s reserve risk alone', capital.reserve, 'amount'],
          ['Reinsurer’s interest-rate risk alone', capital.interestRate, 'amount'],
          ['Reinsurer’s SCR, both together', capital.scr, 'amount'],
          ['Its sampling error', capital.scrError, 'amount'],
          ['Cedant before the transfer', cedant.scrBefore, 'amount'],
          ['Cedant after the transfer', cedant.scrAfter, 'amount'],
          ['Cedant’s capital relief', cedant.relief, 'amount'],
        ]),
      ),
      section(
        'By origin',
        table(
          'Present value before the cover',
          origins,
          [
            ['Origin', 'text', (o) => o.origin],
            ['Undiscounted', 'amount', (o) => o.undiscounted],
            ['Best estimate', 'amount', (o) => o.bestEstimate],
            ['CV', 'percent', (o) => o.cv],
            ['Insurance CV', 'percent', (o) => o.insuranceCv],
            ['Financial CV', 'percent', (o) => o.financialCv],
            [`${at} percentile`, 'amount', (o) => o.percentile],
          ],
          { total },
        ),
        table(
          'Variance and its parts',
          origins,
          [
            ['Origin', 'text', (o) => o.origin],
            ['Insurance', 'number', (o) => Number(o.insuranceVariance.toPrecision(6))],
            ['Financial', 'number', (o) => Number(o.financialVariance.toPrecision(6))],
            ['Variance', 'number', (o) => Number(o.variance.toPrecision(6))],
            ['Its root', 'amount', (o) => Math.sqrt(o.variance)],
            ['Plain simulated sd', 'amount', (o) => o.simulatedSd],
          ],
          { total },
        ),
        chart(
          'Expected payments and capital',
          ['Year', 'count'],
          ['Amount', 'amount'],
          [
            series(
              'All payments',
              'bar',
              result.cashFlows,
              (flow) => flow.year,
              (flow) => flow.gross,
            ),
            series(
              'Ceded',
              'bar',
              result.cashFlows,
              (flow) => flow.year,
              (flow) => flow.ceded,
            ),
            series(
              'SCR held',
              'line',
              result.cashFlows,
              (flow) => flow.year,
              (flow) => flow.scr,
            ),
          ],
        ),
      ),
      section(
        'Scenarios',
        scenarios.length > 1 &&
          table('Side by side', scenarios, [
            ['Scenario', 'text', (s) => s.name],
            ['Ceded best estimate', 'amount', (s) => s.ceded.bestEstimate],
            ['CV', 'percent', (s) => s.ceded.cv],
            ['Insurance CV', 'percent', (s) => s.ceded.insuranceCv],
            ['Financial CV', 'percent', (s) => s.ceded.financialCv],
            ['SCR', 'amount', (s) => s.capital.scr],
            [`Premium at ${at}`, 'amount', (s) => s.percentilePremium],
            [byCost, 'amount', (s) => s.costOfCapital[0].premium],
          ]),
        scenarios.length > 1 &&
          chart(
            'Loading above the base best estimate',
            ['Scenario', 'text'],
            ['Amount', 'amount'],
            [
              series(
                `Percentile ${at}`,
                'bar',
                scenarios,
                (s) => s.name,
                (s) => s.percentilePremium - ceded.bestEstimate,
              ),
              series(
                'Cost of capital',
                'bar',
                scenarios,
                (s) => s.name,
                (s) => s.costOfCapital[0].premium - ceded.bestEstimate,
              ),
            ],
          ),
      ),
    ];
  },
});
