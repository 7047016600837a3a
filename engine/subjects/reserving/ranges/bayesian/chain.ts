import { mean, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, ln, square } from '#engine/foundation/numerics/elementary.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import { Cells } from './cells.ts';
import { type Design, PRIOR, type State } from './design.ts';
import { type Effects, LinearPosterior } from './linear.ts';
import { Variances } from './variances.ts';

export const WARM_UP = 300;

/** γ or ρ, with its proposal: a random walk while warming up, and then a Student t fitted to where that went. */
class Coefficient {
  readonly name: 'gamma' | 'rho';
  centre = 0;
  width = 0.5;

  constructor(name: 'gamma' | 'rho') {
    this.name = name;
  }

  logPrior(value: number): number {
    if (!(Math.abs(value) < 1)) return -Infinity;
    return this.name === 'gamma' ? -0.5 * square(value / PRIOR.gammaSd) : ln(1 - value * value);
  }

  /** Two degrees of freedom: its tails are heavier than any posterior's, so no chain sticks in one. */
  propose(random: Random): number {
    const u = random.uniform();
    return this.centre + (this.width * (2 * u - 1)) / Math.sqrt(2 * u * (1 - u));
  }

  /** The log of the proposal's density at `from` over that at `to`. */
  correction(from: number, to: number): number {
    const { centre, width } = this;
    return 1.5 * ln((2 + square((to - centre) / width)) / (2 + square((from - centre) / width)));
  }
}

/**
 * A Markov chain. Each step moves the variances given the levels; then γ, ρ and the last ages' variances with the
 * effects integrated out, since those are the ones that the effects would hold back; then draws all the effects.
 */
export class Chain {
  readonly cells: Cells;
  readonly state: State;
  readonly effects: Effects;
  posterior: LinearPosterior;
  private spare: LinearPosterior;
  private likelihood = -Infinity;
  private readonly sides: Variances[];
  private readonly coefficients: Coefficient[];

  constructor(design: Design) {
    this.cells = new Cells(design);
    const { freedom, logs, free } = this.cells;
    const byColumn = (): Float64Array => new Float64Array(free.length);
    this.state = { variances: byColumn(), gamma: 0, rho: 0 };
    this.effects = {
      levels: new Float64Array(design.levels),
      ages: byColumn(),
      noise: new Float64Array(logs.length),
      estimates: byColumn(),
      leverages: byColumn(),
      squares: byColumn(),
    };
    this.posterior = new LinearPosterior(design, this.cells);
    this.spare = new LinearPosterior(design, this.cells);
    this.sides = design.sides.map(({ columns }, s) => {
      const first = sumBy(design.sides.slice(0, s), (side) => side.columns.length);
      return new Variances(this.state.variances, freedom, first, columns.length);
    });
    this.coefficients = design.sides.map(({ kind }) => new Coefficient(kind === 'settling' ? 'gamma' : 'rho'));
  }

  /** Starts afresh, so that a chain does not depend on which the thread ran before it. */
  warmUp(random: Random): void {
    const { state, coefficients } = this;
    for (const side of this.sides) side.scatter(random);
    for (const own of coefficients) {
      own.width = own.name === 'gamma' ? PRIOR.gammaSd : 0.5;
      state[own.name] = own.width * (2 * random.uniform() - 1);
    }
    this.posterior.fit(state);
    this.posterior.draw(random, state, this.effects);
    const visited = coefficients.map((): number[] => []);
    for (let k = 0; k < WARM_UP; k++) {
      this.step(random, true);
      if (k >= WARM_UP / 3) coefficients.forEach(({ name }, c) => visited[c].push(state[name]));
    }
    coefficients.forEach((own, c) => {
      own.centre = mean(visited[c]);
      own.width = Math.sqrt(mean(visited[c].map((value) => square(value - own.centre)))) || own.width;
    });
  }

  step(random: Random, isWarmingUp: boolean): void {
    const { sides, state, effects } = this;
    for (let s = 0; s < sides.length; s++) sides[s].update(random, effects);
    this.likelihood = this.posterior.fit(state);
    for (let s = 0; s < sides.length; s++) {
      this.moveCoefficient(random, this.coefficients[s], isWarmingUp);
      if (!this.accepts(random, sides[s].proposeLastAges(random))) sides[s].restore();
    }
    this.posterior.draw(random, state, effects);
  }

  /** Metropolis's test of the state as it now stands. `gain` is the rest of the log ratio. */
  private accepts(random: Random, gain: number): boolean {
    if (gain === -Infinity) return false;
    const proposed = this.spare;
    const likelihood = proposed.fit(this.state);
    if (!(random.uniform() < exp(likelihood - this.likelihood + gain))) return false;
    this.likelihood = likelihood;
    this.spare = this.posterior;
    this.posterior = proposed;
    return true;
  }

  private moveCoefficient(random: Random, own: Coefficient, isWarmingUp: boolean): void {
    const from = this.state[own.name];
    const to = isWarmingUp ? from + own.width * random.normal() : own.propose(random);
    this.state[own.name] = to;
    const gain = own.logPrior(to) - own.logPrior(from) + (isWarmingUp ? 0 : own.correction(from, to));
    const isAccepted = this.accepts(random, gain);
    if (!isAccepted) this.state[own.name] = from;
    if (isWarmingUp) own.width *= isAccepted ? 1.125 : 0.9;
  }
}
