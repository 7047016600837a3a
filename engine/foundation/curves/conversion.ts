import { range } from '../numerics/arrays.ts';
import { exp, ln } from '../numerics/elementary.ts';

export const RATE_KINDS = {
  spot: 'Spot rates, compounded annually',
  continuous: 'Spot rates, compounded continuously',
  forward: 'Forward rates, from one maturity to the next',
  par: 'Par yields, with annual coupons',
  discount: 'Discount factors',
} as const;
export type RateKind = keyof typeof RATE_KINDS;

/** Maturities that are written to a few decimals, such as months in years, still fall on whole years. */
export const isWholeYear = (years: number): boolean => Math.abs(years - Math.round(years)) < 2e-3;

/** Minus the logarithm of the discount factor at each maturity. Par yields need every whole year. */
function exponentsOf(kind: RateKind, years: number[], rates: number[]): number[] {
  let [total, annuity] = [0, 0];
  return rates.map((rate, k) => {
    if (kind === 'forward') return (total += (years[k] - (years[k - 1] ?? 0)) * ln(1 + rate));
    if (kind !== 'par') return kind === 'discount' ? -ln(rate) : years[k] * (kind === 'spot' ? ln(1 + rate) : rate);
    const factor = (1 - rate * annuity) / (1 + rate);
    annuity += factor;
    return -ln(factor);
  });
}

/** Annual spot rates for years 1, 2, 3…, as far as the last maturity. Between maturities the forward rate is constant. */
export function annualSpotRates(kind: RateKind, years: number[], rates: number[]): number[] {
  const exponents = exponentsOf(kind, years, rates);
  return range(Math.floor(years[years.length - 1] + 2e-3)).map((before) => {
    const year = before + 1;
    const k = years.findIndex((own) => own > year - 2e-3);
    const isGiven = years[k] < year + 2e-3;
    if (isGiven && kind === 'spot') return rates[k];
    const [from, start] = [years[k - 1] ?? 0, exponents[k - 1] ?? 0];
    return (
      exp((isGiven ? exponents[k] : start + ((exponents[k] - start) * (year - from)) / (years[k] - from)) / year) - 1
    );
  });
}
