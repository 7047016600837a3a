import { InputError, type Path } from '#engine/foundation/documents/input-error.ts';
import { listOf, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { amountText, listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { type Shape, shapeOf, stepName } from '#engine/foundation/triangle/shape.ts';
import { boundsText } from '../averaging.ts';
import { expectedJudgements } from '../expected/judgements.ts';
import { AVERAGES, type Averaging, type Development, METHODS, TAIL_CURVES } from '../schema.ts';
import type { Adjustments } from '../textbook/schema.ts';
import { adjustmentJudgements, neutralAdjustments } from './adjustments.ts';
import { outstandingOf, projectionOf } from './projection.ts';
import { BASES, type Basis, type ReserveInput, type Weights } from './schema.ts';

/** A departure from Chain-Ladder on all ratios. */
export interface Judgement {
  text: string;
  reason?: string;
  /** The fields that hold it. */
  paths: Path[];
}

export interface Weighed extends Omit<Judgement, 'paths'> {
  /** On the outstanding amount, with every other judgement in place. Null if the review cannot do without it. */
  effect: number | null;
}

export function weightsText(weights: Weights = {}): string {
  const parts = Object.entries(weights).filter(([, weight]) => weight > 0) as [Basis, number][];
  return listText(parts.map(([basis, weight]) => (parts.length > 1 ? `${percentText(weight)} ` : '') + BASES[basis]));
}

function averagingText({ average = 'volume', lastN, dropHighLow, floorAtOne, ...bounds }: Averaging): string {
  const limits = `${boundsText(bounds) ? `, of ratios ${boundsText(bounds)}` : ''}${floorAtOne ? ', with a floor at 1' : ''}`;
  const latest = lastN ? ` of the latest ${lastN}` : '';
  return `${AVERAGES[average]} average${latest}${dropHighLow ? ', without highest and lowest' : ''}${limits}`;
}

function selectionText(own: NonNullable<Development['select']>[number]): string {
  if (own.factor !== undefined) return `Typed factor ${own.factor.toFixed(4)}`;
  return own.benchmark ? 'Benchmark factor' : averagingText(own);
}

function ofDevelopment(development: Development = {}, shape: Shape, base: Path, prefix: string): Judgement[] {
  const {
    average = 'volume',
    lastN,
    dropHighLow,
    exclude = [],
    select = [],
    pattern,
    tail,
    tailFit,
    comment,
  } = development;
  const judged = (text: string, reason: string | undefined, ...paths: Path[]): Judgement => ({
    text: prefix + text,
    reason,
    paths: paths.map((path) => [...base, 'development', ...path]),
  });
  return present([
    (average !== 'volume' || lastN !== undefined || dropHighLow) &&
      judged(averagingText({ average, lastN, dropHighLow }), comment, ['average'], ['lastN'], ['dropHighLow']),
    boundsText(development) !== undefined &&
      judged(`Only link ratios ${boundsText(development)}`, comment, ['minRatio'], ['maxRatio']),
    development.floorAtOne && judged('Floor at 1 on the factors', comment, ['floorAtOne']),
    pattern && judged('Borrowed pattern', comment, ['pattern']),
    ...exclude.map((own, k) =>
      judged(`Ratio of ${shape.labels[own.origin]} at ${stepName(shape, own.age)} months excluded`, own.comment, [
        'exclude',
        k,
      ]),
    ),
    ...select.map((own, k) =>
      judged(`${selectionText(own)} at ${stepName(shape, own.age)} months`, own.comment, ['select', k]),
    ),
    tail !== undefined &&
      judged(
        typeof tail === 'number' ? `Typed tail ${tail.toFixed(4)}` : `${TAIL_CURVES[tail]} tail`,
        tailFit?.comment,
        ['tail'],
        ['tailFit', 'attachAt'],
      ),
    tailFit?.attachAt !== undefined &&
      judged(`Tail attached at ${tailFit.attachAt} months`, tailFit.comment, ['tailFit', 'attachAt']),
  ]);
}

export function judgementsOf(input: ReserveInput): Judgement[] {
  const { triangle, incurred, method, blend = [], byMaturity = [], typedPremiums = [], exposure } = input;
  const shape = shapeOf(triangle);
  const ratios = [...new Set([method?.lossRatio ?? []].flat())].map(percentText);
  return present([
    ...ofDevelopment(input.development, shape, [], ''),
    ...(incurred ? ofDevelopment(incurred.development, shapeOf(incurred.triangle), ['incurred'], 'Incurred: ') : []),
    method &&
      method.name !== 'chain-ladder' && {
        text: METHODS[method.name],
        reason: method.comment,
        paths: [['method', 'name']],
      },
    ratios.length > 0 && {
      text: `Expected loss ratio ${listText(ratios, 4)}`,
      reason: method?.comment,
      paths: [['method', 'lossRatio']],
    },
    method?.onLevel && { text: 'On-level premiums', reason: method.comment, paths: [['method', 'onLevel']] },
    ...adjustmentJudgements(input.adjustments),
    ...expectedJudgements(input, shape.labels),
    ...typedPremiums.map(({ origin, amount, comment }, k) => ({
      text: `Typed premium ${amountText(amount)} for ${shape.labels[origin]}`,
      reason: comment,
      paths: [['typedPremiums', k]],
    })),
    ...byMaturity.map(({ youngest, weights, comment }, k) => ({
      text: `${weightsText(weights)} on the youngest ${youngest}`,
      reason: comment,
      paths: [['byMaturity', k]],
    })),
    ...blend.map(({ origin, weights, ultimate, comment }, k) => ({
      text: `${ultimate === undefined ? weightsText(weights) : `Typed ultimate ${amountText(ultimate)}`} for ${shape.labels[origin]}`,
      reason: comment,
      paths: [['blend', k]],
    })),
    ...(exposure?.earned ?? []).map(({ origin, share, comment }, k) => ({
      text: `${percentText(share)} of ${shape.labels[origin]} earned`,
      reason: comment,
      paths: [['exposure', 'earned', k]],
    })),
  ]);
}

function without(input: unknown, path: Path): unknown {
  const [owner, key] = [path.slice(0, -1), path.at(-1)];
  if (path[0] === 'adjustments')
    return withValue(input, owner, neutralAdjustments(valueAt(input, owner) as Adjustments, path[1]));
  if (typeof key === 'number') return withValue(input, owner, listOf(valueAt(input, owner)).toSpliced(key, 1));
  return withValue(input, path, owner.at(-1) === 'method' && key === 'name' ? 'chain-ladder' : undefined);
}

export function weighedJudgements(input: ReserveInput, outstanding: number): Weighed[] {
  return judgementsOf(input).map(({ paths, ...judgement }) => {
    try {
      return {
        ...judgement,
        effect: outstanding - outstandingOf(projectionOf(paths.reduce(without, input) as ReserveInput, true)),
      };
    } catch (error) {
      if (error instanceof InputError) return { ...judgement, effect: null };
      throw error;
    }
  });
}
