import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { type ColumnSpec, figureTable, headline, section, table } from '#engine/foundation/exhibits/build.ts';
import type { Section } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { totalsOf } from '#engine/foundation/numerics/arrays.ts';
import { withOwner } from '../close/owner.ts';
import { curveChart } from '../reserving/ranges/analysis/exhibits.ts';
import { RANGE_TITLES } from '../reserving/ranges/analysis/models.ts';
import { checkMargin, type Margin, MARGIN_LEVELS, reserveMargin } from './margin.ts';
import { type MarginInput, marginSchema } from './schema.ts';

type Result = Omit<Margin, 'warnings'>;

function marginSection({ gross, net, lines, heldLevel }: Result, { confidence, heldMargin }: MarginInput): Section {
  const at = percentText(confidence);
  const total = { ...totalsOf(lines), name: 'Total', sd: gross.sd, selectedLevel: '', model: undefined };
  return section(
    'Range and margin',
    headline(
      [`Net margin at ${at}`, net.margin, 'amount'],
      [
        'Of the net reserve',
        net.reserve > 0 ? net.margin / net.reserve : null,
        'percent',
        'The reserve is not positive',
      ],
      net.discountedMargin !== undefined && ['Discounted', net.discountedMargin, 'amount'],
      [`Gross margin at ${at}`, gross.margin, 'amount'],
      heldMargin !== undefined && ['Margin held', heldMargin, 'amount'],
      heldLevel !== undefined && ['Confidence of the margin held', heldLevel, 'percent'],
    ),
    curveChart('The gross reserve, centred on the selection', gross.curve, [
      { x: gross.reserve, label: 'Selected' },
      { x: gross.reserve + gross.margin, label: at },
    ]),
    table(
      'Margin by line',
      lines,
      [
        ['Line', 'text', ({ name }) => name],
        ['Gross reserve', 'amount', ({ reserve }) => reserve],
        ['CV', 'percent', ({ sd, reserve }) => (reserve > 0 ? sd / reserve : '')],
        ['Its percentile', 'percent', ({ selectedLevel }) => selectedLevel ?? ''],
        ['Margin alone', 'amount', ({ alone }) => alone],
        ['Gross margin', 'amount', ({ margin }) => margin],
        ['Net margin', 'amount', ({ netMargin }) => netMargin],
      ],
      {
        total,
        note: 'The percentile is the selected reserve’s, in the model’s range before centring. The margin is shared by each line’s covariance with the total, gross and net apart, so a line that is not reinsured bears more of the net one. Undiscounted.',
      },
    ),
  );
}

function workingSection({ gross, net, lines, correlation, oneYearCv }: Result): Section {
  return section(
    'Working',
    table('The reserve by confidence level', MARGIN_LEVELS, [
      ['Level', 'text', percentText],
      ['Gross', 'amount', (_, k) => gross.quantiles[k]],
      ['Margin', 'amount', (_, k) => gross.quantiles[k] - gross.reserve],
      ['Net', 'amount', (_, k) => net.quantiles[k]],
      ['Net margin', 'amount', (_, k) => net.quantiles[k] - net.reserve],
    ]),
    table('The lines’ models', lines, [
      ['Line', 'text', ({ name }) => name],
      ['Model', 'text', ({ model }) => (model ? RANGE_TITLES[model] : 'Typed CV')],
      ['Its mean', 'amount', ({ modelMean }) => modelMean ?? ''],
      ['Selected', 'amount', ({ reserve }) => reserve],
      ['Standard deviation', 'amount', ({ sd }) => sd],
    ]),
    figureTable('The total', [
      ['Net margin', net.margin, 'amount'],
      ['Its sampling error', net.marginError, 'amount'],
      oneYearCv !== undefined && ['One-year CV of the net reserve', oneYearCv, 'percent'],
    ]),
    lines.length <= 20 &&
      table('Correlations used', lines, [
        ['', 'text', ({ name }) => name],
        ...lines.map(({ name }, j): ColumnSpec<unknown> => [name, 'decimal', (_, i) => correlation[i][j]]),
      ]),
  );
}

export default defineAnalysis({
  schema: marginSchema,
  method:
    'Each line’s reserve range is moved so that its mean is the selected reserve, and the lines are joined by a Gaussian copula. The margin is the total’s quantile at the confidence level, less the selected reserve, as in a risk adjustment for incurred claims under IFRS 17.',
  steps: {
    Margin: ['close', 'confidence', 'heldMargin', 'model', 'lines', 'comment'],
    Correlation: ['correlation'],
    Basis: ['simulations', 'seed', 'currency', 'unit'],
  },
  prepare: (document) => withOwner(document, 'close'),
  check: checkMargin,
  fitted: true,
  compute: reserveMargin,
  exhibits: (result, input) => [marginSection(result, input), workingSection(result)],
});
