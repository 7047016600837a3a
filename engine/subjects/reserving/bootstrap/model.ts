import { range } from '#engine/foundation/numerics/arrays.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import type { Model } from '#engine/foundation/simulation/model.ts';
import { arrays } from '#engine/foundation/simulation/simulate.ts';

export interface BootstrapParameters {
  width: number;
  perYear: number;
  origins: { age: number; missingPeriods: number; latest: number; used: boolean[] }[];
  /** The known increments, by origin and then age. */
  cells: { origin: number; age: number; fitted: number }[];
  pool: number[];
  scale: number;
  /** The selected factors with the tail's run-off, and the model's own, whose sampling error they take. */
  selected: number[];
  estimated: number[];
  /** The sum of the amounts under each factor. */
  bases: number[];
  process: 'gamma' | 'poisson';
  /** The series by origin and by year are not read, so they share one array. */
  totalsOnly?: boolean;
}

export interface Layout {
  total: number;
  oneYearTotal: number;
  degenerate: number;
  origin(index: number): number;
  oneYear(index: number): number;
  year(index: number): number;
  years: number;
  count: number;
}

export function layoutOf({ origins, selected, perYear }: BootstrapParameters): Layout {
  const n = origins.length;
  const years = Math.max(
    1,
    ...origins.map(({ age, missingPeriods }) => Math.ceil((selected.length - age - missingPeriods) / perYear)),
  );
  return {
    total: 0,
    oneYearTotal: 1,
    degenerate: 2,
    origin: (i) => 3 + i,
    oneYear: (i) => 3 + n + i,
    year: (y) => 3 + 2 * n + y,
    years,
    count: 3 + 2 * n + years,
  };
}

/** A resampled column sum below this share of the real one is no fit divisor: a few such would rule the variance. */
export const LEAST_BASE = 1 / 3;

/** The working arrays of one thread, and the stages of a replicate. */
class Replicate {
  private readonly p: BootstrapParameters;
  private readonly layout: Layout;
  private readonly fitted: Float64Array;
  private readonly spread: Float64Array;
  private readonly pool: Float64Array;
  private readonly picks: Float64Array;
  /** For each cell, the step that it closes if that ratio is in use, or −1. */
  private readonly closes: Int32Array;
  private readonly rowEnd: Int32Array;
  private readonly ages: Int32Array;
  /** The future cells, by origin and then age, and the year in which each falls. */
  private readonly payments: Float64Array;
  private readonly yearOf: Int32Array;
  /** The size of each payment, as a multiple of the scale. */
  private readonly units: Float64Array;
  private readonly latest: Float64Array;
  private readonly selected: Float64Array;
  private readonly shift: Float64Array;
  private readonly knownBase: Float64Array;
  private readonly knownNext: Float64Array;
  private readonly base: Float64Array;
  private readonly next: Float64Array;
  private readonly factors: Float64Array;
  private readonly pseudoLatest: Float64Array;
  private readonly afterYear: Float64Array;
  private readonly ageAfterYear: Int32Array;
  private readonly paidIn: Float64Array;
  private readonly toUltimate: Float64Array;

  constructor(p: BootstrapParameters) {
    const [n, steps] = [p.origins.length, p.width - 1];
    this.p = p;
    this.layout = layoutOf(p);
    this.fitted = Float64Array.from(p.cells, (cell) => cell.fitted);
    this.spread = this.fitted.map((fitted) => Math.sqrt(Math.abs(fitted)));
    this.pool = Float64Array.from(p.pool);
    this.picks = new Float64Array(p.cells.length);
    this.closes = Int32Array.from(p.cells, ({ origin, age }) => (p.origins[origin].used[age - 1] ? age - 1 : -1));
    this.rowEnd = Int32Array.from(p.origins, (_, i) => p.cells.findLastIndex(({ origin }) => origin <= i) + 1);
    this.ages = Int32Array.from(p.origins, (origin) => origin.age);
    this.yearOf = Int32Array.from(
      p.origins.flatMap(({ age, missingPeriods }) =>
        range(p.selected.length - age).map((step) => Math.max(0, step - missingPeriods) / p.perYear),
      ),
    );
    this.payments = new Float64Array(this.yearOf.length);
    this.units = new Float64Array(this.yearOf.length);
    this.latest = Float64Array.from(p.origins, (origin) => origin.latest);
    this.selected = Float64Array.from(p.selected);
    this.shift = Float64Array.from(p.estimated, (estimate, age) => p.selected[age] - estimate);
    this.knownBase = Float64Array.from(p.bases);
    this.knownNext = Float64Array.from(p.bases, (base, age) => base * p.estimated[age]);
    this.base = new Float64Array(steps);
    this.next = new Float64Array(steps);
    this.factors = Float64Array.from(p.selected);
    this.pseudoLatest = new Float64Array(n);
    this.afterYear = new Float64Array(n);
    this.ageAfterYear = Int32Array.from(p.origins, ({ age, missingPeriods }) =>
      Math.min(p.selected.length, age + missingPeriods + p.perYear),
    );
    this.paidIn = new Float64Array(this.layout.years);
    this.toUltimate = new Float64Array(p.selected.length + 1);
  }

