import { interpolate } from '../numerics/arrays.ts';
import type { Matrix } from '../numerics/correlation.ts';
import { exp, expm1, ln, log1p } from '../numerics/elementary.ts';
import { studentTail } from '../numerics/incomplete.ts';
import type { Random } from '../numerics/random.ts';
import { Ranking } from '../numerics/ranking.ts';
import { normalQuantile } from '../numerics/special.ts';
import { accumulate, scale } from './simulate.ts';

export type Copula =
  | { type: 'independent' | 'comonotonic' }
  | { type: 'gaussian'; factor: Matrix }
  | { type: 'student'; factor: Matrix; degreesOfFreedom: number }
  | { type: 'survival-clayton'; theta: number };

/** Fills one array for each risk with standard normal scores that have the copula's dependence. */
export type DrawScores = (random: Random, scores: Float64Array[], size: number) => void;

function correlate(factor: Matrix, scores: Float64Array[], size: number): void {
  for (let i = scores.length - 1; i >= 0; i--) {
    const [own, weight] = [scores[i], factor[i][i]];
    if (weight !== 1) scale(own, size, weight);
    for (let j = 0; j < i; j++) if (factor[i][j] !== 0) accumulate(own, scores[j], size, factor[i][j]);
  }
}

function student(factor: Matrix, freedom: number): DrawScores {
  // The normal score of t, tabulated against ln(1 + |t|).
  const perUnit = 512;
  const scoreOf = Float64Array.from({ length: 24 * perUnit }, (_, node) =>
    Math.min(9, -normalQuantile(studentTail(expm1(node / perUnit), freedom))),
  );
  return (random, scores, size) => {
    for (const own of scores) random.fillNormal(own, size);
    correlate(factor, scores, size);
    for (let year = 0; year < size; year++) {
      const spread = Math.sqrt(freedom / (2 * random.gamma(freedom / 2)));
      for (const own of scores) {
        own[year] = Math.sign(own[year]) * interpolate(scoreOf, log1p(Math.abs(own[year]) * spread) * perUnit);
      }
    }
  };
}

/** The frailty construction of Marshall and Olkin (1988), turned over so that large losses come together. */
function survivalClayton(theta: number): DrawScores {
  return (random, scores, size) => {
    for (let year = 0; year < size; year++) {
      const frailty = Math.max(random.gamma(1 / theta), 1e-300);
      for (const own of scores) {
        own[year] = -normalQuantile(exp(-log1p(-ln(random.fine()) / frailty) / theta));
      }
    }
  };
}

export function prepareCopula(copula: Copula): DrawScores {
  if (copula.type === 'student') return student(copula.factor, copula.degreesOfFreedom);
  if (copula.type === 'survival-clayton') return survivalClayton(copula.theta);
  return (random, scores, size) => {
    scores.forEach((own, i) =>
      i && copula.type === 'comonotonic' ? own.set(scores[0]) : random.fillNormal(own, size),
    );
    if (copula.type === 'gaussian') correlate(copula.factor, scores, size);
  };
}

/** Moves the years of all `series` together, so that `key` has the ranks of `scores` (Iman and Conover 1982). */
export type Reorder = (key: Float64Array, scores: Float64Array, series: Float64Array[], size: number) => void;

export function prepareReordering(capacity: number): Reorder {
  const ranking = new Ranking(capacity);
  const [from, to, held] = [new Int32Array(capacity), new Int32Array(capacity), new Float64Array(capacity)];
  return (key, scores, series, size) => {
    ranking.sort(key, size, from);
    ranking.sort(scores, size, to);
    for (const values of series) {
      held.set(values);
      for (let rank = 0; rank < size; rank++) values[to[rank]] = held[from[rank]];
    }
  };
}
