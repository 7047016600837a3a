import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { exp } from '#engine/foundation/numerics/elementary.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import { logSd } from '#engine/foundation/numerics/special.ts';
import { type Copula, prepareCopula, prepareReordering } from '#engine/foundation/simulation/copula.ts';
import type { Model } from '#engine/foundation/simulation/model.ts';
import { accumulate, arrays } from '#engine/foundation/simulation/simulate.ts';
import { type Cover, prepareYears } from '../claims/claim-bands.ts';
import { atScore, type QuantileTable } from '../claims/compound.ts';
import { severityOf } from '../claims/distributions.ts';
import type { CountedLine } from '../lines/line.ts';
import { applyProgramme, type Outcome, outcomeArrays, type Programme } from '../treaties/programme.ts';
import { fillReinsurer, type ReinsurerYears } from './reinsurer.ts';

export const CHUNK_SIZE = 32_768;

export interface LinePlan extends CountedLine {
  table: QuantileTable;
  /** The distinct per-claim covers of all strategies. */
  covers: Cover[];
  /** The distinct ways in which the strategies reinsure the line; the first is gross. */
  programmes: Programme[];
}

export interface PremiumParameters {
  lines: LinePlan[];
  copula: Copula;
  /** For each strategy, gross first, each line's programme. */
  strategies: number[][];
  /** Only each strategy's total loss, for callers that compare many. */
  totalsOnly: boolean;
}

export interface Totals<T> {
  loss: T;
  claims: T;
  /** The total loss if the lines were independent. */
  independent: T;
  /** The loss and the claims again, to be kept further into the body for fewer years. */
  body: { loss: T; claims: T };
  /** Of every strategy but gross. */
  reinsurer?: ReinsurerYears<T>;
}

/** The series of a detailed run, in the order in which the model gives them. */
export interface Layout<T> {
  lines: Outcome<T>[][];
  totals: Totals<T>[];
}

export function flatten<T>({ lines, totals }: Layout<T>): T[] {
  return [
    ...lines
      .flat()
      .flatMap(({ claims, loss, layers }) => [
        claims,
        loss,
        ...layers.flatMap((l) => [l.ceded, l.attached, l.exhausted, l.reinstated]),
      ]),
    ...totals.flatMap(({ loss, claims, independent, body, reinsurer }) => [
      loss,
      claims,
      independent,
      body.loss,
      body.claims,
      ...(reinsurer ? [reinsurer.loss, reinsurer.lost, reinsurer.deficit] : []),
    ]),
  ];
}

/** Builds the layout, calling `next` once for each series in the order of `flatten`. */
export function layoutOf<T>({ lines, strategies }: PremiumParameters, next: () => T): Layout<T> {
  return {
    lines: lines.map(({ programmes }) => programmes.map((programme) => outcomeArrays(programme, next))),
    totals: strategies.map((_, s) => ({
      loss: next(),
      claims: next(),
      independent: next(),
      body: { loss: next(), claims: next() },
      reinsurer: s ? { loss: next(), lost: next(), deficit: next() } : undefined,
    })),
  };
}

function addLognormal(random: Random, into: Float64Array, size: number, mean: number, sd: number): void {
  const sigma = sd > 0 ? logSd(sd / mean) : 0;
  const median = mean * exp((-sigma * sigma) / 2);
  if (sigma === 0) for (let year = 0; year < size; year++) into[year] += mean;
  else for (let year = 0; year < size; year++) into[year] += median * exp(sigma * random.normal());
}

export function invert(table: QuantileTable, scores: Float64Array, into: Float64Array, size: number): void {
  for (let year = 0; year < size; year++) into[year] = atScore(table, scores[year]);
}

export const premiumModel: Model<PremiumParameters> = {
  name: 'premium',
  prepare(parameters, capacity) {
    const { lines, copula, strategies, totalsOnly } = parameters;
    const [drawScores, reorder] = [prepareCopula(copula), prepareReordering(capacity)];
    const joint = lines.map(
      ({ frequency, severity, covers }) => covers.length > 0 && prepareYears(frequency, severityOf(severity), covers),
    );
    const scores = arrays(lines.length, capacity);
    const [gross, expenses] = arrays(2, capacity);
    const layerTotals = arrays(Math.max(...lines.map(({ covers }) => covers.length)), capacity);
    const layout = layoutOf(parameters, () => new Float64Array(capacity));
    for (const totals of layout.totals) totals.body = totals;
    const nil = 1e-12 * sumBy(lines, ({ premium }) => premium);
    const series = totalsOnly ? layout.totals.map(({ loss }) => loss) : flatten(layout);

    return (stream, size) => {
      drawScores(stream('copula'), scores, size);
      lines.forEach((line, l) => {
        const drawYears = joint[l];
        if (drawYears) {
          const ceded = layerTotals.slice(0, line.covers.length);
          drawYears(stream('claims', l), size, gross, ceded);
          if (copula.type !== 'independent' && lines.length > 1) reorder(gross, scores[l], [gross, ...ceded], size);
        } else invert(line.table, scores[l], gross, size);
        const random = stream('expenses', l);
        expenses.fill(0);
        for (const { mean, sd } of line.expenses) addLognormal(random, expenses, size, mean, sd);
        line.programmes.forEach((programme, p) =>
          applyProgramme(programme, line, { gross, expenses, layerTotals }, size, layout.lines[l][p]),
        );
      });
      strategies.forEach((chosen, s) => {
        const { loss, claims, independent, reinsurer } = layout.totals[s];
        for (const total of totalsOnly ? [loss] : [loss, claims, independent]) total.fill(0);
        chosen.forEach((p, l) => {
          const own = layout.lines[l][p];
          accumulate(loss, own.loss, size);
          if (totalsOnly) return;
          accumulate(claims, own.claims, size);
          // Years are independent of each other, so pairing each line with a different year makes the lines independent.
          const turn = Math.floor((l * size) / lines.length);
          accumulate(independent, own.loss.subarray(turn), size - turn);
          accumulate(independent.subarray(size - turn), own.loss, turn);
        });
        if (reinsurer && !totalsOnly) fillReinsurer(reinsurer, layout.totals[0].loss, loss, nil, size);
      });
      return series;
    };
  },
};
