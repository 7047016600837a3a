import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { checkThis, settled, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { GRAIN_MONTHS } from '#engine/foundation/notation/calendar.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { judgementsOf, type Weighed, weighedJudgements } from '../reserving/review/judgements.ts';
import { review, type Review } from '../reserving/review/review.ts';
import { BASES, type Prior, type ReserveInput } from '../reserving/review/schema.ts';
import type { Beside } from '../reserving/expenses/expenses.ts';
import { besideJudgements, cededBesideWarnings, convertedBeside } from './beside.ts';
import { type Book, bookOf } from './books.ts';
import { bookedReserves, cededPart, converted, fromBooked, originsOf } from './movement.ts';
import type { Booked, CloseLine } from './schema.ts';
import { netOf, type OriginFigures, type Side, sideOf, withMovement } from './side.ts';

/** Case reserves are often a little prudent. Releasing more of them than this needs a reason. */
const REDUNDANCY = 0.2;
/** Chain-Ladder multiplies an origin's noise by more than ten below this share paid. */
const IMMATURE = 0.1;

/** What a line needs to know of its close. */
export interface Setting {
  valuationDate: string;
  currency?: string;
  /** With a prior close, every line has a movement. */
  hasPrior: boolean;
  /** This line in the prior close. */
  booked?: Booked;
  /** The company's entry for this line. */
  profile?: Pick<CloseLine, 'currency' | 'segment'>;
  /** Weighing judgements repeats the review for each, so a live total leaves it out. */
  weigh?: boolean;
}

export interface LineResult extends Pick<CloseLine, 'name' | 'segment' | 'currency'> {
  rate: number;
  gross: Side;
  ceded: Side;
  net: Side;
  /** Mack's, of the gross Chain-Ladder reserve. */
  standardError: number | null;
  chainLadderReserve: number;
  /** Gross recoveries and expenses. */
  besideClaims?: Beside;
  judgements: (Weighed & { side: 'gross' | 'ceded' })[];
  booked?: Booked;
  book?: Book;
  /** Each with the name of the review that it is from. */
  warnings: (Warning & { part: string })[];
}

function rateOf({ currency, rate }: CloseLine, setting: Setting): number {
  if (currency && currency !== setting.currency)
    return (
      rate ?? refuse(['rate'], `give the rate from ${currency} to ${setting.currency ?? 'the reporting currency'}`)
    );
  if (currency && rate !== undefined && rate !== 1)
    refuse(['rate'], `must be 1, since ${currency} is the reporting currency`);
  return rate ?? 1;
}

/** A triangle with a calendar but no date is at the close's. */
export function dated(triangle: Triangle, valuationDate: string): Triangle {
  if (triangle.valuationDate && triangle.valuationDate !== valuationDate)
    refuse(['triangle'], `is valued at ${triangle.valuationDate}, but the close is at ${valuationDate}`);
  return triangle.firstPeriod ? { ...triangle, valuationDate } : triangle;
}

interface Reviewed {
  input: ReserveInput;
  result: Review;
}

function reviewed(given: CloseLine['gross'], line: CloseLine, setting: Setting, prior?: Prior): Reviewed {
  const [{ valuationDate }, currency] = [setting, line.currency ?? (line.rate ? undefined : setting.currency)];
  if (given.currency && currency && given.currency !== currency)
    refuse(['currency'], `is ${given.currency}, but the line is in ${currency}`);
  const { incurred } = given;
  const input: ReserveInput = {
    ...given,
    kind: 'reserve',
    triangle: dated(given.triangle, valuationDate),
    incurred: incurred && {
      ...incurred,
      triangle: within(['incurred'], () => dated(incurred.triangle, valuationDate)),
    },
    diagnostics: false,
    prior,
  };
  return { input, result: review(input, true) };
}

function ratiosOf(
  { share, ratios = [] }: NonNullable<CloseLine['ceded']>,
  labels: string[],
): NonNullable<Booked['ratios']> {
  ratios.forEach(
    ({ origin }, k) =>
      labels.includes(origin) || refuse(['ratios', k, 'origin'], `the gross triangle has no origin ${origin}`),
  );
  return labels.map((origin) => ({
    origin,
    ratio:
      ratios.find((own) => own.origin === origin)?.ratio ??
      share ??
      refuse(['ratios'], `give origin ${origin} a ratio, or give a share for the rest`),
  }));
}

function bookedCeded({ gross, ceded, ratios = [] }: Booked): Map<string, number> {
  const reserves = bookedReserves(ceded ?? gross);
  return ceded ? reserves : new Map(ratios.map(({ origin, ratio }) => [origin, ratio * (reserves.get(origin) ?? 0)]));
}

interface Cession extends Pick<Booked, 'ratios'> {
  origins: OriginFigures[];
  own?: Reviewed;
}

function cessionOf(line: CloseLine, gross: OriginFigures[], setting: Setting): Cession {
  const [{ ceded }, { booked }] = [line, setting];
  if (!ceded) return { origins: [] };
  const { triangle } = ceded;
  if ((triangle === undefined) === (ceded.share === undefined && ceded.ratios === undefined))
    refuse(['triangle'], 'give either a ceded triangle, or a share or ratios');
  const labels = gross.map(({ origin }) => origin);
  if (triangle) {
    const own = reviewed({ ...ceded, triangle }, line, setting, booked?.ceded);
    const stray = own.result.origins.map(({ origin }) => origin).filter((origin) => !labels.includes(origin));
    if (stray.length) refuse(['triangle'], `origin ${listText(stray)} is not in the gross triangle`);
    // A file's one premium column goes with every triangle in it, and is not the ceded premium.
    const origins = originsOf(own.result, booked?.ceded);
    const isGross = own.input.triangle.premium?.every(
      (amount, i) => amount === line.gross.triangle.premium?.[labels.indexOf(origins[i].origin)],
    );
    if (!isGross || ceded.premium || ceded.typedPremiums) return { own, origins };
    if (ceded.method?.lossRatio !== undefined)
      own.result.warnings.push(
        checkThis(
          'its expected loss ratio is applied to the gross premium. Type the ceded premium, or give the ceded claims’ ratio to the gross premium.',
          'Net reserve',
        ),
      );
    return { own, origins: origins.map((origin) => ({ ...origin, premium: null })) };
  }
  const ratios = ratiosOf(ceded, labels);
  const priorRatio = (label: string): number | undefined =>
    booked?.ratios?.find(({ origin }) => origin === label)?.ratio;
  return { ratios, origins: gross.map((origin, i) => cededPart(origin, ratios[i].ratio, priorRatio(origin.origin))) };
}

function lineWarnings({ hasPrior, booked }: Setting, cession: Cession, net: Side, gross: Side): Warning[] {
  const how = (ceded: unknown, ratios: unknown): string =>
    ceded ? 'by its own triangle' : ratios ? 'by ratios' : 'not at all';
  const [was, is] = [how(booked?.ceded, booked?.ratios), how(cession.own, cession.ratios)];
  const overCeded = net.origins
    .filter(({ reserve }, i) => reserve < -0.01 * Math.abs(gross.reserve) && gross.origins[i]?.reserve >= 0)
    .map(({ origin }) => origin);
  return present([
    hasPrior &&
      !booked &&
      checkThis('the line is not in the prior close, so its whole reserve is shown as restated.', 'Restated'),
    booked &&
      was !== is &&
      checkThis(`it was ceded ${was}, and is now ceded ${is}. The difference is shown as restated.`, 'Restated'),
    gross.caseReserve !== null &&
      gross.caseReserve > 0 &&
      gross.reserve < (1 - REDUNDANCY) * gross.caseReserve &&
      checkThis(
        `the reserve is ${percentText(1 - gross.reserve / gross.caseReserve)} below the case reserves. Weigh an incurred method, or say why they will not be paid.`,
      ),
    net.reserve < 0 && gross.reserve >= 0
      ? checkThis('the ceded reserve is larger than the gross one.', 'Net')
      : overCeded.length > 0 &&
        checkThis(`the ceded reserve is larger than the gross one for origin ${listText(overCeded)}.`, 'Net reserve'),
  ]);
}

function immature({ result: { origins, total } }: Reviewed): Warning[] {
  const labels = origins
    .filter((own) => own.reserve === own.chainLadderReserve && own.latest < IMMATURE * (own.ultimate - own.unexpired))
    .filter(({ outstanding }) => outstanding > 0.1 * total.outstanding)
    .map(({ origin }) => origin);
  const text = `origin ${listText(labels)} is on Chain-Ladder with under ${percentText(IMMATURE)} of it paid, so a few claims decide its reserve. Weigh a method on premium, or say why not.`;
  return labels.length ? [checkThis(text)] : [];
}

function unmatched(gross: Reviewed, { own }: Cession): Warning[] {
  return own && judgementsOf(gross.input).length > 0 && judgementsOf(own.input).length === 0
    ? [
        checkThis(
          'the gross review has judgements and the ceded one has none, so net bears all their effect.',
          'Net reserve',
        ),
      ]
    : [];
}

/** A review's acknowledgements stand in the close. A doubt about a method that is only compared does not. */
function reviewWarnings({ input, result }: Reviewed): Warning[] {
  const compared = new Set(Object.values(BASES));
  return settled(result.warnings, input.acknowledged).filter(
    ({ about }) => !about?.every((label) => compared.has(label)),
  );
}

const from = (part: string, warnings: Warning[]): LineResult['warnings'] =>
  warnings.map((warning) => ({ ...warning, part }));

export function closeLine(given: CloseLine, setting: Setting): LineResult {
  const line = {
    ...given,
    currency: given.currency ?? setting.profile?.currency,
    segment: given.segment ?? setting.profile?.segment,
  };
  const { name, segment, currency } = line;
  const { booked, hasPrior } = setting;
  const rate = rateOf(line, setting);
  if (booked && (booked.currency ?? setting.currency) !== (currency ?? setting.currency))
    refuse(['currency'], `was ${booked.currency ?? 'the reporting currency'} in the prior close`);
  const main = within(['gross'], () => reviewed(line.gross, line, setting, booked?.gross));
  const origins = originsOf(main.result, booked?.gross);
  const cession = within(['ceded'], () => cessionOf(line, origins, setting));
  const reported = (own: OriginFigures[], opening = new Map<string, number>()): Side =>
    sideOf((hasPrior ? fromBooked(own, opening) : own).map((origin) => converted(origin, rate, booked?.rate ?? rate)));
  const gross = reported(origins, booked && bookedReserves(booked.gross));
  const ceded = withMovement(reported(cession.origins, booked && bookedCeded(booked)), hasPrior);
  const net = netOf(gross, ceded);
  const weighed = (side: 'gross' | 'ceded', own?: Reviewed): LineResult['judgements'] =>
    (own && setting.weigh ? weighedJudgements(own.input, own.result.total.outstanding) : []).map((judgement) => ({
      ...judgement,
      side,
      effect: judgement.effect && rate * judgement.effect,
    }));
  const { standardError, chainLadderReserve } = main.result.total;
  const besideClaims = main.result.besideClaims && convertedBeside(main.result.besideClaims.total, rate);
  const besides = besideClaims && setting.weigh ? besideJudgements(main.input, besideClaims) : [];
  return {
    name,
    segment,
    currency,
    rate,
    gross,
    ceded,
    net,
    standardError: standardError && rate * standardError,
    chainLadderReserve: rate * chainLadderReserve,
    besideClaims,
    judgements: [
      ...weighed('gross', main),
      ...besides.map((own) => ({ ...own, side: 'gross' as const })),
      ...weighed('ceded', cession.own),
    ],
    book: bookOf(
      { name, segment, currency },
      gross,
      ceded,
      main.result.basis,
      GRAIN_MONTHS[line.gross.triangle.originGrain ?? 'year'],
    ),
    booked: {
      name,
      currency,
      rate,
      gross: main.result.basis,
      ceded: cession.own?.result.basis,
      ratios: cession.ratios,
    },
    warnings: [
      ...from(name, [
        ...reviewWarnings(main),
        ...lineWarnings(setting, cession, net, gross),
        ...immature(main),
        ...unmatched(main, cession),
        ...cededBesideWarnings(line.ceded),
      ]),
      ...from(`${name} (ceded)`, cession.own ? reviewWarnings(cession.own) : []),
    ].map((warning) =>
      warning.level === 'check' ? { ...warning, about: warning.about ?? [name, 'Gross reserve'] } : warning,
    ),
  };
}

/** A line of the prior close that this one lacks. Its reserve leaves as restated. */
export function departedLine(booked: Booked): LineResult {
  const { name, currency, rate = 1 } = booked;
  const [gross, ceded] = [bookedReserves(booked.gross), bookedCeded(booked)].map((opening) =>
    sideOf(fromBooked([], opening).map((origin) => converted(origin, rate, rate))),
  );
  const warning = checkThis(
    'the line was in the prior close and is not in this one. Its reserve leaves as restated.',
    'Restated',
  );
  const net = netOf(gross, ceded);
  return {
    name,
    currency,
    rate,
    gross,
    ceded,
    net,
    standardError: 0,
    chainLadderReserve: 0,
    judgements: [],
    warnings: from(name, [warning]),
  };
}
