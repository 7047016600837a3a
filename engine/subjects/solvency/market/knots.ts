/** Points in rising order of their first number. */
export type Knots = readonly (readonly [x: number, y: number])[];

/** Linear between the knots, and flat outside them. */
export function along(knots: Knots, x: number): number {
  const above = knots.findIndex(([at]) => at >= x);
  if (above <= 0) return knots[above === 0 ? 0 : knots.length - 1][1];
  const [[x0, y0], [x1, y1]] = [knots[above - 1], knots[above]];
  return y0 + ((x - x0) / (x1 - x0)) * (y1 - y0);
}
