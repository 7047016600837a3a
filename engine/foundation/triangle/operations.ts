import { refuse } from '../documents/input-error.ts';
import { listText } from '../exhibits/format.ts';
import {
  elapsedAt,
  type Grain,
  GRAIN_MONTHS,
  MAX_PERIODS,
  monthEnd,
  monthOf,
  monthText,
  periodStart,
} from '../notation/calendar.ts';
import { largest, range, ratio } from '../numerics/arrays.ts';
import { lossesOf } from './losses.ts';
import type { Row } from './origin.ts';
import type { Triangle } from './schema.ts';
import { ageIndexAt, ageMonths, lastDue, latestIndex, shapeOf } from './shape.ts';

type Dated = Triangle & { firstPeriod: string; valuationDate: string };

function dated(triangle: Triangle, purpose: string): Dated {
  const { firstPeriod, valuationDate } = triangle;
  if (firstPeriod && valuationDate) return { ...triangle, firstPeriod, valuationDate };
  return refuse([], `Give the triangle its first origin and valuation date before you ${purpose}.`);
}

const trimmed = (row: Row): Row => row.slice(0, latestIndex(row) + 1);

function total(values: (number | null | undefined)[]): number | null {
  return values.reduce<number | null>((a, b) => (a === null || typeof b !== 'number' ? null : a + b), 0);
}

export function asCumulative(triangle: Triangle): Triangle {
  return { ...triangle, values: lossesOf(triangle).origins.map(({ row }) => row), incremental: false };
}

/** Coarser grains. Ages are counted back from the valuation date, so the last diagonal is a full one. */
export function regroup(given: Triangle, originGrain: Grain, developmentGrain: Grain): Triangle {
  const triangle = dated(asCumulative(given), 'regroup it');
  const old = shapeOf(triangle);
  const [length, step] = [GRAIN_MONTHS[originGrain], GRAIN_MONTHS[developmentGrain]];
  if (length < old.originMonths || step < old.stepMonths)
    refuse([], 'A triangle can only be regrouped to coarser grains.');
  if (step > length) refuse([], 'The development grain cannot be coarser than the origin grain.');
  const first = monthOf(triangle.firstPeriod);
  const yearEndMonth = triangle.yearEndMonth ?? (old.originMonths === 12 ? first % 12 || 12 : 12);
  const start = length === old.originMonths ? first : periodStart(first, length, yearEndMonth);
  if ((first - start) % old.originMonths) refuse([], 'The origin periods do not fit inside years with this year end.');
  const end = first + ageMonths(old, ageIndexAt(old, elapsedAt(triangle.valuationDate) - first));
  const firstAge = (end - start) % step || step;
  const groups = range(Math.ceil((first - start + triangle.values.length * old.originMonths) / length)).map((g) =>
    range(triangle.values.length).filter((i) => Math.floor((first - start + i * old.originMonths) / length) === g),
  );
  const amountAt = (i: number, time: number): number | null => {
    const months = time - first - i * old.originMonths;
    return months <= 0 ? 0 : (triangle.values[i][(months - old.firstAge) / old.stepMonths] ?? null);
  };
  const values = groups.map((members, g) => {
    const from = start + g * length + firstAge;
    const times = range(Math.max(0, (end - from) / step + 1)).map((age) => from + age * step);
    return trimmed(times.map((time) => total(members.map((i) => amountAt(i, time)))));
  });
  const premium = triangle.premium && groups.map((members) => total(members.map((i) => triangle.premium?.[i])));
  const notes = start < first ? ['The oldest origin is incomplete: the data starts part-way through it.'] : undefined;
  const calendar = { firstPeriod: monthText(start), originGrain, developmentGrain, firstAge, yearEndMonth };
  const { valuationDate, currency } = triangle;
  return { values, incremental: false, ...calendar, valuationDate, currency, premium, notes };
}

