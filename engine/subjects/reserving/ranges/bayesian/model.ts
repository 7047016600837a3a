import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp } from '#engine/foundation/numerics/elementary.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import type { Model } from '#engine/foundation/simulation/model.ts';
import { arrays } from '#engine/foundation/simulation/simulate.ts';
import { Chain } from './chain.ts';
import type { Design } from './design.ts';

/** Where each kind of series begins. The total is series 0. */
export interface Layout {
  origins: number;
  /** ℓ, then each other level's α. */
  levels: number;
  /** By column. */
  betas: number;
  sigmas: number;
  /** γ or ρ, by side. */
  coefficients: number;
  count: number;
}

export function layoutOf({ targets, levels: count, sides }: Design): Layout {
  const ages = sumBy(sides, ({ columns }) => columns.length);
  const levels = 1 + targets.length;
  const betas = levels + count;
  const coefficients = betas + 2 * ages;
  return { origins: 1, levels, betas, sigmas: betas + ages, coefficients, count: coefficients + sides.length };
}

function recordParameters(chain: Chain, { sides }: Design, layout: Layout, out: Float64Array[], row: number): void {
  const { levels, ages } = chain.effects;
  const { variances, gamma, rho } = chain.state;
  out[layout.levels][row] = levels[0];
  for (let i = 1; i < levels.length; i++) out[layout.levels + i][row] = levels[i] - levels[0];
  for (let d = 0; d < ages.length; d++) {
    out[layout.betas + d][row] = ages[d];
    out[layout.sigmas + d][row] = Math.sqrt(variances[d]);
  }
  for (let s = 0; s < sides.length; s++) out[layout.coefficients + s][row] = sides[s].kind === 'settling' ? gamma : rho;
}

function recordReserves(chain: Chain, design: Design, random: Random, out: Float64Array[], row: number): void {
  const { cells, effects, state, posterior } = chain;
  const age = design.sides[0].columns.length - 1;
  const sigma = Math.sqrt(state.variances[age]);
  let total = 0;
  for (let w = 0, cell = cells.starts[age], before = 0; w < design.targets.length; w++) {
    const { level, scale, known } = design.targets[w];
    const isSeen = cell < cells.starts[age + 1] && cells.origins[cell] === w;
    const noise = isSeen ? effects.noise[cell++] : sigma * random.normal();
    const drift = cells.correlated[age] ? state.rho * before : effects.ages[age] * posterior.speeds[w];
    const reserve = scale === 0 ? known : known + scale * exp(effects.levels[level] + drift + noise);
    out[1 + w][row] = reserve;
    total += reserve;
    before = noise;
  }
  out[0][row] = total;
}

/** Each chunk is one chain, with its own warm-up. */
export const bayesianModel: Model<Design> = {
  name: 'bayesian-range',
  prepare(design, capacity) {
    const [chain, layout] = [new Chain(design), layoutOf(design)];
    const out = arrays(layout.count, capacity);
    return (stream, size) => {
      const [random, future] = [stream('chain'), stream('forecast')];
      chain.warmUp(random);
      for (let row = 0; row < size; row++) {
        chain.step(random, false);
        recordParameters(chain, design, layout, out, row);
        recordReserves(chain, design, future, out, row);
      }
      return out;
    };
  },
};