  /** Resamples the triangle and estimates its factors. Gives 1 if a column's base all but vanished. */
  resample(random: Random): number {
    const { fitted, spread, pool, picks, closes, rowEnd, base, next, factors, knownBase } = this;
    random.fillUniform(picks);
    for (let age = 0; age < base.length; age++) base[age] = next[age] = 0;
    for (let origin = 0, cell = 0; origin < rowEnd.length; origin++) {
      let total = 0;
      for (const end = rowEnd[origin]; cell < end; cell++) {
        const before = total;
        total += fitted[cell] + spread[cell] * pool[(picks[cell] * pool.length) | 0];
        const step = closes[cell];
        if (step < 0) continue;
        base[step] += before;
        next[step] += total;
      }
      this.pseudoLatest[origin] = total;
    }
    let degenerate = 0;
    for (let age = 0; age < base.length; age++) {
      if (knownBase[age] > 0 && base[age] > LEAST_BASE * knownBase[age])
        factors[age] = next[age] / base[age] + this.shift[age];
      else if (knownBase[age] > 0) {
        // The resampled departure from the fitted factor, over the real base: the error of the analytic model.
        factors[age] =
          this.selected[age] + (next[age] - (base[age] * this.knownNext[age]) / knownBase[age]) / knownBase[age];
        degenerate = 1;
      } else factors[age] = this.selected[age];
    }
    return degenerate;
  }

  /** The expected future payments under the resampled factors. */
  expect(): void {
    const { factors, ages, payments } = this;
    for (let origin = 0, cell = 0; origin < ages.length; origin++) {
      let level = this.pseudoLatest[origin];
      for (let age = ages[origin]; age < factors.length; age++, cell++) {
        const expected = level * (factors[age] - 1);
        payments[cell] = expected;
        level += expected;
      }
    }
  }

  /** Gives each its process error. */
  disturb(random: Random): void {
    const { payments, units } = this;
    const { scale } = this.p;
    for (let cell = 0; cell < units.length; cell++) units[cell] = Math.abs(payments[cell]) / scale;
    if (this.p.process === 'gamma') random.fillGamma(units);
    else
      for (let cell = 0; cell < units.length; cell++) if (units[cell] !== 0) units[cell] = random.poisson(units[cell]);
    for (let cell = 0; cell < units.length; cell++)
      payments[cell] = (payments[cell] < 0 ? -scale : scale) * units[cell];
  }

  /** Adds the payments up by origin and by year, and next year's to the real triangle's column sums. */
  addUp(out: Float64Array[], row: number): void {
    const { factors, base, next, paidIn, ages, ageAfterYear, payments, yearOf } = this;
    for (let age = 0; age < base.length; age++) {
      base[age] = this.knownBase[age];
      next[age] = this.knownNext[age];
    }
    for (let year = 0; year < paidIn.length; year++) paidIn[year] = 0;
    let total = 0;
    for (let origin = 0, cell = 0; origin < ages.length; origin++) {
      let reached = this.latest[origin];
      let reserve = 0;
      for (let age = ages[origin]; age < factors.length; age++, cell++) {
        const paid = payments[cell];
        reserve += paid;
        paidIn[yearOf[cell]] += paid;
        if (age >= ageAfterYear[origin]) continue;
        if (age < base.length) {
          base[age] += reached;
          next[age] += reached + paid;
        }
        reached += paid;
      }
      this.afterYear[origin] = reached;
      out[3 + origin][row] = reserve;
      total += reserve;
    }
    out[0][row] = total;
    for (let year = 0; year < paidIn.length; year++) out[3 + 2 * ages.length + year][row] = paidIn[year];
  }

  /** The one-year view: next year's payments plus the reserve that Chain-Ladder would then set. */
  reReserve(out: Float64Array[], row: number): void {
    const { base, next, selected, toUltimate, afterYear } = this;
    toUltimate[selected.length] = 1;
    for (let age = selected.length - 1; age >= 0; age--) {
      const updated =
        age < base.length && base[age] > LEAST_BASE * this.knownBase[age] && base[age] > 0
          ? next[age] / base[age] + this.shift[age]
          : selected[age];
      toUltimate[age] = toUltimate[age + 1] * updated;
    }
    let total = 0;
    for (let origin = 0; origin < afterYear.length; origin++) {
      const obligation = afterYear[origin] * toUltimate[this.ageAfterYear[origin]] - this.latest[origin];
      out[3 + afterYear.length + origin][row] = obligation;
      total += obligation;
    }
    out[1][row] = total;
  }
}

export const bootstrapModel: Model<BootstrapParameters> = {
  name: 'bootstrap',
  prepare(parameters, capacity) {
    const replicate = new Replicate(parameters);
    const layout = layoutOf(parameters);
    const out = arrays(parameters.totalsOnly ? layout.origin(1) : layout.count, capacity);
    while (out.length < layout.count) out.push(out[layout.origin(0)]);
    return (stream, size) => {
      const random = stream('bootstrap');
      for (let row = 0; row < size; row++) {
        out[layout.degenerate][row] = replicate.resample(random);
        replicate.expect();
        if (parameters.scale > 0) replicate.disturb(random);
        replicate.addUp(out, row);
        replicate.reReserve(out, row);
      }
      return out;
    };
  },
};
