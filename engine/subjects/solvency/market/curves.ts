import { checkDistinct, type Path, refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { expm1 } from '#engine/foundation/numerics/elementary.ts';
import { codeIn, currencyOf } from './currencies.ts';
import { type Discounts, discountsOf } from './pricing.ts';
import { EXTRAPOLATION, type InterestRule } from './rules.ts';
import { LONGEST_TERM, type LongRates, type MarketInput } from './schema.ts';
import { type Direction, type Extrapolation, shockedRates } from './shocked-rates.ts';

export interface Curve {
  currency: string;
  rates: readonly number[];
  discounts: Discounts;
  volatilityAdjustment: number;
  long: LongRates;
  /** Where the document holds its rates, and its `long`. */
  path: Path;
  longPath: Path;
}

export interface Curves {
  home: Curve;
  /** The currency's own curve, or else the reporting currency's. */
  of(currency: string): Curve;
}

function extended(rates: readonly number[]): number[] {
  const [logs, n] = [discountsOf(rates), rates.length];
  const further = range(LONGEST_TERM - n).map((k) =>
    expm1((logs[n] + (k + 1) * (logs[n] - logs[n - 1])) / (n + k + 1)),
  );
  return [...rates, ...further];
}

export function curvesOf(input: MarketInput): Curves {
  const curve = (
    currency: string,
    given: { spotRates: number[]; volatilityAdjustment?: number },
    long: LongRates,
    at: Path,
  ): Curve => {
    const rates = input.extrapolate ? extended(given.spotRates) : given.spotRates;
    const paths = { path: [...at, 'spotRates'], longPath: at.length ? at : ['longRates'] };
    return {
      currency,
      rates,
      discounts: discountsOf(rates),
      volatilityAdjustment: given.volatilityAdjustment ?? 0,
      long,
      ...paths,
    };
  };
  const home = curve(codeIn(input.currency), input, input.longRates ?? {}, []);
  const others = (input.curves ?? []).map((own, k) =>
    curve(currencyOf(own.currency, home.currency, ['curves', k, 'currency']), own, own, ['curves', k]),
  );
  checkDistinct(
    [home, ...others].map(({ currency }) => currency),
    (k) => ['curves', k - 1, 'currency'],
  );
  const byCurrency = new Map(others.map((own) => [own.currency, own]));
  return { home, of: (currency) => byCurrency.get(currency) ?? home };
}

export function checkReaches({ rates, path }: Curve, time: number, what: string): void {
  if (time > rates.length)
    refuse(path, `the curve ends at ${rates.length} years, but ${what} runs to ${Math.ceil(time)}: it is too short`);
}

export type Shocked = Record<Direction, number[]> & { warnings: Warning[] };

function published({ long, longPath }: Curve, direction: Direction, years: number): number[] {
  const path = [...longPath, direction];
  const rates = long[direction] ?? refuse(path, 'is needed beside the other shocked curve');
  if (rates.length < years) refuse(path, `ends at ${rates.length} years, but the payments run to ${years}`);
  const wrong = rates.findIndex((rate) => rate <= -0.5 || rate >= 1);
  if (wrong >= 0) refuse([...path, wrong], 'must be between -50% and 100%');
  return rates.slice(0, years);
}

/** Both scenarios, for as many years as there are payments. */
export function shockedCurve(curve: Curve, rule: InterestRule, years: number): Shocked {
  const { long, currency } = curve;
  const name = currency ? `${currency} rates` : 'rates';
  const isPublished = Boolean(long.up ?? long.down);
  if (isPublished && rule.form === 'shifted')
    return {
      up: published(curve, 'up', years),
      down: published(curve, 'down', years),
      warnings: [noteThat(`The shocked ${name} are those entered.`)],
    };
  const point = long.firstSmoothingPoint ?? EXTRAPOLATION.firstSmoothingPoint;
  // A published curve lacks the market's rates beyond the point, so the last forward rate before it has all the weight.
  const how: Extrapolation = {
    firstSmoothingPoint: point,
    previousLiquid: point - EXTRAPOLATION.lastStep,
    ultimateForwardRate: long.ultimateForwardRate ?? EXTRAPOLATION.ultimateForwardRate,
    convergence: long.convergence ?? (currency === 'SEK' ? EXTRAPOLATION.kronaConvergence : EXTRAPOLATION.convergence),
    weights: [[point, 1]],
  };
  const warnings = isPublished
    ? [noteThat(`The shocked ${name} that were entered apply only under the 2027 rules.`)]
    : [];
  if (rule.form === 'shifted' && years > point) {
    warnings.push(
      noteThat(
        `Beyond ${point} years the shocked ${name} are extrapolated from the forward rate between ${how.previousLiquid} and ${point} years, to an ultimate ${percentText(how.ultimateForwardRate)} ± ${percentText(rule.ultimateShift)}. EIOPA also weighs longer rates: enter its shocked curves to match it.`,
      ),
    );
    if (currency !== 'EUR' && (long.firstSmoothingPoint === undefined || long.ultimateForwardRate === undefined))
      warnings.push(
        checkThis(
          `The shocked ${name} are extrapolated with the euro’s parameters. Give their own first smoothing point and ultimate forward rate.`,
        ),
      );
  }
  const rates = curve.rates.slice(0, years);
  return { up: shockedRates(rates, rule, 'up', how), down: shockedRates(rates, rule, 'down', how), warnings };
}
