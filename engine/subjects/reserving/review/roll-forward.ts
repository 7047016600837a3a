import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { amountText, listText } from '#engine/foundation/exhibits/format.ts';
import { range, sumBy, totalsOf } from '#engine/foundation/numerics/arrays.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import { ageMonths } from '#engine/foundation/triangle/shape.ts';
import { chainLadder, type ChainLadder, cumulativeFactorsOf } from '../chain-ladder.ts';
import { emergenceOf } from '../emergence.ts';
import { type Ages, partShareOf, reaged, sameAges } from '../interpolation.ts';
import type { Book } from '../textbook/book.ts';
import { heldTextbook } from '../textbook/held.ts';
import type { Standing } from './basis.ts';
import type { Projection } from './projection.ts';
import type { Prior } from './schema.ts';
import { type PlacedBlend, selectUltimates } from './selection.ts';

export interface Movement {
  origin: string;
  expected: number;
  /** Since the prior date, on today's history. */
  actual: number;
  incurredExpected?: number;
  incurredActual?: number;
  /** Today's amount at the prior date, less the amount then known. */
  restatedAmount: number;
  priorUltimate: number;
  /** What that restatement alone does to the prior ultimate. */
  restated: number;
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

type Then = Prior['origins'][number];

const agesOf = ({ firstAge, stepMonths }: Prior, { originMonths }: Losses): Ages => ({
  firstAge,
  stepMonths,
  originMonths,
});

function monthsOf(ages: Ages, { age, elapsed }: Standing): number {
  return ageMonths(ages, age) - (1 - elapsed) * (age ? ages.stepMonths : ages.firstAge);
}

/** Today's cell at an origin's prior age. A short diagonal has been overwritten, and so has none. */
function restatedLatest(prior: Prior, losses: Losses, i: number, then: Standing): number {
  const age = (ageMonths(prior, then.age) - losses.firstAge) / losses.stepMonths;
  const { row, age: latest, elapsed } = losses.origins[i];
  const cell = then.elapsed === 1 && (age < latest || elapsed === 1) ? row[age] : null;
  return typeof cell === 'number' && Math.abs(cell - then.latest) > 1e-9 * Math.abs(cell) ? cell : then.latest;
}

/** Today's triangle as far as the prior date. An origin that the prior review lacks is left as it is. */
function atPriorDate(prior: Prior, losses: Losses, standings: (Standing | undefined)[]): Losses {
  const origins = losses.origins.map((origin, i) => {
    const then = standings[i];
    if (!then) return origin;
    const latest = restatedLatest(prior, losses, i, then);
    const history = sameAges(prior, losses) ? origin.row : [];
    const row = [...range(then.age).map((age) => history[age] ?? null), latest];
    return { row, latest, age: then.age, due: then.age, elapsed: then.elapsed };
  });
  const width = Math.max(...origins.map(({ age }) => age + 1));
  return { ...losses, ...agesOf(prior, losses), origins, width, valuationAges: undefined };
}

function underPattern(prior: Prior, losses: Losses, given: number[]): ChainLadder {
  const factors = reaged(given, agesOf(prior, losses), losses);
  const padded = range(Math.max(factors.length, losses.width - 1)).map((age) => factors[age] ?? 1);
  return chainLadder(losses, { pattern: { factors: padded, tail: 1 } });
}

/** The ultimates that last period's selections give on these amounts. */
function underPriorChoices(
  prior: Prior,
  before: (Then | undefined)[],
  { choices }: Projection,
  [losses, reported]: [Losses, Losses | undefined],
  book?: Book,
): number[] {
  const standing = prior.origins.findLast(({ lossRatio }) => lossRatio !== undefined)?.lossRatio;
  const lossRatio = standing === undefined ? undefined : before.map((then) => then?.lossRatio ?? standing);
  const onLevel = before.map((then) => then?.onLevel ?? 1);
  const blend = before.flatMap((then, origin): PlacedBlend[] => {
    if (then?.typed) return [{ origin, ultimate: then.ultimate, path: [] }];
    return then?.weights ? [{ origin, weights: then.weights, path: [] }] : [];
  });
  return within(['prior'], () => {
    const paid = underPattern(prior, losses, prior.factors);
    const incurred = reported && prior.incurredFactors && underPattern(prior, reported, prior.incurredFactors);
    const outlooks = before.map((then) => then?.outlooks);
    return selectUltimates(
      paid,
      incurred,
      { ...choices, selectedOnly: true, method: { ...prior.method, lossRatio, onLevel }, blend },
      heldTextbook({ ages: agesOf(prior, losses), outlooks, paid, incurred, book }),
    );
  }).ultimates;
}

type Emergence = (
  i: number,
  then: Standing,
  ultimate: number,
) => Pick<Movement, 'expected' | 'actual' | 'restatedAmount'>;

/** For one triangle: what each origin was expected to show since the prior date, and what it did. */
function emergence(prior: Prior, losses: Losses, factors: number[]): Emergence {
  const ages = agesOf(prior, losses);
  const partShare = partShareOf(ages, factors);
  return (i, then, ultimate) => {
    const now = losses.origins[i];
    const periods = sameAges(ages, losses)
      ? now.age + now.elapsed - then.age - then.elapsed
      : (monthsOf(losses, now) - monthsOf(ages, then)) / ages.stepMonths;
    if (periods < 0) refuse(['prior'], `the prior review is later than this triangle for origin ${losses.labels[i]}`);
    const outlook = { ...then, partShare, cumulativeFactors: cumulativeFactorsOf(then, factors, partShare) };
    const latest = restatedLatest(prior, losses, i, then);
    return {
      expected: emergenceOf(outlook, ultimate - then.latest)(periods),
      actual: now.latest - latest,
      restatedAmount: latest - then.latest,
    };
  };
}

function rollWarnings(prior: Prior, losses: Losses, before: (Then | undefined)[], origins: Movement[]): Warning[] {
  const dropped = prior.origins.map(({ origin }) => origin).filter((label) => !losses.labels.includes(label));
  const restated = origins.filter(({ restatedAmount }) => restatedAmount).map(({ origin }) => origin);
  const ages = agesOf(prior, losses);
  return present([
    dropped.length > 0 &&
      checkThis(
        `Origin ${listText(dropped)} was in the prior review and is no longer in the triangle: the analysis of change leaves it out.`,
      ),
    restated.length > 0 &&
      checkThis(
        `The amount at the prior date has been restated for origin ${listText(restated)}: by ${amountText(sumBy(origins, (own) => own.restatedAmount))}, which alone moves the ultimate by ${amountText(sumBy(origins, (own) => own.restated))}.`,
        'Restated',
      ),
    before.every((then, i) => then && monthsOf(ages, then) === monthsOf(losses, losses.origins[i])) &&
      checkThis('The prior review is at the same date as this one, so nothing has emerged.', 'Expected'),
  ]);
}

export function rollForward(prior: Prior, projection: Projection): RollForward {
  const [{ losses }, reported] = [projection.paid, projection.incurred?.losses];
  const byLabel = new Map(prior.origins.map((then) => [then.origin, then]));
  const before = losses.labels.map((label) => byLabel.get(label));
  if (!before.some(Boolean)) refuse(['prior'], 'the prior review has no origin label in common with this triangle');
  const ofPaid = emergence(prior, losses, prior.factors);
  const ofIncurred = reported && prior.incurredFactors && emergence(prior, reported, prior.incurredFactors);
  const emerged = before.map((then, i) => {
    const k = reported?.labels.indexOf(losses.labels[i]) ?? -1;
    const incurred = then?.incurred && k >= 0 ? ofIncurred?.(k, then.incurred, then.ultimate) : undefined;
    return then && { paid: ofPaid(i, then, then.ultimate), incurred };
  });
  const isRestated = emerged.map((own) => Boolean(own?.paid.restatedAmount || own?.incurred?.restatedAmount));
  const unchanged = underPriorChoices(prior, before, projection, [losses, reported], projection.book);
  const revised = isRestated.includes(true)
    ? underPriorChoices(prior, before, projection, [
        atPriorDate(prior, losses, before),
        reported &&
          atPriorDate(
            prior,
            reported,
            reported.labels.map((label) => byLabel.get(label)?.incurred),
          ),
      ])
    : [];
  const withIncurred = emerged.some((own) => own?.incurred);
  const origins = losses.labels.map((origin, i): Movement => {
    const [then, ultimate] = [before[i], projection.selection.ultimates[i]];
    const { paid = { expected: 0, actual: 0, restatedAmount: 0 }, incurred } = emerged[i] ?? {};
    const priorUltimate = then?.ultimate ?? 0;
    const restated = isRestated[i] ? revised[i] - priorUltimate : 0;
    return {
      origin,
      ...paid,
      incurredExpected: withIncurred ? (incurred?.expected ?? 0) : undefined,
      incurredActual: withIncurred ? (incurred?.actual ?? 0) : undefined,
      priorUltimate,
      restated,
      experience: then ? unchanged[i] - priorUltimate - restated : 0,
      assumptions: then ? ultimate - unchanged[i] : 0,
      newOrigin: then ? 0 : ultimate,
      ultimate,
    };
  });
  return {
    origins,
    total: { ...totalsOf(origins), origin: 'Total' },
    warnings: rollWarnings(prior, losses, before, origins),
  };
}
