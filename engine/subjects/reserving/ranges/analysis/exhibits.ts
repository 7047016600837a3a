import {
  chart,
  type ColumnSpec,
  headline,
  present,
  section,
  series,
  table,
} from '#engine/foundation/exhibits/build.ts';
import type { Cell, Chart, Section, Value } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { largest, last, range } from '#engine/foundation/numerics/arrays.ts';
import { normalQuantile } from '#engine/foundation/numerics/special.ts';
import { amountOnCurve, CURVE_LEVELS, CURVE_SCORES, levelOnCurve, type Spread } from '../forecast.ts';
import { RANGE_TITLES, type RangeModelName } from './models.ts';
import type { Range } from './range.ts';
import type { RangeInput } from './schema.ts';
import { SQUARES, TRACK_RECORDS, type TrackRecord } from './track-records.ts';

type Result = Omit<Range, 'warnings'>;

/** Charts stop at 0.5% and 99.5%. */
const DRAWN = range(CURVE_SCORES.length).slice(4, -4);

export function spreadColumns<T>(levels: number[], of: (item: T) => Spread): ColumnSpec<T>[] {
  return [
    ['Mean', 'amount', (item) => of(item).mean],
    ['Sd', 'amount', (item) => of(item).sd],
    ['CV', 'percent', (item) => (of(item).mean > 0 ? of(item).sd / of(item).mean : '')],
    ...levels.map((level, k): ColumnSpec<T> => [percentText(level), 'amount', (item) => of(item).quantiles[k]]),
  ];
}

export function levelCell(curve: number[], amount: number): Value {
  return (
    levelOnCurve(curve, amount) ?? (amount < curve[0] ? 'under 0.2%' : curve[0] === last(curve) ? '' : 'over 99.8%')
  );
}

/** Scaled so that its peak is 1, since a density's own unit means nothing to a reader. */
export function curveChart(title: string, curve: number[], markers: Chart['markers']): Chart | undefined {
  const densities = DRAWN.map((k) => (CURVE_LEVELS[k + 2] - CURVE_LEVELS[k - 2]) / (curve[k + 2] - curve[k - 2]));
  const peak = largest(densities);
  if (!Number.isFinite(peak)) return undefined;
  const heights = densities.map((density) => density / peak);
  const drawn = series(
    'Likelihood',
    'band',
    DRAWN,
    (k) => curve[k],
    (_, j) => heights[j],
    { base: heights.map(() => 0), quiet: true },
  );
  return chart(
    title,
    ['Reserve', 'amount'],
    ['Likelihood, against the peak', 'percent'],
    [drawn, { ...drawn, mark: 'line', base: undefined, colour: 0 }],
    { markers },
  );
}

/** Read off the curve, unless it was asked for. */
const quantileOf = ({ total, curve }: Pick<Result, 'total' | 'curve'>, level: number, levels: number[]): number =>
  total.quantiles[levels.indexOf(level)] ?? amountOnCurve(curve, normalQuantile(level));

const recordOf = (model: RangeModelName, { incurred }: RangeInput): TrackRecord | undefined =>
  TRACK_RECORDS[model === 'recommended' && !incurred ? 'recommended, paid only' : model];

const RECORDS = `Records are of ${SQUARES} US triangles of 1988 to 1997 whose outcomes are known. Another market, period or size of book may differ.`;

function recordText(model: RangeModelName, input: RangeInput): string | undefined {
  const record = recordOf(model, input);
  const rounded = (share: number): string => percentText(Number(share.toFixed(3)));
  return (
    record &&
    `This model’s 90% range held the outcome ${rounded(record.inside90)} of the time, and ${rounded(record.outside99)} fell outside its 99% range. ${RECORDS}`
  );
}

function rangeSection(result: Result, input: RangeInput): Section {
  const [{ total, origins, curve, shift, model }, { levels, selected }] = [result, input];
  const tag = shift === undefined ? '' : ', centred on the selection';
  const exact = (level: number): number => quantileOf(result, level, levels);
  const own = curve.map((amount) => amount - (shift ?? 0));
  const markers = present([
    { x: exact(0.05), label: '5%' },
    selected !== undefined && { x: selected, label: 'Selected' },
    { x: exact(0.95), label: '95%' },
  ]);
  return section(
    'Range',
    headline(
      [`Mean${tag}`, total.mean, 'amount'],
      ['Standard deviation', total.sd, 'amount'],
      ['5th percentile', exact(0.05), 'amount'],
      ['95th percentile', exact(0.95), 'amount'],
      selected !== undefined && [
        `The selection’s percentile${tag && ', before centring'}`,
        levelCell(own, selected),
        'percent',
      ],
    ),
    curveChart(`${RANGE_TITLES[model]}${tag}`, curve, markers),
    table(
      `By origin${tag}`,
      origins,
      [['Origin', 'text', ({ origin }) => origin], ...spreadColumns<Spread>(levels, (spread) => spread)],
      { total: { origin: 'Total', ...total }, note: recordText(model, input) },
    ),
  );
}

