import { monthOf } from '#engine/foundation/notation/calendar.ts';
import { largest, range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, ln } from '#engine/foundation/numerics/elementary.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { ageMonths } from '#engine/foundation/triangle/shape.ts';
import { cumulativeFactorsOf } from '../chain-ladder.ts';
import { partShareOf } from '../interpolation.ts';
import { type Adjusted, adjustedOf, factorsOf } from './adjusted.ts';
import { type Book, lacks, type Sources } from './book.ts';

// Times are in months from the start of the oldest origin. A period's payments are made at its middle.

export interface Inflated extends Adjusted {
  /** By origin: the reserve at the prices of the latest diagonal, and the ultimate in money. */
  realReserves: number[];
  ultimates: number[];
}

const endOf = (losses: Losses, origin: number, age: number): number =>
  origin * losses.originMonths + (age < 0 ? 0 : ageMonths(losses, age));

/** The end of a known cell, which on a short diagonal is the valuation date. */
function knownTo(losses: Losses, origin: number, age: number): number {
  const { age: latest, elapsed } = losses.origins[origin];
  const [start, end] = [endOf(losses, origin, age - 1), endOf(losses, origin, age)];
  return age === latest ? start + elapsed * (end - start) : end;
}

/** Prices at any time, as a multiple of those at `now`. */
function pricesOf({ triangle, adjustments = {} }: Sources, now: number): (time: number) => number {
  const { pastInflation, futureInflation, inflationByYear = [] } = adjustments;
  if (futureInflation === undefined || (pastInflation === undefined && inflationByYear.length === 0))
    return lacks('needs past and future inflation');
  if (inflationByYear.length > 0 && !triangle.firstPeriod)
    lacks('needs a triangle with a calendar, for inflation by year');
  const start = triangle.firstPeriod ? monthOf(triangle.firstPeriod) : 0;
  const [firstYear, lastYear] = [Math.floor(start / 12), Math.floor((start + now) / 12)];
  const rateOf = (year: number): number =>
    inflationByYear.find((own) => own.year === year)?.rate ??
    pastInflation ??
    lacks(`needs past inflation for ${year}`);
  // The half years at either end take the nearest year's rate.
  const years = range(Math.max(1, lastYear - firstYear)).map((k) => lastYear - k);
  const bands = years.map((year, k) => ({
    from: k === years.length - 1 ? -Infinity : 12 * year - 6 - start,
    to: k === 0 ? now : 12 * year + 6 - start,
    force: ln(1 + rateOf(year)) / 12,
  }));
  const known = new Map<number, number>();
  const logPrice = (time: number): number =>
    time >= now
      ? (ln(1 + futureInflation) * (time - now)) / 12
      : -sumBy(bands, ({ from, to, force }) => force * Math.max(0, Math.min(to, now) - Math.max(from, time)));
  return (time) => known.get(time) ?? (known.set(time, exp(logPrice(time))).get(time) as number);
}

/** What was paid across missing cells is dated at the middle of their span. */
function atConstantPrices(losses: Losses, priceAt: (time: number) => number): Row[] {
  return losses.origins.map(({ row }, i) => {
    let [money, real, since] = [0, 0, endOf(losses, i, -1)];
    return row.map((amount, age) => {
      if (amount === null) return null;
      const until = knownTo(losses, i, age);
      real += (amount - money) / priceAt((since + until) / 2);
      [money, since] = [amount, until];
      return real;
    });
  });
}

/** Typed factors and the tail are in money already, and are applied as they stand. `paths` are each origin's factors in money. */
export function inflationAdjusted({ paid, sources }: Book): Inflated & { paths: number[][] } {
  const { losses } = paid;
  const middles = losses.origins.map(({ age }, i) => (endOf(losses, i, age - 1) + knownTo(losses, i, age)) / 2);
  // A first age that is shorter than the others does not mark the diagonal's middle.
  const developing = middles.filter((_, i) => losses.origins[i].age > 0);
  const priceAt = pricesOf(sources, largest(developing.length ? developing : middles));
  const adjusted = adjustedOf(
    paid,
    { ...sources.development, tail: undefined, tailFit: undefined },
    atConstantPrices(losses, priceAt),
  );
  const factors = factorsOf(paid, adjusted);
  const partShare = partShareOf(losses, factors);
  const projected = losses.origins.map((origin, i) => {
    const opening = adjusted.triangle[i][origin.age] ?? 0;
    let [money, real] = [origin.latest, opening];
    const develop = (factor: number, step: number, from: number, to: number): number => {
      const [price, before] = [priceAt((from + to) / 2), money];
      const isInMoney = step >= 0 && typeof adjusted.factors[step] !== 'number';
      const payment = (factor - 1) * (isInMoney ? money : real * price);
      [money, real] = [money + payment, real + payment / price];
      return before ? money / before : factor;
    };
    const [rest] = cumulativeFactorsOf(origin, factors, partShare);
    develop(rest, origin.age - 1, knownTo(losses, i, origin.age), endOf(losses, i, origin.age));
    const path = factors.map((factor, age) =>
      age < origin.age ? paid.factors[age] : develop(factor, age, endOf(losses, i, age), endOf(losses, i, age + 1)),
    );
    return { path, money, realReserve: real - opening };
  });
  return {
    ...adjusted,
    realReserves: projected.map(({ realReserve }) => realReserve),
    ultimates: projected.map(({ money }) => money),
    paths: projected.map(({ path }) => path),
  };
}
