import type { Matrix } from '#engine/foundation/numerics/correlation.ts';
import { prepareCopula } from '#engine/foundation/simulation/copula.ts';
import type { Model } from '#engine/foundation/simulation/model.ts';
import { accumulate, arrays } from '#engine/foundation/simulation/simulate.ts';
import { amountOnCurve } from '../reserving/ranges/forecast.ts';

export interface JoinedLine {
  /** Its gross departure from the selected reserve, as a forecast's curve. */
  curve: number[];
  /** The parts of a departure that are net, and that are net and emerge in a year. */
  net: number;
  oneYear: number;
}

/** Series: the total's departure gross, net, and net over one year. */
export const marginModel: Model<{ lines: JoinedLine[]; factor: Matrix }> = {
  name: 'reserve-margin',
  held: ({ lines }) => lines.length,
  prepare({ lines, factor }, capacity) {
    const [drawScores, scores, totals] = [
      prepareCopula({ type: 'gaussian', factor }),
      arrays(lines.length, capacity),
      arrays(3, capacity),
    ];
    return (stream, size) => {
      drawScores(stream('copula'), scores, size);
      for (const total of totals) total.fill(0);
      lines.forEach(({ curve, net, oneYear }, l) => {
        const own = scores[l];
        for (let k = 0; k < size; k++) own[k] = amountOnCurve(curve, own[k]);
        [1, net, oneYear].forEach((weight, s) => accumulate(totals[s], own, size, weight));
      });
      return totals;
    };
  },
};
