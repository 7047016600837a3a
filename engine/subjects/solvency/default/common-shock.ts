import { greatestCommonDivisor, largest, range, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp, ln, pow } from '#engine/foundation/numerics/elementary.ts';
import type { Counterparty } from './counterparties.ts';

const MAX_STATES = 1 << 15;
const ROUNDED_STATES = 1 << 14;

export interface Shock {
  beta: number;
  gamma: number;
}

/** Formula 33 of Cipra and Hendrych. */
export function baseProbability(probability: number, { beta, gamma }: Shock): number {
  return (gamma * probability) / (beta * (1 - probability) + gamma);
}

/** Formulas 35 and 36, with both names' base probabilities in the denominator. */
export function shockMoments(names: Counterparty[], shock: Shock): { mean: number; sd: number } {
  const { beta, gamma } = shock;
  const base = names.map(({ probability }) => baseProbability(probability, shock));
  const covariance = (i: number, j: number): number => {
    const [a, b] = [names[i].probability, names[j].probability];
    if (i === j) return a * (1 - a);
    return (
      (beta * (1 - base[i]) * (1 - base[j])) / (beta + gamma / base[i] + gamma / base[j]) -
      (a - base[i]) * (b - base[j])
    );
  };
  const variance = sumBy(names, (a, i) =>
    sumBy(names, (b, j) => a.lossGivenDefault * b.lossGivenDefault * covariance(i, j)),
  );
  return { mean: sumBy(names, (name) => name.probability * name.lossGivenDefault), sd: Math.sqrt(variance) };
}

/** Each default moves a whole-numbered state on by its step; a state stands for a loss. */
interface Lattice {
  steps: number[];
  losses: Float64Array;
  /** The unit to which the losses given default were rounded, if they were. */
  rounding?: number;
}

function latticeOf(amounts: number[]): Lattice {
  const even = (steps: number[], unit: number): Lattice => ({
    steps,
    losses: Float64Array.from(range(sum(steps) + 1), (state) => state * unit),
  });
  const scale = [1, 10, 100, 1e3, 1e4, 1e6].find((by) =>
    amounts.every((amount) => Math.abs(amount * by - Math.round(amount * by)) < 1e-7),
  );
  const whole = amounts.map((amount) => Math.round(amount * (scale ?? 1)));
  const divisor = greatestCommonDivisor(whole) || 1;
  if (scale && sum(whole) / divisor < MAX_STATES)
    return even(
      whole.map((amount) => amount / divisor),
      divisor / scale,
    );
  if (pow(2, amounts.length) <= 2 * MAX_STATES) {
    // A state for every set of defaults.
    const losses = Float64Array.from(range(pow(2, amounts.length)), (set) =>
      sumBy(amounts, (amount, i) => ((set >> i) & 1) * amount),
    );
    return { steps: amounts.map((_, i) => pow(2, i)), losses };
  }
  const unit = sum(amounts) / ROUNDED_STATES;
  return {
    ...even(
      amounts.map((amount) => Math.round(amount / unit)),
      unit,
    ),
    rounding: unit,
  };
}

/** Nodes for the shock R = exp(−t/β), t exponential: the trapezoid rule in ln t, which converges geometrically. */
function scenarios(names: Counterparty[], shock: Shock): { weight: number; probabilities: number[] }[] {
  const base = names.map(({ probability }) => baseProbability(probability, shock));
  const speeds = base.map((p) => shock.gamma / (shock.beta * p));
  const step = Math.min(0.25, 1.5 / Math.sqrt(names.length));
  const start = ln(1e-4 / Math.max(1, largest(speeds.filter(Number.isFinite))));
  const nodes = range(Math.ceil((ln(40) - start) / step)).map((k) => exp(start + k * step));
  const weights = nodes.map((t) => step * t * exp(-t));
  weights[0] += 1 - sum(weights);
  return nodes.map((t, k) => ({
    weight: weights[k],
    probabilities: base.map((p, i) => p + (1 - p) * exp(-speeds[i] * t)),
  }));
}

