import { mean, sumBy } from './arrays.ts';
import { square } from './elementary.ts';

/** Bisects for the point where an increasing function crosses zero. */
export function findRoot(increasing: (x: number) => number, low: number, high: number): number {
  for (let step = 0; step < 200; step++) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high) break;
    if (increasing(middle) < 0) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** The same by Ridders's (1979) method, in a few steps, for a smooth function. Without a crossing it gives the nearer end. */
export function findSmoothRoot(increasing: (x: number) => number, from: number, to: number): number {
  let low = { x: from, y: increasing(from) };
  let high = { x: to, y: increasing(to) };
  if (low.y >= 0) return from;
  if (high.y <= 0) return to;
  let x = Infinity;
  for (let step = 0, before = -Infinity; step < 60 && Math.abs(x - before) > 1e-11; step++) {
    const middle = { x: (low.x + high.x) / 2, y: increasing((low.x + high.x) / 2) };
    before = x;
    x = middle.x - ((middle.x - low.x) * middle.y) / Math.sqrt(square(middle.y) - low.y * high.y);
    for (const point of [middle, { x, y: increasing(x) }]) {
      if (point.y === 0) return point.x;
      if (point.y < 0 && point.x > low.x) low = point;
      if (point.y > 0 && point.x < high.x) high = point;
    }
  }
  return x;
}

/** Scans the interval, so that a local dip cannot mislead, then refines by golden section. */
export function minimise(objective: (x: number) => number, low: number, high: number, scan = 24): number {
  const width = (high - low) / scan;
  let [best, least] = [low, Infinity];
  for (let i = 0; i <= scan; i++) {
    const value = objective(low + i * width);
    if (value < least) [best, least] = [low + i * width, value];
  }
  const golden = (Math.sqrt(5) - 1) / 2;
  let [a, b] = [Math.max(low, best - width), Math.min(high, best + width)];
  let [left, right] = [b - golden * (b - a), a + golden * (b - a)];
  let [atLeft, atRight] = [objective(left), objective(right)];
  for (let step = 0; step < 40; step++) {
    if (atLeft < atRight) {
      [b, right, atRight] = [right, left, atLeft];
      left = b - golden * (b - a);
      atLeft = objective(left);
    } else {
      [a, left, atLeft] = [left, right, atRight];
      right = a + golden * (b - a);
      atRight = objective(right);
    }
  }
  return least <= Math.min(atLeft, atRight) ? best : (a + b) / 2;
}

/** Composite three-point Gauss-Legendre. */
export function integrate(f: (x: number) => number, low: number, high: number, panels: number): number {
  const width = (high - low) / panels;
  const offset = (width / 2) * Math.sqrt(0.6);
  let total = 0;
  for (let i = 0; i < panels; i++) {
    const middle = low + (i + 0.5) * width;
    total += 5 * f(middle - offset) + 8 * f(middle) + 5 * f(middle + offset);
  }
  return (total * width) / 18;
}

export interface Line {
  intercept: number;
  slope: number;
}

/** Least squares; null unless the points have two distinct abscissae. */
export function fitLine(points: readonly (readonly [number, number])[]): Line | null {
  const [meanX, meanY] = [mean(points.map(([x]) => x)), mean(points.map(([, y]) => y))];
  const spread = sumBy(points, ([x]) => square(x - meanX));
  if (!(spread > 0)) return null;
  const slope = sumBy(points, ([x, y]) => (x - meanX) * (y - meanY)) / spread;
  return { intercept: meanY - slope * meanX, slope };
}
