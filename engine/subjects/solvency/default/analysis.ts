import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { noteThat } from '#engine/foundation/documents/warning.ts';
import {
  barChart,
  chart,
  type ColumnSpec,
  figureTable,
  headline,
  section,
  series,
  table,
} from '#engine/foundation/exhibits/build.ts';
import { amountText, percentText } from '#engine/foundation/exhibits/format.ts';
import { analysisSchema, levels, quantity } from '#engine/foundation/inputs/schema.ts';
import { ratio } from '#engine/foundation/numerics/arrays.ts';
import { normalQuantile } from '#engine/foundation/numerics/special.ts';
import { baseProbability, exactLoss, shockMoments } from './common-shock.ts';
import { counterpartiesField, nameWarnings, singleNames, typeOneCharge } from './counterparties.ts';

const schema = analysisSchema('counterparty-default', {
  counterparties: counterpartiesField.min(1).max(200),
  beta: quantity('Size of shocks, β', 'The shock has density β·r^(β−1): a small β makes large shocks rare.')
    .positive()
    .max(1)
    .default(0.05),
  gamma: quantity('Resistance to shocks, γ', 'The larger, the less a shock raises default probabilities.')
    .positive()
    .max(100)
    .default(0.1),
  levels: levels.default([0.995]),
});

export default defineAnalysis({
  schema,
  method:
    'Common-shock model of Cipra and Hendrych: given the shock, reinsurers default independently. The loss distribution is integrated over the shock without simulation, and set beside the normal approximation and the standard formula’s type 1 charge (Art. 200).',
  check: ({ counterparties }) => singleNames(counterparties),
  compute(input) {
    const names = singleNames(input.counterparties);
    const moments = shockMoments(names, input);
    const { contributions, rounding, ...exact } = exactLoss(names, input, input.levels);
    const normalVar = input.levels.map((level) => moments.mean + normalQuantile(level) * moments.sd);
    const warnings = input.levels.flatMap((level, k) =>
      normalVar[k] < 0.9 * exact.var[k]
        ? [
            noteThat(
              `At ${percentText(level)} the normal approximation falls ${percentText(1 - normalVar[k] / exact.var[k])} short of the exact VaR.`,
            ),
          ]
        : [],
    );
    warnings.push(...nameWarnings(input.counterparties));
    if (rounding)
      warnings.push(
        noteThat(
          `Each loss given default is rounded to a multiple of ${amountText(rounding)} for the distribution; the moments are not.`,
        ),
      );
    return {
      commonShock: { ...moments, normalVar, ...exact },
      counterparties: names.map((name, i) => ({
        ...name,
        baseProbability: baseProbability(name.probability, input),
        contributions: contributions.map((parts) => parts[i]),
      })),
      standardFormula: typeOneCharge(names),
      warnings,
    };
  },
  exhibits({ commonShock: shock, counterparties, standardFormula }, { levels: at }) {
    const first = percentText(at[0]);
    const largest = counterparties.toSorted((a, b) => b.contributions[0] - a.contributions[0]).slice(0, 15);
    return [
      section(
        'Default loss',
        headline(
          [`Exact VaR ${first}`, shock.var[0], 'amount'],
          ['Expected shortfall', shock.expectedShortfall[0], 'amount'],
          ['Standard formula', standardFormula.scr, 'amount'],
        ),
        table('Exact beside normal', at, [
          ['Level', 'text', percentText],
          ['Exact VaR', 'amount', (_, k) => shock.var[k]],
          ['Expected shortfall', 'amount', (_, k) => shock.expectedShortfall[k]],
          ['Normal VaR', 'amount', (_, k) => shock.normalVar[k]],
          ['Normal to exact', 'percent', (_, k) => ratio(shock.normalVar[k], shock.var[k])],
        ]),
        figureTable('Moments', [
          ['Expected loss', shock.mean, 'amount', 'Common shock'],
          ['Standard deviation', shock.sd, 'amount', 'Common shock'],
          ['Standard deviation', standardFormula.sd, 'amount', 'Standard formula, Art. 201'],
          [
            'Type 1 charge',
            standardFormula.scr,
            'amount',
            standardFormula.multiplier
              ? `${standardFormula.multiplier} standard deviations, Art. 200`
              : 'The whole loss given default, Art. 200',
          ],
        ]),
        chart(
          'Chance of this loss or more',
          ['Loss', 'amount'],
          ['Probability', 'percent', 'log'],
          [
            series(
              'Exact',
              'points',
              shock.exceedance,
              (p) => p.loss,
              (p) => p.probability,
            ),
          ],
          {
            markers: [
              { x: shock.normalVar[0], label: 'Normal VaR' },
              { x: shock.var[0], label: 'Exact VaR' },
            ],
          },
        ),
      ),
      section(
        'By reinsurer',
        table('Counterparties', counterparties, [
          ['Name', 'text', (c) => c.name],
          ['Default probability', 'percent', (c) => c.probability],
          ['Without a shock', 'percent', (c) => c.baseProbability],
          ['Loss given default', 'amount', (c) => c.lossGivenDefault],
          ...at.map((level, k): ColumnSpec<(typeof counterparties)[number]> => [
            `Shortfall share ${percentText(level)}`,
            'amount',
            (c) => c.contributions[k],
          ]),
        ]),
        barChart(
          `Contribution to the expected shortfall at ${first}`,
          ['Contribution', 'amount'],
          largest.map((c) => [c.name, c.contributions[0]]),
        ),
      ),
    ];
  },
});
