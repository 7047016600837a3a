import { clamp, range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, pow } from '#engine/foundation/numerics/elementary.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import { logSd } from '#engine/foundation/numerics/special.ts';
import type { Model } from '#engine/foundation/simulation/model.ts';
import { arrays } from '#engine/foundation/simulation/simulate.ts';
import type { Discounting } from './discounting.ts';
import type { OriginPayments } from './payments.ts';
import type { Transfer } from './schema.ts';

export interface TransferParameters extends Pick<Transfer, 'structure' | 'inflation' | 'cover'> {
  origins: OriginPayments[];
  discounting: Omit<Discounting, 'varianceOf'>;
  midYear: boolean;
  reserveCv: number;
  noise?: { meanClaim: number; cv: number };
  /** Payments near the expected ones. The insurance variance is measured around them, which removes most of its noise. */
  pivot: { index: number[]; gross: number[]; ceded: number[] };
}

const TOTALS = ['gross', 'grossLessPivot', 'ceded', 'cededLessPivot', 'retained', 'reserveRisk'] as const;

export type Layout<T> = Record<(typeof TOTALS)[number], T> & {
  index: T[];
  cededPayments: T[];
  origins: T[];
  originsLessPivot: T[];
};

export function layoutOf<T>({ origins, pivot }: TransferParameters, next: () => T): Layout<T> {
  const totals = Object.fromEntries(TOTALS.map((name) => [name, next()])) as Record<(typeof TOTALS)[number], T>;
  return {
    ...totals,
    index: pivot.index.map(next),
    cededPayments: pivot.index.map(next),
    origins: origins.map(next),
    originsLessPivot: origins.map(next),
  };
}

export function flatten<T>(layout: Layout<T>): T[] {
  return Object.values(layout).flat() as T[];
}

/** The cover's part of each year's payment: its layer is on the cumulative amount. */
export function cededPayments(
  payments: ArrayLike<number>,
  { share, attachment, limit = Infinity }: Transfer['cover'],
  into: number[] | Float64Array,
): void {
  const lowest = attachment > 0 ? 0 : -Infinity;
  for (let k = 0, paid = 0, before = 0; k < payments.length; k++) {
    paid += payments[k];
    const inLayer = clamp(paid - attachment, lowest, limit);
    into[k] = share * (inLayer - before);
    before = inLayer;
  }
}

/** A Poisson count of gamma claims, drawn exactly where the paper uses the Anscombe and Wilson-Hilferty approximations. */
function withNoise(random: Random, expected: number, { meanClaim, cv }: { meanClaim: number; cv: number }): number {
  const count = random.poisson(Math.abs(expected) / meanClaim);
  return Math.sign(expected) * meanClaim * (cv > 0 && count > 0 ? cv * cv * random.gamma(count / (cv * cv)) : count);
}

export const transferModel: Model<TransferParameters> = {
  name: 'transfer',
  prepare(parameters, capacity) {
    const { structure, inflation, discounting, midYear, reserveCv, noise, cover } = parameters;
    const out = layoutOf(parameters, () => new Float64Array(capacity));
    const years = parameters.pivot.index.length;
    const [index, discount, gross, ceded] = arrays(4, years);
    const [base, expected, pivotIndex, pivotGross, pivotCeded] = [
      discounting.base,
      discounting.expected.atPayment,
      ...Object.values(parameters.pivot),
    ].map((values) => Float64Array.from(values));
    const payments = parameters.origins.map((origin) => Float64Array.from(origin.payments));
    // The factor's first future value is drawn at once from the spread of all the years before it.
    const firstSd = Float64Array.from(
      parameters.origins,
      ({ age }) => structure.sd * Math.sqrt(sumBy(range(age + 1), (j) => pow(structure.persistence, 2 * j))),
    );
    const [reserveSd, floor] = [logSd(reserveCv), inflation.floor ?? -0.99];

    // Formula 13 for inflation, and 11 for the discount factors.
    const drawEconomy = (random: Random, path: number): void => {
      for (let k = 0, rate = inflation.mean, prices = 1, disturbance = 0; k < years; k++) {
        if (k > 0)
          rate = Math.max(
            inflation.mean + inflation.persistence * (rate - inflation.mean) + inflation.sd * random.normal(),
            floor,
          );
        out.index[k][path] = index[k] = prices * (midYear ? Math.sqrt(1 + rate) : 1 + rate);
        prices *= 1 + rate;
        disturbance =
          discounting.kept * disturbance + (k ? discounting.shock : discounting.firstShock) * random.normal();
        discount[k] = base[k] * exp(-disturbance);
        gross[k] = 0;
      }
    };

    // Formula 12 for the structure factor, 10 for the payments and 14 for their present value.
    const drawClaims = (random: Random, noisy: Random, path: number): void => {
      const level = reserveSd ? exp(reserveSd * (random.normal() - reserveSd / 2)) : 1;
      for (let i = 0; i < payments.length; i++) {
        const own = payments[i];
        let deviation = 0;
        let value = 0;
        let pivot = 0;
        for (let k = 0; k < own.length; k++) {
          deviation = structure.persistence * deviation + (k ? structure.sd : firstSd[i]) * random.normal();
          const due = own[k] * level * (1 + deviation);
          const paid = (noise ? withNoise(noisy, due, noise) : due) * index[k];
          gross[k] += paid;
          value += paid * discount[k];
          pivot += own[k] * pivotIndex[k] * discount[k];
        }
        out.origins[i][path] = value;
        out.originsLessPivot[i][path] = value - pivot;
      }
    };

    const value = (path: number): void => {
      cededPayments(gross, cover, ceded);
      let all = 0;
      let allPivot = 0;
      let covered = 0;
      let coveredPivot = 0;
      let atExpectedRates = 0;
      for (let k = 0; k < years; k++) {
        all += gross[k] * discount[k];
        allPivot += pivotGross[k] * discount[k];
        covered += ceded[k] * discount[k];
        coveredPivot += pivotCeded[k] * discount[k];
        atExpectedRates += ceded[k] * expected[k];
        out.cededPayments[k][path] = ceded[k];
      }
      out.gross[path] = all;
      out.grossLessPivot[path] = all - allPivot;
      out.ceded[path] = covered;
      out.cededLessPivot[path] = covered - coveredPivot;
      out.retained[path] = all - covered;
      out.reserveRisk[path] = atExpectedRates;
    };

    const series = flatten(out);
    return (stream, size) => {
      const [economy, claims, noisy] = [stream('economy'), stream('claims'), stream('noise')];
      for (let path = 0; path < size; path++) {
        drawEconomy(economy, path);
        drawClaims(claims, noisy, path);
        value(path);
      }
      return series;
    };
  },
};
