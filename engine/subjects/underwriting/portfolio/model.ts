import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Model } from '#engine/foundation/simulation/model.ts';
import { sumInto } from '#engine/foundation/simulation/simulate.ts';
import { InuringYears } from '../treaties/inuring-years.ts';
import { applyProgramme, type Outcome, outcomeArrays } from '../treaties/programme.ts';
import type { Placing } from '../treaties/stages.ts';
import { type Inuring, stepArrays, type StepOutcome, stepSeries } from '../treaties/steps.ts';
import { type GrossBook, heldGross, prepareGross } from './gross-years.ts';
import { fillReinsurer, type ReinsurerYears } from './reinsurer.ts';

export const CHUNK_SIZE = 32_768;

export interface PremiumParameters extends GrossBook {
  /** The programmes that are not plain. */
  inurings: Inuring[];
  /** For each strategy, gross first, each line's programme. */
  strategies: number[][];
  /** Only each strategy's total loss, for callers that compare many. */
  totalsOnly: boolean;
  /** For each strategy, gross first, its treaties in groups that share no line. */
  groups: Placing[][][];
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
  inurings: StepOutcome<T>[][];
}

export function flatten<T>({ lines, totals, inurings }: Layout<T>): T[] {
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
    ...inurings.flat().flatMap(stepSeries),
  ];
}

/** Builds the layout, calling `next` once for each series in the order of `flatten`. */
export function layoutOf<T>({ lines, strategies, inurings }: PremiumParameters, next: () => T): Layout<T> {
  return {
    lines: lines.map(({ programmes }) => programmes.map((programme) => outcomeArrays(programme, next))),
    totals: strategies.map((_, s) => ({
      loss: next(),
      claims: next(),
      independent: next(),
      body: { loss: next(), claims: next() },
      reinsurer: s ? { loss: next(), lost: next(), deficit: next() } : undefined,
    })),
    inurings: inurings.map((inuring) => stepArrays(inuring, next)),
  };
}

/** Years are independent of each other, so pairing each line with a different year makes the lines independent. */
function sumIndependently(into: Float64Array, lines: Float64Array[], size: number): void {
  const turns = lines.map((_, l) => Math.floor((l * size) / lines.length));
  // Between these years, no line runs off its end.
  const starts = [0, ...turns.map((turn) => size - turn).reverse()];
  starts.slice(1).forEach((end, k) => {
    const parts = lines.map((own, l) => own.subarray((starts[k] + turns[l]) % size));
    sumInto(into.subarray(starts[k]), parts, end - starts[k]);
  });
}

export const premiumModel: Model<PremiumParameters> = {
  name: 'premium',
  held(parameters, capacity) {
    let series = parameters.inurings.length ? 5 * parameters.lines.length : 0;
    layoutOf(parameters, () => series++);
    return series + heldGross(parameters, capacity);
  },
  prepare(parameters, capacity) {
    const { lines, inurings, strategies, totalsOnly, pricing } = parameters;
    const { years, draw } = prepareGross(parameters, capacity);
    const inured = inurings.length ? new InuringYears(lines, years, capacity) : undefined;
    const layout = layoutOf(parameters, () => new Float64Array(capacity));
    for (const totals of layout.totals) totals.body = totals;
    const nil = 1e-12 * sumBy(lines, ({ premium }) => premium);
    const totalLosses = layout.totals.map(({ loss }) => loss);
    const series = pricing ? layout.inurings.flat().flatMap(stepSeries) : totalsOnly ? totalLosses : flatten(layout);

    return (stream, size) => {
      draw(stream, size, (l) =>
        lines[l].programmes.forEach((programme, p) => {
          if (!programme.inured && !pricing)
            applyProgramme(programme, lines[l], years.lines[l], size, layout.lines[l][p]);
        }),
      );
      inurings.forEach((inuring, i) => {
        const net: Outcome<Float64Array>[] = [];
        for (const { line, programme } of inuring.members) net[line] = layout.lines[line][programme];
        inured?.apply(inuring, size, net, layout.inurings[i]);
      });
      strategies.forEach((chosen, s) => {
        const { loss, claims, independent, reinsurer } = layout.totals[s];
        const own = chosen.map((p, l) => layout.lines[l][p]);
        const losses = own.map((line) => line.loss);
        sumInto(loss, losses, size);
        if (totalsOnly) return;
        sumInto(
          claims,
          own.map((line) => line.claims),
          size,
        );
        sumIndependently(independent, losses, size);
        if (reinsurer) fillReinsurer(reinsurer, layout.totals[0].loss, loss, nil, size);
      });
      return series;
    };
  },
};
