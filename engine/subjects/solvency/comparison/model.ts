import type { Matrix } from '#engine/foundation/numerics/correlation.ts';
import { expm1, square } from '#engine/foundation/numerics/elementary.ts';
import { logSd } from '#engine/foundation/numerics/special.ts';
import { prepareCopula, prepareReordering } from '#engine/foundation/simulation/copula.ts';
import type { Model } from '#engine/foundation/simulation/model.ts';
import { accumulate, arrays } from '#engine/foundation/simulation/simulate.ts';
import { premiumModel, type PremiumParameters } from '../../underwriting/portfolio/model.ts';

export interface JointParameters {
  premium: PremiumParameters;
  reserves: { reserve: number; standardError: number }[];
  reserveFactor: Matrix;
  /** Between the gross underwriting loss and the reserve loss. */
  correlation: number;
}

/** Series: the one-year reserve loss, then for each strategy its premium loss plus that. */
export const jointRiskModel: Model<JointParameters> = {
  name: 'joint-risk',
  held: ({ premium }, capacity) => premiumModel.held?.(premium, capacity) ?? 0,
  prepare({ premium, reserves, reserveFactor, correlation }, capacity) {
    const drawPremium = premiumModel.prepare(premium, capacity);
    const drawReserves = prepareCopula({ type: 'gaussian', factor: reserveFactor });
    const drawPair = prepareCopula({
      type: 'gaussian',
      factor: [
        [1, 0],
        [correlation, Math.sqrt(1 - square(correlation))],
      ],
    });
    const [scores, pair, runOff, reorder] = [
      arrays(reserves.length, capacity),
      arrays(2, capacity),
      new Float64Array(capacity),
      prepareReordering(capacity),
    ];
    return (stream, size) => {
      const losses = drawPremium(stream, size);
      drawReserves(stream('reserves'), scores, size);
      runOff.fill(0);
      reserves.forEach(({ reserve, standardError }, r) => {
        const [sigma, own] = [logSd(standardError / reserve), scores[r]];
        for (let year = 0; year < size; year++) runOff[year] += reserve * expm1(sigma * (own[year] - sigma / 2));
      });
      drawPair(stream('pair'), pair, size);
      reorder(losses[0], pair[0], losses, size);
      reorder(runOff, pair[1], [runOff], size);
      for (const loss of losses) accumulate(loss, runOff, size);
      return [runOff, ...losses];
    };
  },
};