/** The triangle as it stood at an earlier valuation date. */
export function cutAt(given: Triangle, valuationDate: string): Triangle {
  const triangle = dated(given, 'cut it');
  if (valuationDate >= triangle.valuationDate) refuse([], `Choose a date before ${triangle.valuationDate}.`);
  const shape = shapeOf({ ...triangle, valuationDate });
  const ages = (shape.valuationAges ?? []).filter((months) => months > 0);
  if (ages.length === 0) refuse([], 'That date is before the first origin period.');
  if (ageMonths(shape, ageIndexAt(shape, ages[0])) !== ages[0]) {
    const nearest = monthEnd(monthOf(triangle.firstPeriod) + ageMonths(shape, ageIndexAt(shape, ages[0])) - 1);
    refuse([], `The triangle has no diagonal at ${valuationDate}; the next is at ${nearest}.`);
  }
  return {
    ...triangle,
    valuationDate,
    values: ages.map((months, i) => trimmed(triangle.values[i].slice(0, ageIndexAt(shape, months) + 1))),
    origins: triangle.origins?.slice(0, ages.length),
    premium: triangle.premium?.slice(0, ages.length),
    notes: undefined,
  };
}

/** Where the next diagonal's amounts go: the triangle with its calendar moved on, and an age for each origin. */
export function nextDiagonal(triangle: Triangle): { moved: Triangle; ages: number[] } {
  const { origins, stepMonths, originMonths, ...shape } = lossesOf(triangle);
  const short = origins.some(({ elapsed }) => elapsed < 1);
  const ages = origins.map(({ due }) => (short ? due : due + 1));
  const youngest = ageMonths({ ...shape, stepMonths }, ages[ages.length - 1]);
  if (youngest > originMonths) ages.push(ages[ages.length - 1] - originMonths / stepMonths);
  if (ages.length > MAX_PERIODS || largest(ages) >= MAX_PERIODS)
    refuse([], `A triangle is limited to ${MAX_PERIODS} periods.`);
  const added = ages.length > origins.length;
  const { firstPeriod, valuationDate, values, premium } = triangle;
  const moved: Triangle = {
    ...triangle,
    values: added ? [...values, []] : values,
    origins: added && triangle.origins ? [...triangle.origins, String(ages.length)] : triangle.origins,
    premium: added && premium ? [...premium, null] : premium,
    valuationDate:
      firstPeriod && valuationDate && monthEnd(monthOf(firstPeriod) + ageMonths({ ...shape, stepMonths }, ages[0]) - 1),
    notes: undefined,
  };
  return { moved, ages };
}

/** The next diagonal, drawn at a date that may fall short of its period's end. */
export function diagonalAt(triangle: Triangle, valuationDate: string): { moved: Triangle; ages: number[] } {
  const last = dated(triangle, 'date a diagonal').valuationDate;
  const { moved, ages } = nextDiagonal(triangle);
  const end = moved.valuationDate ?? last;
  if (valuationDate <= last || valuationDate > end)
    refuse([], `The next diagonal’s date must be after ${last}, and no later than ${end}.`);
  const begun = shapeOf({ ...moved, valuationDate }).valuationAges?.filter((months) => months > 0).length;
  const [values, origins, premium] = [
    moved.values.slice(0, begun),
    moved.origins?.slice(0, begun),
    moved.premium?.slice(0, begun),
  ];
  return { moved: { ...moved, valuationDate, values, origins, premium }, ages: ages.slice(0, begun) };
}

/** A short last diagonal is completed; otherwise a new one is added. Amounts are on the triangle's own basis. */
export function appendDiagonal(triangle: Triangle, amounts: Row, valuationDate?: string): Triangle {
  const { moved, ages } = valuationDate ? diagonalAt(triangle, valuationDate) : nextDiagonal(triangle);
  if (amounts.length !== ages.length) refuse([], `The new diagonal needs ${ages.length} amounts, one for each origin.`);
  const values = moved.values.map((row, i) => trimmed([...range(ages[i]).map((age) => row[age] ?? null), amounts[i]]));
  return { ...moved, values };
}

export type Combination = 'sum' | 'difference' | 'ratio';

export const PREMIUM_RULES = ['combined', 'first', 'none'] as const;
export type PremiumRule = (typeof PREMIUM_RULES)[number];

