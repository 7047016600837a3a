import { InputError, required } from '#engine/foundation/documents/input-error.ts';
import { checkThis, ofPart, type Warning } from '#engine/foundation/documents/warning.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { addSeries, ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { thinTailWarnings } from '#engine/foundation/simulation/simulate.ts';
import { ageMonths } from '#engine/foundation/triangle/shape.ts';
import { ladderWarnings } from '../../chain-ladder.ts';
import { byYear, cashFlows } from '../../emergence.ts';
import type { Book } from '../../review/payments.ts';
import { evidenceOf } from './evidence.ts';
import { type Evidence, type Forecast, levelOnCurve, shifted, type Spread } from '../forecast.ts';
import { RANGE_MODELS, type RangeModelName } from './models.ts';
import type { RangeInput } from './schema.ts';

export type Rival = { model: RangeModelName } & (
  { total: Spread; curve: number[]; doubt?: string } | { refusal: string }
);

export interface Range extends Omit<Forecast, 'origins' | 'oneYear' | 'total'> {
  model: RangeModelName;
  origins: (Spread & { origin: string; oneYear?: Spread })[];
  total: Spread & { oneYear?: Spread };
  /** What centring added to the total. */
  shift?: number;
  /** The model's own chance that the selected reserve is enough. Null beyond the curve. */
  selectedLevel?: number | null;
  annualCashFlows: number[];
  book: Book;
  oneYearRisk?: { reserve: number; standardError: number };
  /** Never centred. */
  rivals?: Rival[];
}

/** Each part takes its share of the shift. */
function centred(forecast: Forecast, selected: number): Forecast {
  const { total, origins, curve, oneYear, cashFlows: flows } = forecast;
  const shift = selected - total.mean;
  const moved = (parts: Spread[], like = parts): Spread[] => {
    const size = sumBy(like, ({ mean }) => Math.abs(mean));
    return parts.map((part, k) =>
      shifted(part, shift * (ratio(Math.abs(like[k].mean), size) ?? Number(k === parts.length - 1))),
    );
  };
  return {
    ...forecast,
    total: shifted(total, shift),
    origins: moved(origins),
    curve: curve.map((amount) => amount + shift),
    oneYear: oneYear && { total: shifted(oneYear.total, shift), origins: moved(oneYear.origins, origins) },
    cashFlows: flows && moved(flows),
  };
}

async function rivalOf(model: RangeModelName, evidence: Evidence, runner: Runner): Promise<Rival> {
  if (model === 'correlated-years' && !evidence.incurred) return { model, refusal: 'It needs the incurred triangle' };
  try {
    const { total, curve, warnings } = await (await RANGE_MODELS[model].load())(evidence, runner);
    return { model, total, curve, doubt: warnings.find(({ level }) => level === 'check')?.text };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ path, message }] = error.issues;
    return { model, refusal: `${path[0] ?? 'It'}: ${message}` };
  }
}

/** Paid development ends with the triangle unless it has a tail, while case reserves say that more is to come. */
function horizonWarnings({ main, incurred }: Evidence, model: RangeModelName): Warning[] {
  const [paid, reported] = [main, incurred].map((ladder) => ladder?.losses.origins[0].latest ?? 0);
  const isCut = incurred && main.tail.factor === 1 && !model.startsWith('clark') && reported - paid > 0.02 * paid;
  const text = `The range is of payments up to ${ageMonths(main.losses, main.losses.width - 1)} months. The oldest origin still has case reserves of ${percentText(Number((reported / paid - 1).toPrecision(2)))} of its paid amount: give the development a tail.`;
  return isCut && paid > 0 && model !== 'correlated-years' ? [checkThis(text)] : [];
}

export async function reserveRange(input: RangeInput, runner: Runner): Promise<Range> {
  const { model, levels, simulations, seed, horizonMonths, selected } = input;
  if (input.centre) required(selected, ['selected'], 'centring');
  const evidence = { ...evidenceOf(input, model === 'correlated-years'), levels, simulations, seed, horizonMonths };
  const { main, incurred } = evidence;
  const own = await (await RANGE_MODELS[model].load())(evidence, runner);
  const isCentred = input.centre && selected !== undefined;
  const { total, origins, oneYear, warnings, ...rest } = isCentred ? centred(own, selected) : own;
  const rivals: Rival[] = [];
  for (const name of input.compare ? (Object.keys(RANGE_MODELS) as RangeModelName[]) : [])
    rivals.push(name === model ? { model, total: own.total, curve: own.curve } : await rivalOf(name, evidence, runner));
  const payments = cashFlows(
    main,
    origins.map(({ mean }) => mean),
  ).map((flows) => byYear(flows, main.losses.stepMonths));
  const { labels } = main.losses;
  return {
    model,
    total: { ...total, oneYear: oneYear?.total },
    origins: origins.map((spread, i) => ({ origin: labels[i], ...spread, oneYear: oneYear?.origins[i] })),
    ...rest,
    shift: isCentred ? selected - own.total.mean : undefined,
    selectedLevel: selected === undefined ? undefined : levelOnCurve(own.curve, selected),
    annualCashFlows: rest.cashFlows?.map(({ mean }) => mean) ?? addSeries(payments),
    book: {
      origins: labels.map((origin, i) => ({ origin, payments: payments[i] })),
      cv: total.mean > 0 ? total.sd / total.mean : undefined,
    },
    oneYearRisk: oneYear && { reserve: total.mean, standardError: oneYear.total.sd },
    rivals: input.compare ? rivals : undefined,
    warnings: [
      ...ladderWarnings(main),
      ...ofPart('Incurred', incurred?.losses.warnings ?? []),
      ...warnings,
      ...horizonWarnings(evidence, model),
      ...(total.meanError === undefined ? [] : thinTailWarnings(levels, simulations)),
    ],
  };
}
