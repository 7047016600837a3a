import { InputError, refuse } from '#engine/foundation/documents/input-error.ts';
import { ofPart, type Warning } from '#engine/foundation/documents/warning.ts';
import type { Value } from '#engine/foundation/exhibits/exhibit.ts';
import { clamp, ratio } from '#engine/foundation/numerics/arrays.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import type { Close } from '../close/close.ts';
import { dated } from '../close/line.ts';
import { dataOf, evidenceOf } from '../reserving/ranges/analysis/evidence.ts';
import { levelCell } from '../reserving/ranges/analysis/exhibits.ts';
import { CURVE_LEVELS, type Forecast, spreadOfMoments } from '../reserving/ranges/forecast.ts';
import { RANGE_MODELS, type RangeModelName } from '../reserving/ranges/analysis/models.ts';
import type { JoinedLine } from './model.ts';
import type { MarginInput } from './schema.ts';

/** A line's range in the reporting currency, centred on its selected reserve. */
export interface LineRange extends JoinedLine {
  name: string;
  /** Absent where a CV is typed. */
  model?: RangeModelName;
  reserve: number;
  netReserve: number;
  sd: number;
  /** The model's own mean, and where the selection stands in its range before centring. */
  modelMean?: number;
  selectedLevel?: Value;
  hasOneYear: boolean;
  warnings: Warning[];
}

const DRAWS = 10_000;

async function forecastOf(
  input: MarginInput,
  l: number,
  model: RangeModelName,
  runner: Runner,
): Promise<{ forecast: Forecast; selected: number }> {
  const { valuationDate, lines } = input.close;
  const { gross, name } = lines[l];
  const incurred = gross.incurred && { ...gross.incurred, triangle: dated(gross.incurred.triangle, valuationDate) };
  try {
    const { selected, ...data } = dataOf({
      ...gross,
      kind: 'reserve',
      triangle: dated(gross.triangle, valuationDate),
      incurred,
    });
    // Each line has its own draws, so that two alike do not share their sampling error.
    const evidence = { ...evidenceOf(data), levels: [0.5], simulations: DRAWS, seed: input.seed + l };
    if (model === 'correlated-years' && !incurred) refuse([], 'correlated years needs its incurred triangle');
    return { selected, forecast: await (await RANGE_MODELS[model].load())(evidence, runner) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ path, message }] = error.issues;
    return refuse(
      ['lines'],
      `${name} has no range (${[...path.slice(0, 1), message].join(' ')}). Give it another model, or a CV`,
    );
  }
}

export async function lineRangeOf(input: MarginInput, close: Close, l: number, runner: Runner): Promise<LineRange> {
  const { name, rate, gross, net } = close.lines[l];
  const { model = input.model, cv } = input.lines?.find((own) => own.name === name) ?? {};
  const known = {
    name,
    reserve: gross.reserve,
    netReserve: net.reserve,
    net: clamp(ratio(net.reserve, gross.reserve) ?? 1, 0, 1),
  };
  if (cv !== undefined) {
    const sd = cv * Math.abs(gross.reserve);
    const curve = spreadOfMoments(gross.reserve, sd, CURVE_LEVELS).quantiles.map((amount) => amount - gross.reserve);
    return { ...known, sd, curve, oneYear: known.net, hasOneYear: false, warnings: [] };
  }
  const { forecast, selected } = await forecastOf(input, l, model, runner);
  const { total, oneYear, curve, warnings } = forecast;
  // The model covers an open origin's whole period, and the close only its earned part.
  const scale = rate * clamp(ratio(gross.reserve, gross.reserve + gross.unexpired) ?? 1, 0, 1);
  return {
    ...known,
    model,
    sd: scale * total.sd,
    curve: curve.map((amount) => scale * (amount - total.mean)),
    oneYear: known.net * Math.min(1, ratio(oneYear?.total.sd ?? null, total.sd) ?? 1),
    hasOneYear: oneYear !== undefined,
    modelMean: scale * total.mean,
    selectedLevel: levelCell(curve, selected),
    warnings: ofPart(name, warnings),
  };
}
