import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, expm1, ln, log1p, square } from '#engine/foundation/numerics/elementary.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import { normalCdf } from '#engine/foundation/numerics/special.ts';
import type { Investment } from './schema.ts';

type Rates = Investment['rates'];

const STEPS = 4;

/** (1 − e^(−speed·time)) / speed, which is `time` at speed 0. */
const decayed = (speed: number, time: number): number => (speed === 0 ? time : -expm1(-speed * time) / speed);

/** A zero-coupon bond costs exp(a − b·r); Cox, Ingersoll and Ross (1985). */
function bondTerms({ mean, speed, volatility, marketPriceOfRisk }: Rates, maturity: number): { a: number; b: number } {
  const [k, pull] = [speed + marketPriceOfRisk, speed * mean];
  if (volatility < 1e-5) {
    const b = decayed(k, maturity);
    return { a: -pull * (k === 0 ? square(maturity) / 2 : (maturity - b) / k), b };
  }
  const h = Math.sqrt(k * k + 2 * square(volatility));
  const grown = -expm1(-h * maturity);
  const denominator = 2 * h + (k - h) * grown;
  return {
    a: ((2 * pull) / square(volatility)) * (((k - h) * maturity) / 2 - log1p(((k - h) * grown) / (2 * h))),
    b: (2 * grown) / denominator,
  };
}

export function bondPrice(rates: Rates, maturity: number, shortRate: number): number {
  const { a, b } = bondTerms(rates, maturity);
  return exp(a - b * shortRate);
}

/** The first year's expected return, from the Laplace transform of the CIR rate. */
export function expectedReturn({ equityShare, equity, rates, bonds }: Investment): number {
  const { initial, mean, speed, volatility } = rates;
  const onBonds = sumBy(bonds, ({ maturity, weight }) => {
    const { a, b } = bondTerms(rates, maturity - 1);
    const spread = (b * square(volatility) * decayed(speed, 1)) / 2;
    const fromMean = b * speed * mean * decayed(speed, 1) * (spread ? log1p(spread) / spread : 1);
    return (
      (weight * exp(a - fromMean - (b * initial * exp(-speed)) / (1 + spread))) / bondPrice(rates, maturity, initial)
    );
  });
  return equityShare * exp(equity.drift) + (1 - equityShare) * onBonds - 1;
}

/** Moves each path's short rate on by a year, and writes the portfolio's return. */
export type DrawReturns = (random: Random, shortRates: Float64Array, returns: Float64Array, size: number) => void;

export function prepareMarket({ equityShare, equity, rates, bonds, correlation }: Investment): DrawReturns {
  const { mean, speed, volatility } = rates;
  const kept = exp(-speed / STEPS);
  const [perRate, constant] = [
    (square(volatility) * kept * (1 - kept)) / speed,
    (mean * square(volatility) * square(1 - kept)) / (2 * speed),
  ];
  const [bought, sold] = [0, 1].map((held) => bonds.map(({ maturity }) => bondTerms(rates, maturity - held)));
  const gain = Float64Array.from(bonds, ({ weight }, i) => (1 - equityShare) * weight * exp(sold[i].a - bought[i].a));
  const [opening, closing] = [bought, sold].map((terms) => Float64Array.from(terms, ({ b }) => b));
  const [shared, own] = [
    (equity.volatility * correlation) / Math.sqrt(STEPS),
    equity.volatility * Math.sqrt(1 - square(correlation)),
  ];
  const trend = equity.drift - square(equity.volatility) / 2;

  /** Andersen's (2008) quadratic-exponential step: the exact mean and variance, and never a negative rate. */
  const step = (rate: number, z: number): number => {
    const expected = mean + (rate - mean) * kept;
    const variance = rate * perRate + constant;
    if (variance === 0) return expected;
    const inverse = (2 * expected * expected) / variance;
    if (inverse >= 4 / 3) {
      const square = inverse - 1 + Math.sqrt(inverse * (inverse - 1));
      const root = Math.sqrt(square) + z;
      return (expected * root * root) / (1 + square);
    }
    const positive = (2 * inverse) / (2 + inverse);
    const above = normalCdf(-z);
    return above >= positive ? 0 : (expected / positive) * ln(positive / above);
  };

  return (random, shortRates, returns, size) => {
    for (let path = 0; path < size; path++) {
      const before = shortRates[path];
      let rate = before;
      let shocks = 0;
      for (let s = 0; s < STEPS; s++) {
        const z = random.normal();
        rate = step(rate, z);
        shocks += z;
      }
      let value = equityShare * exp(trend + shared * shocks + own * random.normal());
      for (let i = 0; i < gain.length; i++) value += gain[i] * exp(opening[i] * before - closing[i] * rate);
      shortRates[path] = rate;
      returns[path] = value - 1;
    }
  };
}
