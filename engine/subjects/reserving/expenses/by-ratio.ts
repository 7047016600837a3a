import { checkDistinct, refuse, within } from '#engine/foundation/documents/input-error.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { product, ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { type Losses, lossesOf } from '#engine/foundation/triangle/losses.ts';
import type { Origin, Row } from '#engine/foundation/triangle/origin.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { ageMonths, stepName } from '#engine/foundation/triangle/shape.ts';
import { selectFactors } from '../factors.ts';
import { sameAges } from '../interpolation.ts';
import type { Claims } from './claims.ts';
import type { ByRatio } from './schema.ts';

export interface RatioOrigin {
  origin: string;
  toDate: number;
  /** To paid claims. */
  latestRatio: number | null;
  ultimateRatio: number;
  source: 'developed' | 'typed' | 'average';
  /** Of the exposure that has been earned. */
  ultimate: number;
}

export interface RatioWorking {
  origins: RatioOrigin[];
  factors: { months: string; factor: number }[];
}

/** The triangle's cumulative rows, by origin of the paid claims. */
function alignedRows(triangle: Triangle, { paid: { losses }, triangle: { valuationDate } }: Claims): Row[] {
  const own = lossesOf(triangle, { mayFall: true });
  if (valuationDate && triangle.valuationDate && triangle.valuationDate !== valuationDate)
    refuse([], `is valued at ${dateText(triangle.valuationDate)}, but the claims at ${dateText(valuationDate)}`);
  if (!sameAges(own, losses))
    refuse([], `starts at ages ${stepName(own, 0)} months, but the claims at ${stepName(losses, 0)}`);
  const stray = own.labels.filter((label) => !losses.labels.includes(label));
  if (stray.length) refuse([], `origin ${listText(stray, 4)} is not in the claims triangle`);
  return losses.origins.map(({ age, row: paid }, i) => {
    const { row } = own.origins[own.labels.indexOf(losses.labels[i])] ?? refuse([], `lacks origin ${losses.labels[i]}`);
    if (row.length !== paid.length)
      refuse([], `origin ${losses.labels[i]} must end at ${ageMonths(losses, age)} months, as its claims do`);
    return row;
  });
}

/** A ratio does not grow from nothing as an amount does: a short period is read on a straight line, and the first not at all. */
function developed({ row, age, elapsed }: Origin, factors: number[]): number | null {
  const latest = row[age] ?? null;
  if (latest === null || (age === 0 && elapsed < 1)) return null;
  const rest = elapsed < 1 ? ratio(factors[age - 1], 1 + (factors[age - 1] - 1) * elapsed) : 1;
  return rest === null ? null : latest * rest * product(factors.slice(age));
}

function fromTriangle(
  rows: Row[],
  { lastN, tail = 1, ultimateRatios = [] }: ByRatio,
  { paid: { losses }, origins: claims }: Claims,
): { working: RatioWorking; warnings: Warning[] } {
  checkDistinct(
    ultimateRatios.map(({ origin }) => `origin index ${origin}`),
    (k) => ['ultimateRatios', k, 'origin'],
  );
  ultimateRatios.forEach(
    ({ origin }, k) =>
      claims[origin] ?? refuse(['ultimateRatios', k, 'origin'], `there is no origin at index ${origin}`),
  );
  const ratios: Losses = {
    ...losses,
    origins: losses.origins.map((own, i) => ({ ...own, row: own.row.map((paid, age) => ratio(rows[i][age], paid)) })),
  };
  const steps = selectFactors(ratios, { lastN });
  const factors = [...steps.map(({ factor }) => factor), tail];
  const typed = new Map(ultimateRatios.map((own) => [own.origin, own.ratio]));
  const found = ratios.origins.map((own, i) => typed.get(i) ?? developed(own, factors));
  const average = ratio(
    sumBy(claims, ({ ultimate }, i) => (found[i] ?? 0) * ultimate),
    sumBy(claims, ({ ultimate }, i) => (found[i] === null ? 0 : ultimate)),
  );
  const origins = claims.map(({ origin, ultimate, unexpired }, i): RatioOrigin => {
    const ultimateRatio = found[i] ?? average ?? refuse(['triangle'], 'no origin has a ratio to paid claims: type one');
    return {
      origin,
      toDate: rows[i].at(-1) ?? 0,
      latestRatio: ratios.origins[i].row.at(-1) ?? null,
      ultimateRatio,
      source: typed.has(i) ? 'typed' : found[i] === null ? 'average' : 'developed',
      ultimate: ultimateRatio * (ultimate - unexpired),
    };
  });
  const open = (test: (own: RatioOrigin) => boolean): string =>
    listText(
      origins.filter((own, i) => claims[i].outstanding !== 0 && test(own)).map(({ origin }) => origin),
      4,
    );
  const averaged = open(({ source }) => source === 'average');
  const bare = open(({ source, toDate }) => source === 'developed' && toDate === 0);
  return {
    working: {
      origins,
      factors: factors.map((factor, age) => ({ months: steps[age] ? stepName(losses, age) : 'Tail', factor })),
    },
    warnings: present([
      averaged !== '' &&
        checkThis(
          `origin ${averaged} has no paid claims or no full period yet, and takes the others’ ultimate ratio, ${percentText(Number(average?.toFixed(4)))}.`,
        ),
      bare !== '' &&
        checkThis(
          `origin ${bare} has none to date, so none are projected. Type its ultimate ratio if some are expected.`,
        ),
    ]),
  };
}

/** Friedland's ratio approach: the ratio to paid claims is developed, and applied to the selected ultimate. Amounts are those still to come. */
export function byRatio(
  given: ByRatio,
  claims: Claims,
): { amounts: number[]; working?: RatioWorking; warnings: Warning[] } {
  const { triangle, ratio: typed } = given;
  if (triangle && typed === undefined) {
    const { working, warnings } = fromTriangle(
      within(['triangle'], () => alignedRows(triangle, claims)),
      given,
      claims,
    );
    return { amounts: working.origins.map(({ ultimate, toDate }) => ultimate - toDate), working, warnings };
  }
  if (triangle || typed === undefined) refuse(['ratio'], 'give either a triangle or a typed ratio');
  if (given.ultimateRatios?.length) refuse(['ultimateRatios'], 'need a triangle, for the amounts to date');
  return { amounts: claims.origins.map(({ outstanding }) => typed * outstanding), warnings: [] };
}
