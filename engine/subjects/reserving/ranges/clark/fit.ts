import { refuse } from '#engine/foundation/documents/input-error.ts';
import { largest, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { ln, square } from '#engine/foundation/numerics/elementary.ts';
import type { Observed } from '../likelihood/cells.ts';
import { type Curve, type Growth, growthOf, type Pair } from './growth.ts';

// An increment's mean is level × exposure × growth. Given the curve each level has a closed form, so the
// over-dispersed Poisson likelihood is searched in the curve's two parameters alone, whatever the triangle's size.

export interface Span extends Observed {
  from: number;
  to: number;
  exposure: number;
}

/** An origin's ultimate, or Cape Cod's one loss ratio. */
export interface Level {
  value: number;
  /** The sum of its increments, which is also the information on its logarithm. */
  amount: number;
  /** Of its logarithm, as it follows the curve's parameters. */
  slopes: Pair;
}

interface Profile {
  growth: Growth;
  levels: Level[];
  likelihood: number;
  score: Pair;
}

export interface CurveFit extends Pick<Profile, 'growth' | 'levels'> {
  point: Pair;
  /** Of something with these slopes in the curve's parameters, at a scale of 1. */
  varianceOf(slopes: Pair): number;
}

function profileOf(growth: Growth, groups: Span[][]): Profile {
  let likelihood = 0;
  const score: [number, number] = [0, 0];
  const levels = groups.map((spans): Level => {
    let [amount, expected, byShape, byScale] = [0, 0, 0, 0];
    for (const { from, to, exposure, actual } of spans) {
      const { share, slopes } = growth(from, to);
      amount += actual;
      expected += exposure * share;
      byShape += exposure * slopes[0];
      byScale += exposure * slopes[1];
      if (actual === 0) continue;
      likelihood += actual * ln(share);
      score[0] += (actual * slopes[0]) / share;
      score[1] += (actual * slopes[1]) / share;
    }
    likelihood -= amount * ln(expected);
    score[0] -= (amount * byShape) / expected;
    score[1] -= (amount * byScale) / expected;
    return { value: amount / expected, amount, slopes: [-byShape / expected, -byScale / expected] };
  });
  return { growth, levels, likelihood, score };
}

/** The observed information [[a, b], [b, c]], by central differences of the exact score. */
function informationAt(profile: (point: Pair) => Profile, [x, y]: Pair): [number, number, number] {
  const h = 1e-5;
  const [west, east] = [profile([x - h, y]).score, profile([x + h, y]).score];
  const [south, north] = [profile([x, y - h]).score, profile([x, y + h]).score];
  return [(west[0] - east[0]) / (2 * h), (west[1] - east[1]) / (2 * h), (south[1] - north[1]) / (2 * h)];
}

const MOST_STEPS = 100;
/** Short steps keep to the nearest maximum: with a negative increment the likelihood has no bound far from it. */
const LONGEST_STEP = 0.5;

function boundaryAt([logShape, logScale]: Pair, oldest: number): string | undefined {
  if (logScale > ln(1000 * oldest)) return 'development does not slow down within the triangle';
  if (logScale < ln(0.001) || logShape < ln(0.02)) return 'nearly everything is paid by the first age';
  return logShape > ln(20) ? 'the curve becomes a single step' : undefined;
}

/** Newton's method, damped where the likelihood is not concave. Each group of spans shares a level. */
export function fitCurve(curve: Curve, groups: Span[][], originMonths: number): CurveFit {
  const spans = groups.flat();
  const profile = (point: Pair): Profile => profileOf(growthOf(curve, point, originMonths), groups);
  const size = sumBy(spans, ({ actual }) => Math.abs(actual));
  const oldest = largest(spans.map(({ to }) => to));
  let point: Pair = [0, ln(sumBy(spans, ({ actual, from, to }) => (Math.abs(actual) * (from + to)) / 2) / size)];
  let here = profile(point);
  for (let count = 0; count < MOST_STEPS && !boundaryAt(point, oldest); count++) {
    const [a, b, c] = informationAt(profile, point).map((entry) => entry / size);
    const least = (a + c) / 2 - Math.sqrt(square((a - c) / 2) + square(b));
    const damping = least > 1e-10 ? 0 : 1e-10 - 2 * Math.min(least, 0);
    const solved = ([u, v]: Pair): Pair => {
      const determinant = size * ((a + damping) * (c + damping) - square(b));
      return [((c + damping) * u - b * v) / determinant, ((a + damping) * v - b * u) / determinant];
    };
    const step = solved(here.score);
    const length = largest(step.map(Math.abs));
    if (length < 1e-9 && damping === 0)
      return { ...here, point, varianceOf: (slopes) => sumBy(solved(slopes), (entry, k) => entry * slopes[k]) };
    const before: Pair = point;
    for (let part = Math.min(1, LONGEST_STEP / length); point === before && part * length > 1e-10; part /= 2) {
      const next: Pair = [before[0] + part * step[0], before[1] + part * step[1]];
      const there = profile(next);
      if (Number.isFinite(there.likelihood) && there.likelihood >= here.likelihood - 1e-12 * size)
        [point, here] = [next, there];
    }
    if (point === before) break;
  }
  const boundary = boundaryAt(point, oldest);
  const advice = spans.some(({ actual }) => actual < 0)
    ? 'Exclude the link ratios below 1, which can cause this, or use another model'
    : 'Use another model';
  return refuse(
    ['triangle'],
    boundary
      ? `the fit of the ${curve.name} curve runs to a boundary: ${boundary}. ${advice}`
      : `the fit of the ${curve.name} curve does not converge: these increments single out no curve. ${advice}`,
  );
}
