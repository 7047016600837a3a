import { present } from '#engine/foundation/exhibits/build.ts';
import { amountText, listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { last, range } from '#engine/foundation/numerics/arrays.ts';
import { type Losses, lossesOf } from '#engine/foundation/triangle/losses.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { ageMonths, type Shape, shapeOf, stepName } from '#engine/foundation/triangle/shape.ts';
import { ladderOf } from '../chain-ladder.ts';
import { carriedExpected } from '../expected/judgements.ts';
import { carriedExpenses } from '../expenses/judgements.ts';
import { developedAt, reaged, sameAges } from '../interpolation.ts';
import type { Development } from '../schema.ts';
import { carriedAdjustments } from './adjustments.ts';
import { attachedFrom } from '../tail.ts';
import { review } from './review.ts';
import { factorsToUltimate } from './basis.ts';
import { earnedShares } from './exposure.ts';
import { judgementsOf } from './judgements.ts';
import type { Blend, ReserveInput } from './schema.ts';

// A review's judgements on next period's triangles. Exclusions follow their cell, factors their age in months, and
// methods their maturity.

export interface Fate {
  judgement: string;
  outcome: 'kept' | 'changed' | 'lost';
  becomes: string;
}

/** Records what becomes of the judgement at this dotted place. One that nothing is said of is kept. */
type Tell = (place: string, outcome: Fate['outcome'], becomes: string) => void;

type Side = Pick<ReserveInput, 'triangle' | 'development'>;

/** A short diagonal adds an age, but no ratio, so the tail still starts before it. */
function lastFullAge(losses: Losses): number {
  return ageMonths(losses, Math.max(0, ...losses.origins.map(({ age, elapsed }) => (elapsed < 1 ? age - 1 : age))));
}

function carriedDevelopment(before: Side, triangle: Triangle, tell: Tell): Development | undefined {
  if (!before.development) return undefined;
  const { exclude, select, pattern, benchmark, tail, tailFit, ...general } = before.development;
  const [ladder, to] = [ladderOf(before, { mayFall: true }), lossesOf(triangle, { mayFall: true })];
  const from = ladder.losses;
  const stepIn = (age: number): number =>
    range(to.width - 1).findIndex((own) => stepName(to, own) === stepName(from, age));
  const noStep = (age: number): string => `The new triangle has no step of ${stepName(from, age)} months`;
  const lose = (place: string, why: string): [] => (tell(place, 'lost', why), []);
  const carried: Development = {
    ...general,
    exclude: exclude?.flatMap((own, k) => {
      const [origin, age] = [to.labels.indexOf(from.labels[own.origin]), stepIn(own.age)];
      if (age < 0) return lose(`exclude.${k}`, noStep(own.age));
      return age < to.origins[origin]?.age
        ? { ...own, origin, age }
        : lose(`exclude.${k}`, 'The new triangle lacks this ratio');
    }),
    select: select?.flatMap((own, k) =>
      stepIn(own.age) < 0 ? lose(`select.${k}`, noStep(own.age)) : { ...own, age: stepIn(own.age) },
    ),
    tail,
    tailFit: tailFit && { ...tailFit, exclude: tailFit.exclude?.map(stepIn).filter((age) => age >= 0) },
    pattern,
    // It keeps its own ages, whatever the new triangle's are.
    benchmark: benchmark && { firstAge: from.firstAge, stepMonths: from.stepMonths, ...benchmark },
  };
  const [wasLast, isLast] = [from, to].map(lastFullAge);
  if (typeof tail === 'number' && isLast !== wasLast) {
    const known = ladder.factors.slice(0, (wasLast - from.firstAge) / from.stepMonths);
    carried.tail = Number((1 / developedAt(from, [...known, ...ladder.tail.runOff])(isLast)).toFixed(6));
    tell('tail', 'changed', `${carried.tail.toFixed(4)}, from ${isLast} months in place of ${wasLast}`);
  }
  if (typeof tail === 'string' && carried.tailFit?.exclude?.length !== tailFit?.exclude?.length)
    tell('tail', 'changed', 'Fitted with the points that were left out, whose ages are gone');
  const [wasAttached, isAttached] = [from, to].map((own) => ageMonths(own, attachedFrom(own, tailFit)));
  if (isAttached !== wasAttached)
    tell('tailFit.attachAt', 'changed', `From ${isAttached} months, the new triangle’s next age`);
  if (pattern && (!sameAges(from, to) || pattern.factors.length < to.width - 1)) {
    const whole = factorsToUltimate(
      ladderOf({ triangle: before.triangle, development: { pattern } }, { mayFall: true }),
    );
    const factors = reaged(whole, from, to);
    const padded = range(Math.max(factors.length, to.width - 1)).map((age) => factors[age] ?? 1);
    carried.pattern = { factors: padded, tail: 1, firstAge: to.firstAge, stepMonths: to.stepMonths };
    tell('pattern', 'changed', 'The same pattern, at the new triangle’s ages');
  }
  return carried;
}

/** Weights on an unbroken run of the youngest origins are a rule by maturity in all but name. */
function carriedBlend(blend: Blend[], from: Shape, to: Shape, tell: Tell): Blend[] {
  const weighted = new Set(blend.filter(({ weights }) => weights).map(({ origin }) => origin));
  const start = range(from.labels.length).findLastIndex((origin) => !weighted.has(origin)) + 1;
  const gained = to.labels.length - 1 - to.labels.indexOf(last(from.labels));
  const placed = blend.flatMap((own, k) => {
    const origin = to.labels.indexOf(from.labels[own.origin]);
    if (origin < 0) return (tell(`${k}`, 'lost', 'The new triangle lacks this origin'), []);
    if (own.origin < start || gained === 0 || gained === to.labels.length) return [{ ...own, origin }];
    const stays = start === 0 && own.origin < gained;
    tell(
      `${k}`,
      'changed',
      `${stays ? 'Kept, and also applies' : 'Moves with its maturity'} to ${to.labels[origin + gained]}`,
    );
    return present([stays && { ...own, origin }, { ...own, origin: origin + gained }]);
  });
  return placed.sort((a, b) => a.origin - b.origin);
}

/** Premiums follow their origin, unless they were earned to the earlier date and have grown since. */
function carriedPremiums(
  { triangle, premium, typedPremiums, exposure }: ReserveInput,
  next: Triangle,
  tell: Tell,
): Pick<ReserveInput, 'premium' | 'typedPremiums'> & { listFate?: Fate } {
  const [from, to] = [triangle, next].map(shapeOf);
  const earned = exposure?.premium === 'to-date' ? earnedShares(lossesOf(triangle, { mayFall: true }), exposure) : [];
  const isStale = (i: number): boolean => earned[i] < 1;
  const stale = from.labels.filter((_, i) => isStale(i));
  return {
    premium:
      premium &&
      to.labels.map((label, i) => {
        const was = from.labels.indexOf(label);
        return (isStale(was) ? null : premium[was]) ?? next.premium?.[i] ?? null;
      }),
    typedPremiums: typedPremiums?.flatMap((own, k) => {
      const origin = to.labels.indexOf(from.labels[own.origin]);
      if (origin < 0) return (tell(`${k}`, 'lost', 'The new triangle lacks this origin'), []);
      if (isStale(own.origin))
        return (tell(`${k}`, 'lost', 'It was earned to the earlier date; the new triangle’s applies'), []);
      return { ...own, origin };
    }),
    listFate:
      premium && stale.length > 0
        ? {
            judgement: 'The review’s own premiums',
            outcome: 'changed',
            becomes: `${listText(stale)} takes the new triangle’s, since it was earned to the earlier date`,
          }
        : undefined,
  };
}

/** Without its triangles and prior review, which are the new period's to give. */
export type Carried = Omit<ReserveInput, 'triangle' | 'incurred' | 'counts' | 'closed' | 'prior'> & {
  incurred?: { development?: Development };
};

export function carryForward(
  input: ReserveInput,
  next: { triangle: Triangle; incurred?: Triangle },
): { fields: Carried; fates: Fate[] } {
  const { triangle, incurred, counts, closed, prior, development, method, blend, exposure, ...rest } = input;
  const [from, to] = [triangle, next.triangle].map(shapeOf);
  const told = new Map<string, Omit<Fate, 'judgement'>>();
  const under =
    (base: string): Tell =>
    (place, outcome, becomes) =>
      told.set(`${base}.${place}`, { outcome, becomes });
  const follow = <T>(values: T[], fresh: (i: number) => T): T[] =>
    to.labels.map((label, i) => values[from.labels.indexOf(label)] ?? fresh(i));
  const added = listText(to.labels.filter((label) => !from.labels.includes(label)));
  const ratios = method?.lossRatio;
  if (Array.isArray(ratios) && added)
    under('method')('lossRatio', 'changed', `${added} takes ${percentText(last(ratios))}`);
  if (method?.onLevel && added) under('method')('onLevel', 'changed', `${added} takes a factor of 1`);
  input.byMaturity?.forEach(({ youngest }, k) => {
    const reached = to.labels.slice(-youngest);
    const left = listText(from.labels.slice(-youngest).filter((label) => !reached.includes(label)));
    under('byMaturity')(
      `${k}`,
      added ? 'changed' : 'kept',
      `Applies to ${listText(reached)}${left && `, and no longer to ${left}. That shows under Assumptions, unless you widen the rule`}`,
    );
  });
  exposure?.earned?.forEach((_, k) =>
    under('exposure.earned')(`${k}`, 'lost', 'It was for the earlier date; the share by time applies'),
  );
  const { listFate, ...premiums } = carriedPremiums(input, next.triangle, under('typedPremiums'));
  const expenses = carriedExpenses(
    input,
    () => review({ ...input, prior: undefined }, true).besideClaims,
    sameAges(from, to) && from.labels[0] === to.labels[0],
  );
  const fields: Carried = {
    ...rest,
    ...carriedExpected(input, next.triangle, (place, outcome, becomes) => told.set(place, { outcome, becomes })),
    ...expenses.fields,
    development: carriedDevelopment(input, next.triangle, under('development')),
    incurred: incurred &&
      next.incurred && { development: carriedDevelopment(incurred, next.incurred, under('incurred.development')) },
    ...premiums,
    method: method && {
      ...method,
      lossRatio: Array.isArray(ratios) ? follow(ratios, () => last(ratios)) : ratios,
      onLevel: method.onLevel && follow(method.onLevel, () => 1),
    },
    adjustments: carriedAdjustments(input.adjustments, next.triangle, under('adjustments')),
    blend: blend && carriedBlend(blend, from, to, under('blend')),
    exposure: exposure && { ...exposure, earned: undefined },
  };
  const fates = judgementsOf(input).map(({ text, paths: [path] }): Fate => {
    if (path[0] === 'incurred' && !next.incurred)
      return { judgement: text, outcome: 'lost', becomes: 'There is no incurred triangle' };
    return { judgement: text, ...(told.get(path.join('.')) ?? { outcome: 'kept', becomes: 'Kept' }) };
  });
  return { fields, fates: present([...fates, ...expenses.fates, listFate]) };
}

/** The cumulative cells that both triangles have, and that differ. A short diagonal is no restatement. */
export function restatedCells(before: Triangle, after: Triangle): string[] {
  const [from, to] = [before, after].map((own) => lossesOf(own, { mayFall: true }));
  return from.origins.flatMap(({ row, age: latest, elapsed }, i) =>
    row.flatMap((was, age) => {
      const months = ageMonths(from, age);
      const now = to.origins[to.labels.indexOf(from.labels[i])]?.row[(months - to.firstAge) / to.stepMonths];
      const comparable = typeof was === 'number' && typeof now === 'number' && (age < latest || elapsed === 1);
      return comparable && Math.abs(now - was) > 1e-9 * Math.abs(was)
        ? `${from.labels[i]} at ${months} months: ${amountText(was)} to ${amountText(now)}`
        : [];
    }),
  );
}
