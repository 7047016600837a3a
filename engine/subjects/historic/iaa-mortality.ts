import { z } from 'zod';
import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { refuse, required } from '#engine/foundation/documents/input-error.ts';
import { checkThis } from '#engine/foundation/documents/warning.ts';
import { barChart, figureTable, headline, section } from '#engine/foundation/exhibits/build.ts';
import {
  amount,
  analysisSchema,
  choice,
  level,
  quantity,
  rate,
  rows,
  share,
  whole,
} from '#engine/foundation/inputs/schema.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { cube, pow } from '#engine/foundation/numerics/elementary.ts';
import { normalQuantile } from '#engine/foundation/numerics/special.ts';

/** Table 3 of Cipra and Hendrych: the trend factor is min(α, term × β). */
const TREND = {
  endowment: { alpha: 0.03, beta: 0.0015 },
  'pure-endowment': { alpha: 0.07, beta: 0.0035 },
  term: { alpha: 0.3, beta: 0.015 },
};
const ANNUITY_TREND = 0.04;

const schema = analysisSchema('iaa-mortality', {
  contracts: rows(
    'Contracts',
    'Groups of like contracts. The last three columns give trend capital.',
    z.strictObject({
      count: whole('Contracts', 'In the group.').min(1),
      deathProbability: share('Death probability', 'Within the year.'),
      sumInsured: amount('Sum insured', 'Of one contract.'),
      product: choice('Product', 'Sets the trend factor.', {
        endowment: 'Endowment',
        'pure-endowment': 'Pure endowment',
        term: 'Term',
        annuity: 'Annuity',
      }).optional(),
      term: quantity('Term', 'In years.').positive().optional(),
      singlePremium: amount('Single premium', 'Of one contract, or an annuity’s capitalised value.').optional(),
    }),
    { entry: 'Group' },
  ).min(1),
  level: level('Confidence level', 'Of the volatility capital.').default(0.995),
  catastropheRatio: rate('Catastrophe ratio', 'Extra deaths, over the expected ones.').min(0).default(0),
  observations: whole('Years of life observed', 'Behind the mortality table, for the level shock.').min(1).optional(),
});

/** Formula 12, which assumes a mortality of 2.5 per mille and a level of 99.5%. */
const simpleFactor = (lives: number): number => 77.4 / Math.sqrt(lives) + 942.7 / lives;

export default defineAnalysis({
  schema,
  method:
    'The IAA’s 2004 mortality model, formulas 8 to 13 of Cipra and Hendrych: volatility capital by the normal power approximation to a compound Poisson sum, with factor charges for catastrophe, level and trend.',
  compute({ contracts, level: confidence, catastropheRatio, observations }) {
    const moment = (k: number): number => sumBy(contracts, (c) => c.count * c.deathProbability * pow(c.sumInsured, k));
    const [deaths, mean, sd] = [moment(0), moment(1), Math.sqrt(moment(2))];
    if (sd === 0) refuse(['contracts'], 'no claims are expected');
    const [skewness, z] = [moment(3) / cube(sd), normalQuantile(confidence)];
    const trendCapital = sumBy(contracts, ({ count, product, term, singlePremium }, i) => {
      if (!product) return 0;
      const need = (value: number | undefined, field: string): number =>
        required(value, ['contracts', i, field], 'trend capital');
      const factor =
        product === 'annuity'
          ? ANNUITY_TREND
          : Math.min(TREND[product].alpha, need(term, 'term') * TREND[product].beta);
      return count * factor * need(singlePremium, 'singlePremium');
    });
    const levelShock = observations === undefined ? null : simpleFactor(observations);
    return {
      mean,
      sd,
      skewness,
      volatilityCapital: sd * (z + ((z * z - 1) * skewness) / 6),
      approximations: {
        bySize: simpleFactor(sumBy(contracts, (c) => c.count)) * mean,
        equalSums: (z / Math.sqrt(deaths) + (z * z - 1) / (6 * deaths)) * mean,
      },
      catastropheCapital: catastropheRatio * mean,
      levelShock,
      levelCapital: levelShock && levelShock * mean,
      trendCapital,
      warnings:
        skewness > 1
          ? [checkThis(`The skewness is ${skewness.toFixed(2)}; above 1 the normal power approximation is unreliable.`)]
          : [],
    };
  },
  exhibits(result) {
    return [
      section(
        'Capital',
        headline(
          ['Volatility capital', result.volatilityCapital, 'amount'],
          ['Expected claims', result.mean, 'amount'],
        ),
        figureTable(
          'Components',
          [
            ['Standard deviation', result.sd, 'amount', 'Formula 8'],
            ['Skewness', result.skewness, 'decimal', 'Formula 8'],
            ['Volatility', result.volatilityCapital, 'amount', 'Formula 10'],
            [
              'Volatility, by the number of contracts',
              result.approximations.bySize,
              'amount',
              'Formula 12, an approximation',
            ],
            ['Volatility, with equal sums', result.approximations.equalSums, 'amount', 'Formula 13, an approximation'],
            ['Catastrophe', result.catastropheCapital, 'amount', 'A ratio of expected claims'],
            result.levelShock !== null && [
              'Level shock',
              result.levelShock,
              'percent',
              'Formula 12 on the observations',
            ],
            result.levelCapital !== null && [
              'Level',
              result.levelCapital,
              'amount',
              'The shock on one year’s expected claims',
            ],
            ['Trend', result.trendCapital, 'amount', 'Table 3'],
          ],
          'The formulas and the table are numbered as in Cipra and Hendrych.',
        ),
        barChart(
          'Capital by component',
          ['Capital', 'amount'],
          [
            ['Volatility', result.volatilityCapital],
            ['Catastrophe', result.catastropheCapital],
            ['Level', result.levelCapital],
            ['Trend', result.trendCapital],
          ],
        ),
      ),
    ];
  },
});
