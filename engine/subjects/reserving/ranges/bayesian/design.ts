// Meyers's (2019) three models as one. The logarithm of a cumulative amount over its premium is a level (ℓ + α) plus
// an age's effect β plus noise. All this is plain data, since it is copied to each thread.

export const PRIOR = {
  logLossRatio: -0.4,
  /** Of ℓ, and of each α and β. */
  variance: 10,
  gammaSd: 0.05,
  /** Where the last ages do not move at all, the posterior has no finite mass unless σ is kept from zero. */
  leastVariance: 1e-6,
};

export interface Cell {
  origin: number;
  /** An origin's own, or that of its amounts before an excluded link ratio. It rises with the origin, from 0 for ℓ. */
  level: number;
  log: number;
}

/** One triangle's part in a model. */
export interface Side {
  /** By age, then by origin. */
  columns: Cell[][];
  /** `settling` multiplies β by (1 − γ) a year. `correlated` carries ρ of a cell's noise into the next origin's. */
  kind: 'settling' | 'correlated';
  /** Its last β is 0. */
  anchored: boolean;
}

/** An origin's reserve is `known`, plus `scale` times the exponential of what is drawn for its last age. */
export interface Target {
  level: number;
  scale: number;
  known: number;
}

export interface Design {
  /** The first is forecast. */
  sides: Side[];
  levels: number;
  /** The years from one origin to the next. */
  spacing: number;
  targets: Target[];
}

/** What is left to sample once the levels and the ages' effects are integrated out. */
export interface State {
  /** σ² by age, one side after the other. */
  variances: Float64Array;
  gamma: number;
  rho: number;
}

/** The time of one step of a chain, roughly, in multiplications. */
export function workOf({ sides, levels }: Design): number {
  let [fit, sweeps] = [(levels * levels * levels) / 6, 0];
  for (const { columns, kind } of sides) {
    for (const { length } of columns) fit += 40 + length * (10 + (kind === 'correlated' ? length : length / 2));
    sweeps += columns.length * columns.length * (20 + columns.length / 5);
  }
  return fit * (1 + 2 * sides.length) + sweeps;
}
