import { placeOf } from '#engine/foundation/analysis/places.ts';
import { InputError, refuse, required } from '#engine/foundation/documents/input-error.ts';
import { checkThis, ofPart, type Warning } from '#engine/foundation/documents/warning.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { fieldOf } from '#engine/foundation/inputs/field.ts';
import { addSeries, ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { normalQuantile } from '#engine/foundation/numerics/special.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { thinTailWarnings } from '#engine/foundation/simulation/simulate.ts';
import { ageMonths } from '#engine/foundation/triangle/shape.ts';
import { ladderWarnings } from '../../chain-ladder.ts';
import { byYear, cashFlows } from '../../emergence.ts';
import type { Book } from '../../review/payments.ts';
import { evidenceOf } from './evidence.ts';
import { amountOnCurve, type Evidence, type Forecast, levelOnCurve, shifted, type Spread } from '../forecast.ts';
import { RANGE_MODELS, type RangeModelName } from './models.ts';
import { type RangeInput, rangeSchema } from './schema.ts';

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

/** Each origin goes to its own selection, where there is one. Other parts take their share of the shift. */
function centred(forecast: Forecast, selected: number, byOrigin?: number[]): Forecast {
  const { total, origins, curve, oneYear, cashFlows: flows } = forecast;
  const shift = selected - total.mean;
  const sharesOf = (parts: Spread[]): number[] => {
    const size = sumBy(parts, ({ mean }) => Math.abs(mean));
    return parts.map(({ mean }, k) => shift * (ratio(Math.abs(mean), size) ?? Number(k === parts.length - 1)));
  };
  const moved = (parts: Spread[], shifts: number[]): Spread[] => parts.map((part, k) => shifted(part, shifts[k]));
  const shifts = byOrigin?.map((own, i) => own - origins[i].mean) ?? sharesOf(origins);
  return {
    ...forecast,
    total: shifted(total, shift),
    origins: moved(origins, shifts),
    curve: curve.map((amount) => amount + shift),
    oneYear: oneYear && { total: shifted(oneYear.total, shift), origins: moved(oneYear.origins, shifts) },
    cashFlows: flows && moved(flows, sharesOf(flows)),
  };
}

function checkByOrigin({ selected = 0, selectedByOrigin: own }: RangeInput, origins: number): void {
  if (own && (own.length !== origins || Math.abs(sum(own) - selected) > 1e-9 * sumBy(own, Math.abs)))
    refuse(['selectedByOrigin'], `must have ${origins} entries, which add up to the selected reserve`);
}

function selectionWarnings({ selected, centre }: RangeInput, curve: number[]): Warning[] {
  const [low, high] = [0.05, 0.95].map((level) => amountOnCurve(curve, normalQuantile(level)));
  if (selected === undefined || low === high || (selected >= low && selected <= high)) return [];
  return [
    checkThis(
      `The selected reserve is ${selected < low ? 'below' : 'above'} the model’s own 90% range${centre ? ', and centring does not allow for that gap' : ''}. Check its unit. The models read the triangles unadjusted, so a sudden change in settlement or case reserves misleads them.`,
    ),
  ];
}

async function rivalOf(model: RangeModelName, evidence: Evidence, runner: Runner): Promise<Rival> {
  if (model === 'correlated-years' && !evidence.incurred) return { model, refusal: 'It needs the incurred triangle' };
  try {
    const { total, curve, warnings } = await (await RANGE_MODELS[model].load())(evidence, runner);
    return { model, total, curve, doubt: warnings.find(({ level }) => level === 'check')?.text };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ path, message }] = error.issues;
    return { model, refusal: `${placeOf(fieldOf(rangeSchema), {}, path.slice(0, 1)) || 'It'}: ${message}` };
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
  checkByOrigin(input, main.ultimates.length);
  const own = await (await RANGE_MODELS[model].load())(evidence, runner);
  const isCentred = input.centre && selected !== undefined;
  const { total, origins, oneYear, warnings, ...rest } = isCentred
    ? centred(own, selected, input.selectedByOrigin)
    : own;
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
      ...selectionWarnings(input, own.curve),
      ...horizonWarnings(evidence, model),
      ...(total.meanError === undefined ? [] : thinTailWarnings(levels, simulations)),
    ],
  };
}
