import { chart, type ColumnSpec, section, series, table } from '#engine/foundation/exhibits/build.ts';
import type { Cell, Chart, Section, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { product, range, ratio } from '#engine/foundation/numerics/arrays.ts';
import { ageMonths, type Shape, stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import type { RatioState } from '../factors.ts';
import type { PatternResult } from './pattern.ts';

export const RATIO_STATES: Record<RatioState, string> = {
  used: 'Used',
  excluded: 'Excluded',
  outside: 'Outside the latest ratios',
  high: 'Dropped as the highest',
  low: 'Dropped as the lowest',
  above: 'Above the bounds',
  below: 'Below the bounds',
};

const SOURCES = {
  estimated: 'Average',
  typed: 'Typed',
  borrowed: 'Borrowed',
  benchmark: 'Benchmark',
  floored: 'Floor of 1',
  fitted: 'Tail curve',
  attached: 'Tail curve',
  assumed: 'No data: 1',
};

function ratioTable({ losses, steps }: ChainLadder): Table {
  const columns = steps.map(({ pairs }, age): ColumnSpec<string> => {
    const cells: Cell[] = [];
    for (const { origin, base, next, state } of pairs) {
      const value = ratio(next, base);
      cells[origin] =
        value === null
          ? { value, note: 'the base is zero' }
          : state === 'used'
            ? value
            : { value, struck: true, note: RATIO_STATES[state] };
    }
    return [stepName(losses, age), 'factor', (_, i) => cells[i] ?? ''];
  });
  return table(
    'Link ratios',
    losses.labels.slice(0, Math.max(1, ...steps.map(({ pairs }) => (pairs.at(-1)?.origin ?? 0) + 1))),
    [['Origin', 'text', (label) => label], ...columns],
    { note: 'By age in months. Ratios that are struck out or bracketed are not used.' },
  );
}

export function tailChart(
  shape: Shape,
  { factors, tailFit }: Pick<PatternResult, 'factors' | 'tailFit'>,
): Chart | undefined {
  if (!tailFit) return undefined;
  const months = (age: number): number => ageMonths(shape, age);
  const points = (name: string, used: boolean, colour: number) =>
    series(
      name,
      'points',
      range(tailFit.points.length).filter((age) => (tailFit.points[age] === 'used') === used && factors[age] > 1),
      months,
      (age) => factors[age] - 1,
      { colour },
    );
  const flat = range(tailFit.points.length).filter((age) => factors[age] <= 1);
  const left = points('Left out', false, 7);
  return chart(
    'Tail fit',
    ['Age (months)', 'count'],
    ['Factor − 1', 'number', 'log'],
    [
      points('In the fit', true, 0),
      left.x.length > 0 && left,
      series(
        'Curve',
        'line',
        tailFit.fitted,
        (_, age) => months(age),
        (factor) => (factor > 1 ? factor - 1 : null),
        { colour: 1 },
      ),
    ],
    { markers: flat.map((age) => ({ x: months(age), label: '≤ 1' })) },
  );
}

export function patternSection(title: string, ladder: ChainLadder, pattern: PatternResult, prior?: number[]): Section {
  const { factors, tail, steps, tailErrors } = pattern;
  const toUltimate = range(factors.length + 1).map((age) => product(factors.slice(age)) * tail);
  const hasErrors = steps.some(({ sigma }) => sigma !== null);
  const errorsAt = (age: number) => steps[age] ?? tailErrors;
  return section(
    title,
    table('Selected factors', toUltimate, [
      ['Months', 'text', (_, age) => steps[age]?.months ?? 'Tail'],
      ['Selected', 'factor', (_, age) => factors[age] ?? tail],
      prior && [
        'Prior review',
        'factor',
        (_, age) => (age < factors.length ? (prior[age] ?? 1) : product(prior.slice(age))),
      ],
      ['Source', 'text', (_, age) => (steps[age] ? SOURCES[steps[age].source] : '')],
      ['Ratios used', 'count', (_, age) => steps[age]?.ratiosUsed ?? ''],
      ['To ultimate', 'factor', (factor) => factor],
      ['Developed', 'percent', (factor) => ratio(1, factor)],
      hasErrors && ['σ', 'factor', (_, age) => (errorsAt(age) ? errorsAt(age).sigma : '')],
      hasErrors && ['Standard error', 'factor', (_, age) => (errorsAt(age) ? errorsAt(age).standardError : '')],
    ]),
    chart(
      'Development pattern',
      ['Age (months)', 'count'],
      ['Share of ultimate', 'percent'],
      [
        series(
          'Developed',
          'line',
          toUltimate,
          (_, age) => ageMonths(ladder.losses, age),
          (factor) => ratio(1, factor),
        ),
      ],
    ),
    tailChart(ladder.losses, { ...pattern, factors: ladder.tail.points ?? factors }),
    steps.length > 0 && ratioTable(ladder),
  );
}
