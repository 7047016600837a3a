import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { range, totalsOf } from '#engine/foundation/numerics/arrays.ts';
import { chainLadder, type ChainLadder, cumulativeFactorsOf } from '../chain-ladder.ts';
import { emergenceOf } from '../emergence.ts';
import { partShareOf } from '../interpolation.ts';
import type { Development } from '../schema.ts';
import type { Prior, ReserveInput } from './schema.ts';
import { type Choices, selectUltimates } from './selection.ts';

export interface Movement {
  origin: string;
  expected: number;
  actual: number;
  priorUltimate: number;
  /** The new data under last period's factors, tail, loss ratios and weights. */
  experience: number;
  assumptions: number;
  /** The ultimate of an origin that the prior review did not have. */
  newOrigin: number;
  ultimate: number;
}

export interface RollForward {
  origins: Movement[];
  total: Movement;
  warnings: Warning[];
}

const extended = ({ factors, tail }: ChainLadder): number[] => [...factors, ...tail.runOff];

/** What next period's review needs to know of this one. */
export function basisOf(
  paid: ChainLadder,
  incurred: ChainLadder | undefined,
  { method, blend }: Choices,
  ultimates: number[],
): Prior {
  const { firstAge, stepMonths, width, origins, labels } = paid.losses;
  const { lossRatio, comment, ...parameters } = method;
  return {
    firstAge,
    stepMonths,
    ages: width,
    factors: extended(paid),
    incurredFactors: incurred && extended(incurred),
    method: parameters,
    origins: origins.map(({ age, elapsed, latest }, i) => ({
      origin: labels[i],
      age,
      elapsed,
      latest,
      ultimate: ultimates[i],
      lossRatio: Array.isArray(lossRatio) ? lossRatio[i] : lossRatio,
      weights: blend.find(({ origin }) => origin === i)?.weights,
    })),
  };
}

function underPriorPattern({ losses }: ChainLadder, factors: number[]): ChainLadder {
  const padded = range(Math.max(factors.length, losses.width - 1)).map((age) => factors[age] ?? 1);
  return chainLadder(losses, { pattern: { factors: padded, tail: 1 } });
}

export function rollForward(
  prior: Prior,
  paid: ChainLadder,
  incurred: ChainLadder | undefined,
  choices: Choices,
  ultimates: number[],
): RollForward {
  const { losses } = paid;
  if (prior.firstAge !== losses.firstAge || prior.stepMonths !== losses.stepMonths)
    refuse(['prior'], 'the prior review has other ages than this triangle');
  const before = losses.labels.map((label) => prior.origins.find(({ origin }) => origin === label));
  if (!before.some(Boolean)) refuse(['prior'], 'the prior review has no origin label in common with this triangle');
  const standing = prior.origins.findLast(({ lossRatio }) => lossRatio !== undefined)?.lossRatio;
  const unchanged = within(['prior'], () =>
    selectUltimates(
      underPriorPattern(paid, prior.factors),
      incurred && prior.incurredFactors && underPriorPattern(incurred, prior.incurredFactors),
      {
        ...choices,
        method: {
          ...prior.method,
          lossRatio: standing === undefined ? undefined : before.map((then) => then?.lossRatio ?? standing),
        },
        blend: before.flatMap((then, origin) => (then?.weights ? [{ origin, weights: then.weights }] : [])),
      },
    ),
  );
  const partShare = partShareOf(losses, prior.factors);
  const origins = losses.origins.map(({ age, elapsed, latest }, i): Movement => {
    const [then, origin, ultimate] = [before[i], losses.labels[i], ultimates[i]];
    if (!then)
      return {
        origin,
        expected: 0,
        actual: 0,
        priorUltimate: 0,
        experience: 0,
        assumptions: 0,
        newOrigin: ultimate,
        ultimate,
      };
    const periods = age + elapsed - then.age - then.elapsed;
    if (periods < 0) refuse(['prior'], `the prior review is later than this triangle for origin ${origin}`);
    const outlook = { ...then, partShare, cumulativeFactors: cumulativeFactorsOf(then, prior.factors, partShare) };
    return {
      origin,
      expected: emergenceOf(outlook, then.ultimate - then.latest)(periods),
      actual: latest - then.latest,
      priorUltimate: then.ultimate,
      experience: unchanged.ultimates[i] - then.ultimate,
      assumptions: ultimate - unchanged.ultimates[i],
      newOrigin: 0,
      ultimate,
    };
  });
  const dropped = prior.origins.map(({ origin }) => origin).filter((label) => !losses.labels.includes(label));
  const warnings = dropped.length
    ? [
        checkThis(
          `Origin ${listText(dropped)} was in the prior review and is no longer in the triangle: the analysis of change leaves it out.`,
        ),
      ]
    : [];
  return { origins, total: { ...totalsOf(origins), origin: 'Total' }, warnings };
}

type Labels = { from: string[]; to: string[] };

function moved<T extends { origin: number }>(items: T[] | undefined, { from, to }: Labels): T[] | undefined {
  return items?.map((item) => ({ ...item, origin: to.indexOf(from[item.origin]) })).filter(({ origin }) => origin >= 0);
}

export function carryDevelopment(development: Development | undefined, labels: Labels): Development | undefined {
  return development && { ...development, exclude: moved(development.exclude, labels) };
}

/** A review's selections on a later triangle: whatever was chosen by origin follows the origin's label. */
export function carryOver(input: ReserveInput, labels: Labels): Partial<ReserveInput> {
  const { triangle, incurred, prior, acknowledged, development, premium, method, blend, ...rest } = input;
  const follow = <T>(values: T[], fresh: T): T[] =>
    labels.to.map((label) => values[labels.from.indexOf(label)] ?? fresh);
  const ratios = method?.lossRatio;
  return {
    ...rest,
    development: carryDevelopment(development, labels),
    premium: premium && follow(premium, null),
    method: method && {
      ...method,
      lossRatio: Array.isArray(ratios) ? follow(ratios, ratios[ratios.length - 1]) : ratios,
    },
    blend: moved(blend, labels),
  };
}