/** Equal premiums are one book's, as on its paid and incurred triangles, so they are neither doubled nor cancelled. */
function premiumRule(how: Combination, triangles: Triangle[]): PremiumRule {
  const [first, ...others] = triangles.map(({ premium }) => premium?.join());
  if (how === 'ratio' || first === undefined) return 'none';
  if (others.every((own) => own === first)) return 'first';
  if (others.every((own) => own !== undefined)) return 'combined';
  return how === 'sum' ? 'none' : 'first';
}

function premiumNote(how: Combination, triangles: Triangle[], rule: PremiumRule): string[] {
  if (how === 'ratio' || rule === 'combined' || triangles.every(({ premium }) => !premium)) return [];
  if (rule === 'none') return ['Not every triangle has premiums, so the result has none.'];
  const why = triangles.every(({ premium }) => premium) ? 'the others’ are the same' : 'not all the others have any';
  return [`The premiums are those of the first triangle alone, since ${why}.`];
}

/** Cell by cell on cumulative amounts, with origins aligned by label. */
export function combine(how: Combination, given: Triangle[], premiums?: PremiumRule): Triangle {
  const currencies = [...new Set(given.flatMap(({ currency }) => currency || []))];
  if (currencies.length > 1)
    refuse([], `Triangles in ${listText(currencies)} cannot be combined. A close converts and adds their reserves.`);
  const triangles = given.map(asCumulative);
  const shapes = triangles.map(shapeOf);
  const axes = (k: number): string => {
    const { originMonths, stepMonths, firstAge } = shapes[k];
    return `origins of ${originMonths} months, ages from ${firstAge} in steps of ${stepMonths}, valued at ${triangles[k].valuationDate ?? 'no stated date'}`;
  };
  const other = triangles.findIndex((_, k) => axes(k) !== axes(0));
  if (other > 0)
    refuse([], `The triangles do not match: one has ${axes(0)}; another has ${axes(other)}. Regroup or cut one first.`);
  const longest = shapes.findIndex(
    ({ labels }) => labels.length === largest(shapes.map((shape) => shape.labels.length)),
  );
  const { labels } = shapes[longest];
  const stray = shapes.flatMap((shape) => shape.labels.filter((label) => !labels.includes(label)));
  if (stray.length) refuse([], `Origin ${listText([...new Set(stray)])} is in one triangle but not in the longest.`);
  const partial = labels.filter((label) => shapes.some((shape) => !shape.labels.includes(label)));
  const cell = ([a, ...rest]: Row): number | null => {
    const b = total(rest);
    return how === 'ratio' ? ratio(a, b) : total([a, b === null || how === 'sum' ? b : -b]);
  };
  // A segment that had not started adds nothing to a sum; a difference or ratio without it is unknown.
  const pick = (label: string, read: (triangle: Triangle, i: number) => number | null | undefined): Row =>
    triangles.map((triangle, k) => {
      const i = shapes[k].labels.indexOf(label);
      return i < 0 ? (how === 'sum' ? 0 : null) : (read(triangle, i) ?? null);
    });
  const values = labels.map((label, i) => {
    const ages = range(lastDue(shapes[longest], triangles[longest].values[i], i) + 1);
    return trimmed(ages.map((age) => cell(pick(label, (triangle, row) => triangle.values[row][age]))));
  });
  const rule = premiums ?? premiumRule(how, triangles);
  const premium = labels.map((label) => {
    const own = pick(label, (triangle, i) => triangle.premium?.[i]);
    return rule === 'first' ? own[0] : cell(own);
  });
  const outcome = how === 'sum' ? 'the others count as zero there' : 'it is left blank';
  const notes = [
    ...(partial.length ? [`Origin ${listText(partial)} is not in every triangle: ${outcome}.`] : []),
    ...(premiums ? [] : premiumNote(how, triangles, rule)),
  ];
  return {
    ...triangles[longest],
    values,
    currency: how === 'ratio' ? undefined : currencies[0],
    premium: rule !== 'none' && premium.some((amount) => amount !== null) ? premium : undefined,
    notes: notes.length ? notes : undefined,
  };
}