function rivalsSection({ rivals = [] }: Result, input: RangeInput): Section {
  const { selected } = input;
  const answered = rivals.flatMap((rival) => ('curve' in rival ? rival : []));
  const remarks = rivals.flatMap((rival) => {
    const text = 'refusal' in rival ? `No range. ${rival.refusal}` : rival.doubt;
    return text ? { model: rival.model, text } : [];
  });
  const name: ColumnSpec<{ model: RangeModelName }> = ['Model', 'text', ({ model }) => RANGE_TITLES[model]];
  const recorded = (label: string, key: keyof TrackRecord, format: 'percent' | 'decimal'): typeof name => [
    label,
    format,
    ({ model }): Cell => recordOf(model, input)?.[key] ?? '',
  ];
  const at = (level: number): ColumnSpec<(typeof answered)[number]> => [
    percentText(level),
    'amount',
    (rival) => quantileOf(rival, level, input.levels),
  ];
  // One model's long tail must not squeeze all the others into a corner.
  const reach =
    1.5 * (answered.map(({ curve }) => curve[last(DRAWN)]).sort((a, b) => a - b)[answered.length >> 1] ?? 0);
  const drawn = answered.map(({ model, curve }) =>
    series(
      RANGE_TITLES[model],
      'line',
      DRAWN.filter((k) => reach <= 0 || curve[k] <= reach),
      (k) => curve[k],
      (k) => CURVE_LEVELS[k],
    ),
  );
  if (answered.length === 0) return section('Models');
  return section(
    'Models',
    table(
      'The models side by side',
      answered,
      [
        name,
        ['Mean', 'amount', ({ total }) => total.mean],
        at(0.05),
        at(0.95),
        selected !== undefined && ['Selection', 'percent', ({ curve }) => levelCell(curve, selected)],
        recorded('Inside 90%', 'inside90', 'percent'),
        recorded('Outside 99%', 'outside99', 'percent'),
        recorded('Score', 'score', 'decimal'),
      ],
      {
        note: `None is centred, and none reads an adjusted triangle. The last three columns are each model’s record: a score under 1 beats Mack’s range. ${RECORDS}`,
      },
    ),
    chart('The chance that a reserve is enough', ['Reserve', 'amount'], ['Chance', 'percent'], drawn, {
      markers: selected === undefined ? undefined : [{ x: selected, label: 'Selected' }],
    }),
    remarks.length > 0 && table('Remarks', remarks, [name, ['Remark', 'text', ({ text }) => text]]),
  );
}

function oneYearSection({ total, origins }: Result, { levels }: RangeInput): Section {
  if (!total.oneYear) return section('One year');
  const [level, quantile] = [last(levels), last(total.oneYear.quantiles)];
  return section(
    'One year',
    headline(
      ['Standard deviation', total.oneYear.sd, 'amount'],
      [`Above the mean at ${percentText(level)}`, quantile - total.oneYear.mean, 'amount'],
    ),
    table(
      'Next year’s payments plus the closing reserve',
      origins,
      [
        ['Origin', 'text', ({ origin }) => origin],
        ...spreadColumns<Result['total']>(levels, (own) => own.oneYear ?? own),
      ],
      { total: { origin: 'Total', ...total } },
    ),
  );
}

function flowsSection({ cashFlows }: Result, { levels }: RangeInput): Section {
  if (!cashFlows?.length) return section('Cash flows');
  const year = (_: Spread, k: number): number => k + 1;
  return section(
    'Cash flows',
    chart(
      'Payments by future year',
      ['Year', 'count'],
      ['Payments', 'amount'],
      [
        series('Mean', 'bar', cashFlows, year, ({ mean }) => mean),
        series(percentText(last(levels)), 'points', cashFlows, year, ({ quantiles }) => last(quantiles)),
      ],
    ),
    table('Payments by future year', cashFlows, [
      ['Year', 'count', year],
      ...spreadColumns<Spread>(levels, (flow) => flow),
    ]),
  );
}

function workingSection(
  { parameters = [], convergence, working = [], total }: Result,
  { levels }: RangeInput,
): Section {
  return section(
    'Working',
    convergence &&
      headline(
        ['The chains', convergence.converged ? 'Converged' : 'Not converged', 'text'],
        ['Least effective sample', convergence.leastEffectiveSample, 'count'],
        ['Largest R-hat', convergence.largestRHat, 'factor'],
      ),
    ...working,
    parameters.length > 0 &&
      table('Parameters', parameters, [
        ['Parameter', 'text', ({ name }) => name],
        ['Estimate', 'number', ({ mean }) => mean],
        ['Sd', 'number', ({ sd }) => sd],
        convergence && ['Effective sample', 'count', ({ effectiveSample }) => effectiveSample ?? ''],
        convergence && ['R-hat', 'factor', ({ rHat }) => rHat ?? ''],
      ]),
    total.quantileErrors &&
      table('Precision of the total', levels, [
        ['Level', 'text', percentText],
        ['Quantile', 'amount', (_, k) => total.quantiles[k]],
        ['Sampling error', 'amount', (_, k) => total.quantileErrors?.[k] ?? ''],
      ]),
  );
}

export function rangeExhibits(result: Result, input: RangeInput): Section[] {
  return [rangeSection, rivalsSection, oneYearSection, flowsSection, workingSection].map((make) => make(result, input));
}