/** Adds one name's default to a distribution that reaches up to state `top`. */
function convolve(mass: Float64Array, top: number, step: number, probability: number): void {
  if (step === 0) return;
  for (let state = top; state >= 0; state--) {
    const moved = mass[state] * probability;
    mass[state + step] += moved;
    mass[state] -= moved;
  }
}

export interface ExactLoss {
  var: number[];
  expectedShortfall: number[];
  /** For each level, each name's part of the expected shortfall. */
  contributions: number[][];
  exceedance: { loss: number; probability: number }[];
  rounding?: number;
}

/** Given the shock, defaults are independent; so the loss is a mixture of convolutions. */
export function exactLoss(names: Counterparty[], shock: Shock, levels: number[]): ExactLoss {
  const { steps, losses, rounding } = latticeOf(names.map(({ lossGivenDefault }) => lossGivenDefault));
  const order = range(names.length).sort((a, b) => steps[a] - steps[b]);
  const tops = order.reduce((reached, i, k) => [...reached, reached[k] + steps[i]], [0]);
  const mixture = scenarios(names, shock);
  const [total, mass] = [new Float64Array(losses.length), new Float64Array(losses.length)];
  const before = order.map((_, k) => new Float64Array(tops[k] + 1));
  const conditional = (probabilities: number[]): void => {
    mass.fill(0)[0] = 1;
    order.forEach((i, k) => {
      before[k].set(mass.subarray(0, tops[k] + 1));
      convolve(mass, tops[k], steps[i], probabilities[i]);
    });
  };
  for (const { weight, probabilities } of mixture) {
    conditional(probabilities);
    for (let state = 0; state < total.length; state++) total[state] += weight * mass[state];
  }

  const ranked = range(losses.length).sort((a, b) => losses[b] - losses[a]);
  const tails = levels.map((level) => {
    // Each state's weight in the worst 1 − level of outcomes; states with the quantile's loss share what is left.
    let [beyond, k] = [0, 0];
    while (k < ranked.length - 1 && beyond + total[ranked[k]] <= 1 - level + 1e-12) beyond += total[ranked[k++]];
    const quantile = losses[ranked[k]];
    const massWhere = (test: (loss: number) => boolean): number =>
      total.reduce((all, p, state) => all + (test(losses[state]) ? p : 0), 0);
    const atom = (1 - level - massWhere((loss) => loss > quantile)) / massWhere((loss) => loss === quantile);
    return {
      quantile,
      weights: losses.map((loss) => (loss > quantile ? 1 : loss === quantile ? atom : 0) / (1 - level)),
    };
  });

  const contributions = levels.map(() => names.map(() => 0));
  const worth = new Float64Array(losses.length);
  for (const { weight, probabilities } of mixture) {
    conditional(probabilities);
    tails.forEach(({ weights }, level) => {
      // Backwards through the names, `worth` is the expected tail weight of a state before the later names default.
      worth.set(weights);
      for (let k = order.length - 1; k >= 0; k--) {
        const [i, prior] = [order[k], before[k]];
        const [step, probability] = [steps[i], probabilities[i]];
        let inTail = 0;
        for (let state = 0; state < prior.length; state++) {
          inTail += prior[state] * worth[state + step];
          worth[state] += probability * (worth[state + step] - worth[state]);
        }
        contributions[level][i] += weight * probability * inTail * losses[step];
      }
    });
  }

  const exceedance: ExactLoss['exceedance'] = [];
  let beyond = 0;
  for (const state of ranked) {
    beyond += total[state];
    const distinct = beyond > 1.08 * (exceedance[exceedance.length - 1]?.probability ?? 0);
    if (beyond > 1e-6 && losses[state] > 0 && distinct) exceedance.push({ loss: losses[state], probability: beyond });
  }
  return {
    var: tails.map(({ quantile }) => quantile),
    expectedShortfall: contributions.map(sum),
    contributions,
    exceedance: exceedance.reverse(),
    rounding,
  };
}
