import { type Path, refuse } from '#engine/foundation/documents/input-error.ts';
import { checkMemory } from '#engine/foundation/documents/size.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, ln } from '#engine/foundation/numerics/elementary.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import { cellName, stepName } from '#engine/foundation/triangle/shape.ts';
import { hasRule } from './averaging.ts';
import { benchmarkFactors } from './benchmark.ts';
import type { Average, Averaging, Development } from './schema.ts';

/** Of one origin at one future age, in the cash flows, their errors and their tables. */
const BYTES_A_STEP = 500;

/** Mack (1999) weights a link ratio by its base to this power. The geometric average weights them equally. */
const POWER: Record<Average, number> = { simple: 0, volume: 1, regression: 2, geometric: 0 };

export type RatioState = 'used' | 'excluded' | 'outside' | 'high' | 'low' | 'above' | 'below';

export interface Pair {
  origin: number;
  base: number;
  next: number;
  state: RatioState;
}

export interface Estimate {
  pairs: Pair[];
  power: number;
  geometric: boolean;
  /** The sum of the used pairs' weights. */
  weight: number;
  estimate: number | null;
  /** The least factor that the rule gives, whatever the estimate. */
  floor: number;
}

/** The development from one age to the next. */
export interface Step extends Estimate {
  factor: number;
  /** The tail's curve gives a `fitted` factor where there is no data, and an `attached` one in place of the data's. */
  source: 'estimated' | 'floored' | 'typed' | 'borrowed' | 'benchmark' | 'fitted' | 'attached' | 'assumed';
}

export function weightOf(base: number, power: number): number {
  return power === 1 ? base : power === 2 ? base * base : base === 0 ? 0 : 1;
}

/** A pair's share of the numerator. A zero base stays in the volume-weighted sums and drops out of the others. */
function weightedRatio({ base, next }: Pair, power: number): number {
  return power === 1 ? next : power === 2 ? base * next : base === 0 ? 0 : next / base;
}

/** The factor follows the triangle, even where the floor holds it now. */
export const isAveraged = ({ source }: Step): boolean => source === 'estimated' || source === 'floored';
export const isOutOfBounds = ({ state }: Pair): boolean => state === 'above' || state === 'below';
export const isUsed = ({ state }: Pair): boolean => state === 'used';

function pairsAt({ origins }: Losses, age: number): Pair[] {
  const pairs: Pair[] = [];
  origins.forEach(({ row, elapsed, age: latest }, origin) => {
    const [base, next] = [row[age], row[age + 1]];
    const short = elapsed < 1 && latest === age + 1;
    if (typeof base === 'number' && typeof next === 'number' && !short)
      pairs.push({ origin, base, next, state: 'used' });
  });
  return pairs;
}

const hasNoLogarithm = (pair: Pair): boolean => isUsed(pair) && pair.base !== 0 && pair.next / pair.base <= 0;

function averageOf(
  used: Pair[],
  { power, geometric, weight }: Pick<Estimate, 'power' | 'geometric' | 'weight'>,
): number | null {
  if (!geometric) return sumBy(used, (pair) => weightedRatio(pair, power)) / weight;
  if (used.some(hasNoLogarithm)) return null;
  return exp(sumBy(used, ({ base, next }) => (base === 0 ? 0 : ln(next / base))) / weight);
}

/** The estimated factor without one of its pairs, or null if that leaves no weight. */
export function factorWithout({ estimate, weight, power, geometric, floor }: Step, pair: Pair): number | null {
  const rest = weight - weightOf(pair.base, power);
  if (estimate === null || Math.abs(rest) <= 1e-9 * Math.abs(weight)) return null;
  if (!geometric) return Math.max(floor, (estimate * weight - weightedRatio(pair, power)) / rest);
  return Math.max(floor, pair.base === 0 ? estimate : exp((ln(estimate) * weight - ln(pair.next / pair.base)) / rest));
}

export function estimateFactor(losses: Losses, age: number, rule: Averaging, excluded: ReadonlySet<number>): Estimate {
  const { average = 'volume', lastN = Infinity, dropHighLow, minRatio = -Infinity, maxRatio = Infinity } = rule;
  const pairs = pairsAt(losses, age);
  pairs.forEach((pair, k) => {
    if (excluded.has(pair.origin)) pair.state = 'excluded';
    else if (k < pairs.length - lastN) pair.state = 'outside';
    else if (pair.next / pair.base > maxRatio) pair.state = 'above';
    else if (pair.next / pair.base < minRatio) pair.state = 'below';
  });
  if (dropHighLow) {
    const ranked = pairs
      .filter((pair) => isUsed(pair) && pair.base !== 0)
      .sort((a, b) => a.next / a.base - b.next / b.base);
    if (ranked.length >= 3) [ranked[0].state, ranked[ranked.length - 1].state] = ['low', 'high'];
  }
  const [used, power] = [pairs.filter(isUsed), POWER[average]];
  const weight = sumBy(used, ({ base }) => weightOf(base, power));
  // Bases of both signs can cancel to a rounding error, which is no weight.
  const cancelled = Math.abs(weight) <= 1e-12 * sumBy(used, ({ base }) => Math.abs(weightOf(base, power)));
  const weighting = { power, geometric: average === 'geometric', weight };
  return {
    pairs,
    ...weighting,
    floor: rule.floorAtOne ? 1 : -Infinity,
    estimate: cancelled ? null : averageOf(used, weighting),
  };
}

export function exclusionsByAge(losses: Losses, { exclude = [] }: Development): Set<number>[] {
  const sets = range(losses.width - 1).map(() => new Set<number>());
  for (const { origin, age } of exclude) sets[age]?.add(origin);
  return sets;
}

