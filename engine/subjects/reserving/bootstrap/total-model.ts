import type { Matrix } from '#engine/foundation/numerics/correlation.ts';
import { prepareCopula, prepareReordering } from '#engine/foundation/simulation/copula.ts';
import type { Model } from '#engine/foundation/simulation/model.ts';
import { accumulate, arrays } from '#engine/foundation/simulation/simulate.ts';
import { bootstrapModel, type BootstrapParameters, layoutOf } from './model.ts';

export interface TotalParameters {
  segments: BootstrapParameters[];
  factor: Matrix;
}

/** Series: the total, its one-year view, then for each segment the same two and its degenerate flag. */
export const totalModel: Model<TotalParameters> = {
  name: 'bootstrap-total',
  prepare({ segments, factor }, capacity) {
    const draws = segments.map((segment) => bootstrapModel.prepare({ ...segment, totalsOnly: true }, capacity));
    const [drawScores, reorder] = [prepareCopula({ type: 'gaussian', factor }), prepareReordering(capacity)];
    const [scores, totals] = [arrays(segments.length, capacity), arrays(2, capacity)];
    return (stream, size) => {
      drawScores(stream('copula'), scores, size);
      for (const total of totals) total.fill(0);
      const own = draws.flatMap((draw, s) => {
        const [series, layout] = [draw((...name) => stream(s, ...name), size), layoutOf(segments[s])];
        const views = [series[layout.total], series[layout.oneYearTotal]];
        // Each view is ranked on its own, so that both have the stated correlation.
        views.forEach((view, v) => {
          reorder(view, scores[s], [view], size);
          accumulate(totals[v], view, size);
        });
        return [...views, series[layout.degenerate]];
      });
      return [...totals, ...own];
    };
  },
};
