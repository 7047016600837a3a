import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { headline, section, table } from '#engine/foundation/exhibits/build.ts';
import type { Table } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { ratio, sum } from '#engine/foundation/numerics/arrays.ts';
import { type Constant, type RegimeName, regimeOf, SHORT_NAMES } from '../regimes.ts';
import { marketBranches, marketExhibits, SCENARIOS } from './exhibits.ts';
import { marketRisk } from './market.ts';
import { MARKET_RULES, SUPERVISED_RATIO } from './rules.ts';
import { marketFields, marketSchema } from './schema.ts';

function rulesTable(regime: RegimeName): Table {
  const { interest, spreadCorrelation, symmetricLimit, governmentStep, caveat } = MARKET_RULES[regime];
  const rules: [string, string, Omit<Constant<unknown>, 'value'>][] = [
    [
      'Interest rate shocks',
      interest.value.form === 'relative'
        ? 'Relative; a rise of at least one point, and no fall of a negative rate'
        : 'Relative and shifted, with a floor; extrapolated at the long end',
      interest,
    ],
    ['Correlation of a fall in rates with spreads', percentText(spreadCorrelation.value), spreadCorrelation],
    ['Limit of the symmetric adjustment', `±${percentText(symmetricLimit.value)}`, symmetricLimit],
    [
      'Concentration on a non-EEA government',
      governmentStep.value ? 'One step better, from step 2' : 'Its own factors',
      governmentStep,
    ],
    [
      'Unrated bank, or insurer of an equivalent country',
      `As a solvency ratio of ${percentText(SUPERVISED_RATIO)}`,
      { article: 'Art. 180, 182', provisional: true },
    ],
    ['Concentration on an insurer below its MCR', 'Step 6', { article: 'Art. 182', provisional: true }],
  ];
  return table(
    `The ${SHORT_NAMES[regime]}`,
    rules,
    [
      ['Rule', 'text', (rule) => rule[0]],
      ['Value', 'text', (rule) => rule[1]],
      ['Source', 'text', ([, , { article, provisional }]) => article + (provisional ? ' (provisional)' : '')],
    ],
    { note: `Articles are those of Delegated Regulation 2015/35.${caveat ? ` ${caveat}` : ''}` },
  );
}

export default defineAnalysis({
  schema: marketSchema,
  steps: {
    Basis: ['valuationDate', 'regime', 'spotRates', 'extrapolate', 'currency', 'comment'],
    Holdings: Object.keys(marketFields),
    Liabilities: ['liabilities', 'timing'],
  },
  method:
    'The market risk module of the Solvency II standard formula (Art. 164 to 188), from a list of holdings. Interest rates are shocked on assets and liabilities together. The total is shared among the holdings by Euler’s rule.',
  compute(input) {
    const { regime, warnings } = regimeOf(input);
    const market = marketRisk(input, MARKET_RULES[regime.name]);
    return { regime: regime.name, ...market, warnings: [...warnings, ...market.warnings] };
  },
  exhibits(result) {
    const [tree, held] = [marketBranches(result), sum(Object.values(result.assets))];
    return [
      section(
        'Market risk',
        headline(
          ['Market risk', result.scr, 'amount'],
          ['Holdings', held, 'amount'],
          held > 0 && ['Charge over holdings', ratio(result.scr, held), 'percent'],
          ['Binding scenario', SCENARIOS[result.interest.direction], 'text'],
        ),
        table(
          'Charges',
          tree,
          [
            ['Item', 'text', (branch) => branch.label],
            [SHORT_NAMES[result.regime], 'amount', ({ value, format }) => ({ value, format })],
            ['Basis', 'text', (branch) => branch.basis],
          ],
          { depths: tree.map(({ depth }) => depth) },
        ),
        ...marketExhibits(result),
      ),
      section('Constants', rulesTable(result.regime)),
    ];
  },
});
