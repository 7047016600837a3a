import { discountFactors } from '#engine/foundation/curves/discounting.ts';
import { checkDistinct, refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { amountText, listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { addSeries, range, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { pow } from '#engine/foundation/numerics/elementary.ts';
import type { Segment } from '#engine/foundation/segments/segments.ts';
import { positionOf, type Stated } from '../solvency/position/linked.ts';
import { paymentsOf } from './payments.ts';
import type { Transfer } from './schema.ts';

// The lines of a solvency position that a transfer covers, and what they lend to it.

/** By how much the transfer's reserve may differ from the position's. */
const DIFFERENCE = { warned: 0.02, refused: 0.25 };

export interface CoveredLine {
  name: string;
  segment: Segment;
  /** By future year, after the reinsurance that is in place. */
  payments: number[];
}

export interface Covered {
  stated: Stated;
  lines: CoveredLine[];
  /** Net and undiscounted. */
  reserve: number;
}

export function coveredOf({ solvency, covered, currency }: Transfer): Covered | undefined {
  if (!solvency) return covered?.length ? refuse(['solvency'], 'is needed for the lines covered') : undefined;
  const stated = positionOf(solvency, currency);
  const all = stated.position.provisions.map(({ segment, line: { name, book } }) => ({
    name,
    segment,
    payments: addSeries([book.gross, book.ceded.map((flow) => -flow)]),
  }));
  const names = (covered?.length ? covered : all).map(({ name }) => name);
  checkDistinct(names, (k) => ['covered', k, 'name']);
  const lines = names.map(
    (name, k) =>
      all.find((line) => line.name === name) ??
      refuse(
        ['covered', k, 'name'],
        `the position has no line “${name}”, only ${listText(
          all.map((own) => own.name),
          12,
        )}`,
      ),
  );
  const reserve = sumBy(lines, ({ payments }) => sum(payments));
  if (reserve <= 0) refuse(['covered'], 'these lines have no net reserve to cover');
  return { stated, lines, reserve };
}

/** The lines share one factor, so their σ are averaged. */
function standardCv({ stated: { input, rules }, lines }: Covered): number {
  const sigmaOf = (segment: Segment): number =>
    input.parameters?.find((own) => own.segment === segment)?.reserveSigma ??
    rules.regime.sigma.value[segment].reserve / 100;
  const weightOf = ({ payments }: CoveredLine): number => Math.max(0, sum(payments));
  return sumBy(lines, (line) => weightOf(line) * sigmaOf(line.segment)) / sumBy(lines, weightOf);
}

const hasOwnPayments = ({ book, pattern }: Transfer): boolean => Boolean(book ?? pattern);

/** With the position's payments and curve, where the transfer has none of its own. */
export function completed(transfer: Transfer, covered?: Covered): Transfer {
  if (transfer.reserveCv !== undefined && (!covered || hasOwnPayments(transfer)))
    refuse(
      ['reserveCv'],
      'is only for lines covered from a solvency position. A real book brings its own CV, so leave it blank',
    );
  if (!covered && !hasOwnPayments(transfer) && !transfer.expectedClaims)
    refuse(['solvency'], 'choose one, or give the payments as a real book or as a stylised one');
  if (!covered) return transfer;
  const { spotRates, timing } = covered.stated.input;
  const origins = covered.lines.map(({ name, payments }) => ({ origin: name, payments }));
  const own = hasOwnPayments(transfer)
    ? transfer
    : {
        ...transfer,
        timing: transfer.timing ?? timing,
        book: { origins, cv: transfer.reserveCv ?? standardCv(covered) },
      };
  if (own.discount.force !== undefined || own.discount.spotRates) return own;
  // The position extends a short curve, and a slower scenario may need all of that.
  const slowest = Math.min(1, ...(own.scenarios ?? []).map(({ speed = 1 }) => speed), own.speed);
  const years = addSeries(paymentsOf({ ...own, speed: slowest }).map(({ payments }) => payments)).length;
  const times = range(Math.max(years, spotRates.length)).map((k) => k + 1);
  const extended = discountFactors(spotRates, times, true).map(
    (factor, k) => spotRates[k] ?? pow(factor, -1 / times[k]) - 1,
  );
  return { ...own, discount: { ...own.discount, spotRates: extended } };
}

/** Refuses a cover that was priced on quite another reserve. `expected` is the transfer's own, undiscounted. */
export function agreementOf(transfer: Transfer, covered: Covered, expected: number): Warning[] {
  const { lines, reserve } = covered;
  const difference = Math.abs(expected / reserve - 1);
  const both = `transfer’s payments come to ${amountText(Math.round(expected))}, and the position’s net reserve for ${listText(lines.map(({ name }) => name))} is ${amountText(Math.round(reserve))}`;
  if (difference > DIFFERENCE.refused)
    refuse(
      ['covered'],
      `the ${both}. Choose the lines that are covered, or remove the transfer’s own payments and inflation to take the position’s`,
    );
  return present([
    difference > DIFFERENCE.warned &&
      checkThis(
        `The ${both}. The recoveries rest on the first, and the provisions on the second.`,
        'Solvency ratio',
        'Ratio after',
      ),
    !hasOwnPayments(transfer) &&
      transfer.reserveCv === undefined &&
      checkThis(
        `The reserve CV is the standard formula’s ${percentText(Math.round(1e4 * standardCv(covered)) / 1e4)}, which is for one year and for the market. Give the lines’ own, to the end of their run-off.`,
        'Premium at',
      ),
  ]);
}