function checkBounds({ minRatio = -Infinity, maxRatio = Infinity }: Averaging, place: Path): void {
  if (maxRatio < minRatio) refuse([...place, 'maxRatio'], `must be at least the lowest ratio, ${minRatio}`);
}

function check(losses: Losses, development: Development): void {
  const { exclude = [], select = [], pattern } = development;
  checkBounds(development, []);
  exclude.forEach(({ origin, age }, k) => {
    if (origin >= losses.origins.length || age >= losses.origins[origin].age) {
      refuse(['exclude', k], `there is no link ratio at origin index ${origin}, age index ${age} (indices start at 0)`);
    }
  });
  select.forEach(({ age }, k) => {
    checkBounds(select[k], ['select', k]);
    if (age >= losses.width - 1) refuse(['select', k, 'age'], `there is no factor at age index ${age}`);
    if (select.findIndex((other) => other.age === age) < k) refuse(['select', k, 'age'], 'this age is selected twice');
  });
  if (!pattern) return;
  checkMemory(
    BYTES_A_STEP * losses.origins.length * pattern.factors.length,
    ['pattern', 'factors'],
    'use fewer factors, and a tail',
  );
  const { firstAge = losses.firstAge, stepMonths = losses.stepMonths } = pattern;
  if (firstAge !== losses.firstAge || stepMonths !== losses.stepMonths) {
    refuse(
      ['pattern'],
      `the borrowed pattern starts at ages ${stepName({ firstAge, stepMonths }, 0)} months, but this triangle at ${stepName(losses, 0)}`,
    );
  }
  if (pattern.factors.length < losses.width - 1) {
    refuse(
      ['pattern'],
      `the borrowed pattern has ${pattern.factors.length} factors, and this triangle needs ${losses.width - 1}`,
    );
  }
}

export function selectFactors(losses: Losses, development: Development): Step[] {
  check(losses, development);
  const benchmark = benchmarkFactors(losses, development.benchmark);
  return exclusionsByAge(losses, development).map((excluded, age): Step => {
    const selection = development.select?.find((chosen) => chosen.age === age);
    // An average chosen for one age is a whole rule; a typed factor or a comment leaves the general rule in place.
    const ownRule = selection && hasRule(selection);
    const found = estimateFactor(losses, age, ownRule ? selection : development, excluded);
    if (selection?.factor !== undefined) return { ...found, factor: selection.factor, source: 'typed' };
    if (selection?.benchmark) {
      const place = ['select', development.select?.indexOf(selection) ?? 0];
      const factor = benchmark[age] ?? refuse(place, `the benchmark has no factor for ${stepName(losses, age)} months`);
      return { ...found, factor, source: 'benchmark' };
    }
    if (development.pattern && !ownRule)
      return { ...found, factor: development.pattern.factors[age], source: 'borrowed' };
    const unusable = found.geometric && found.pairs.find(hasNoLogarithm);
    if (unusable) {
      refuse(
        ['average'],
        `a geometric average needs positive link ratios: exclude that of ${cellName(losses, unusable.origin, age)}, or pick another average there`,
      );
    }
    if ((found.estimate ?? 1) < found.floor) return { ...found, factor: found.floor, source: 'floored' };
    return { ...found, factor: found.estimate ?? 1, source: found.estimate === null ? 'assumed' : 'estimated' };
  });
}

export function factorWarnings(losses: Losses, steps: Step[]): Warning[] {
  const zeros = steps.flatMap(({ pairs }, age) =>
    pairs
      .filter((pair) => isUsed(pair) && pair.base === 0 && pair.next !== 0)
      .map(({ origin }) => cellName(losses, origin, age)),
  );
  const assumed = steps.flatMap(({ source }, age) => (source === 'assumed' ? [stepName(losses, age)] : []));
  const warnings: Warning[] = [];
  if (zeros.length) {
    warnings.push(
      noteThat(
        `The cumulative amount is zero for ${listText(zeros, 4)}. The pair stays in the volume-weighted sums; its ratio is undefined, so it is left out of other averages and of the variance.`,
      ),
    );
  }
  // A short diagonal reaches into a step that was the tail at the last full one.
  const isNewStep =
    assumed.length === 1 &&
    steps.at(-1)?.source === 'assumed' &&
    losses.origins.some(({ age, elapsed }) => age === steps.length && elapsed < 1);
  if (assumed.length) {
    warnings.push(
      (isNewStep && steps.length > 3 ? noteThat : checkThis)(
        `No factor can be estimated for ${listText(assumed)} months, because no full-period ratio is in use or the base sums to zero. 1 is used, and adds no error: select a factor if development is expected.`,
      ),
    );
  }
  const emptied = steps.flatMap(({ pairs, estimate, source }, age) =>
    estimate === null && (source === 'assumed' || source === 'fitted') && pairs.some(isOutOfBounds)
      ? stepName(losses, age)
      : [],
  );
  if (emptied.length) {
    warnings.push(
      checkThis(`The bounds leave no link ratio for ${listText(emptied)} months. Widen them, or set them by age.`),
    );
  }
  const turned = steps.flatMap(({ factor }, age) => (factor <= 0 ? [stepName(losses, age)] : []));
  if (turned.length) {
    warnings.push(
      checkThis(
        `The factor for ${listText(turned)} months is zero or negative, which wipes out or reverses every younger origin. Exclude the ratios that cause it, or type a factor.`,
      ),
    );
  }
  return warnings;
}
