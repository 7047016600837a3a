import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { figureTable, present, table } from '#engine/foundation/exhibits/build.ts';
import type { Table } from '#engine/foundation/exhibits/exhibit.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { finiteOrNull, largest, range, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { ageMonths } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../../chain-ladder.ts';
import {
  CURVE_LEVELS,
  type Evidence,
  type Forecast,
  type Parameter,
  type Spread,
  spreadOfMoments,
} from '../forecast.ts';
import type { Fitted, Scale } from './cells.ts';

// From a fitted model to its range: the prediction variance is the process variance plus that of the estimate.

/** Something that an origin will pay in one future year, counted from 0. */
export interface Payment {
  origin: number;
  year: number;
  mean: number;
  /** Of the process, at a scale of 1. */
  variance: number;
}

export interface Prediction<P extends Payment> extends Scale {
  cells: Fitted[];
  payments: P[];
  /** Of the estimate of their sum, at a scale of 1. */
  estimationVariance(payments: P[]): number;
  /** The fitted cumulative pattern by age index, on any scale. */
  pattern: number[];
  parameters: Parameter[];
}

function developmentTable({ losses, factors }: ChainLadder, cells: Fitted[], pattern: number[]): Table {
  const byAge = Map.groupBy(cells, ({ age }) => age);
  const at = (age: number): Fitted[] => byAge.get(age) ?? [];
  return table(
    'Fitted against actual development',
    range(losses.width),
    [
      ['Age in months', 'count', (age) => ageMonths(losses, age)],
      ['Increments fitted', 'count', (age) => at(age).length],
      ['Actual', 'amount', (age) => sumBy(at(age), ({ actual }) => actual)],
      ['Fitted', 'amount', (age) => sumBy(at(age), ({ fitted }) => fitted)],
      ['Selected factor', 'factor', (age) => factors[age - 1] ?? ''],
      ['Fitted factor', 'factor', (age) => (age === 0 ? '' : finiteOrNull(pattern[age] / pattern[age - 1]))],
    ],
    { note: 'Amounts are sums over the increments in the fit. Each factor leads to its row’s age.' },
  );
}

function sizeWarnings({ losses, ultimates }: ChainLadder, { mean, sd }: Spread): Warning[] {
  const paid = sumBy(losses.origins, ({ latest }) => latest);
  const ladder = sum(ultimates) - paid;
  const matters = (amount: number): boolean => Math.abs(amount) > 0.01 * Math.abs(paid);
  return present([
    (mean > 2 * ladder || mean < ladder / 2) &&
      matters(mean - ladder) &&
      checkThis(
        `The model’s reserve of ${amountText(mean)} is far from Chain-Ladder’s ${amountText(ladder)}. Compare the fitted development with the actual before relying on it.`,
      ),
    sd > Math.abs(mean) &&
      matters(sd) &&
      checkThis(
        'The standard deviation is larger than the reserve, so the percentiles rest on an assumed shape more than on the data.',
      ),
  ]);
}

export function forecastOf<P extends Payment>({ main, levels }: Evidence, prediction: Prediction<P>): Forecast {
  const { cells, payments, scale, degreesOfFreedom, pattern, parameters } = prediction;
  const process = (part: P[]): number => scale * sumBy(part, ({ variance }) => variance);
  const estimation = (part: P[]): number => scale * prediction.estimationVariance(part);
  const spreadOf = (part: P[] = []): Spread =>
    spreadOfMoments(
      sumBy(part, ({ mean }) => mean),
      Math.sqrt(process(part) + estimation(part)),
      levels,
    );
  const [byOrigin, byYear] = [Map.groupBy(payments, ({ origin }) => origin), Map.groupBy(payments, ({ year }) => year)];
  const total = spreadOf(payments);
  return {
    total,
    origins: main.ultimates.map((_, i) => spreadOf(byOrigin.get(i))),
    curve: spreadOfMoments(total.mean, total.sd, CURVE_LEVELS).quantiles,
    cashFlows: range(Math.max(0, largest(byYear.keys()) + 1)).map((year) => spreadOf(byYear.get(year))),
    parameters,
    working: [
      figureTable('The fit', [
        ['Scale', scale, 'number'],
        ['Increments fitted', cells.length, 'count'],
        ['Degrees of freedom', degreesOfFreedom, 'count'],
        ['Process error', Math.sqrt(process(payments)), 'amount'],
        ['Parameter error', Math.sqrt(estimation(payments)), 'amount'],
      ]),
      developmentTable(main, cells, pattern),
    ],
    warnings: [...prediction.warnings, ...sizeWarnings(main, total)],
  };
}
