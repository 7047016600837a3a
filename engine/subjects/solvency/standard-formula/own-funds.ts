import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { amountText, listText } from '#engine/foundation/exhibits/format.ts';
import { largest, range, ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { aggregate } from '#engine/foundation/numerics/correlation.ts';
import { SEGMENT_NAMES, segmentCorrelation } from '#engine/foundation/segments/segments.ts';
import { type Regime, REGIMES } from '../regimes.ts';
import { capitalCosts } from '../risk-margin.ts';
import type { FormulaInput } from './schema.ts';

type Provision = NonNullable<FormulaInput['provisions']>[number];

export interface OwnFunds {
  ownFunds: number | null;
  /** Of the whole portfolio. Null without technical provisions. */
  riskMargin: number | null;
}

/** A margin that has been typed over its run's keeps the shape of that run's capital. */
function discountedScrsOf({ summary: { riskMargin, capital } }: Provision): number[] | undefined {
  const scale = capital && ratio(riskMargin, sum(capitalCosts(capital.discountedScrs, REGIMES[capital.regime])));
  return typeof scale === 'number' ? capital?.discountedScrs.map((scr) => scale * scr) : undefined;
}

const typedMargins = (provisions: Provision[]): Provision[] =>
  provisions.filter((row) => row.summary.riskMargin > 0 && !discountedScrsOf(row));

/**
 * Art. 37 has one margin for the portfolio: each year's SCRs are joined as in Annex IV. A margin without its capital
 * is taken to be under the `stated` regime. It is added, and follows only the cost of capital.
 */
function portfolioMargin(provisions: Provision[], regime: Regime, stated: Regime): number {
  const paths = provisions.map((row) => discountedScrsOf(row) ?? []);
  const correlation = segmentCorrelation(provisions.map(({ segment }) => segment));
  const joined = range(largest(paths.map(({ length }) => length))).map((t) =>
    aggregate(
      paths.map((path) => path[t] ?? 0),
      correlation,
    ),
  );
  const typed = sumBy(typedMargins(provisions), ({ summary }) => summary.riskMargin);
  return sum(capitalCosts(joined, regime)) + typed * (regime.costOfCapital.value / stated.costOfCapital.value);
}

function fromAssets(
  { assets, otherLiabilities, provisions = [], segments }: FormulaInput,
  margin: number,
): number | null {
  if (assets === undefined) return null;
  const lacking = segments.filter(
    ({ segment, reserveVolume }) => reserveVolume && !provisions.some((own) => own.segment === segment),
  );
  if (lacking.length)
    refuse(
      ['assets'],
      `own funds from assets need the technical provisions of ${listText(lacking.map(({ segment }) => SEGMENT_NAMES[segment]))}: add them, or enter own funds`,
    );
  return assets - otherLiabilities - sumBy(provisions, ({ summary }) => summary.netBestEstimate) - margin;
}

export function marginsDiffer(a: Regime, b: Regime): boolean {
  return a.costOfCapital.value !== b.costOfCapital.value || a.taper.value.yearly !== b.taper.value.yearly;
}

function changeWarnings({ provisions = [], segments }: FormulaInput, regime: Regime, stated: Regime): Warning[] {
  const names = (rows: Pick<Provision, 'segment'>[]): string =>
    listText([...new Set(rows.map(({ segment }) => SEGMENT_NAMES[segment]))]);
  const unknown = segments.filter(
    ({ segment, reserveVolume }) => reserveVolume && !provisions.some((own) => own.segment === segment),
  );
  const typed = regime.taper.value.yearly === stated.taper.value.yearly ? [] : typedMargins(provisions);
  const remedy = 'Take the provisions from a technical provisions run.';
  return present([
    (unknown.length > 0 || provisions.length === 0) &&
      `own funds still hold the ${stated.name} risk margin${provisions.length ? ` of ${names(unknown)}` : ''}. ${remedy}`,
    typed.length > 0 &&
      `the risk margin of ${names(typed)} follows the cost of capital, but not the yearly taper. ${remedy}`,
  ]).map((text) => checkThis(text, 'Under'));
}

function joiningNotes({ provisions = [], ownFunds }: FormulaInput, margin: number): Warning[] {
  const added = sumBy(provisions, ({ summary }) => summary.riskMargin);
  if (ownFunds !== undefined) return [];
  return present([
    Math.abs(added - margin) > 1e-9 * added &&
      `The portfolio’s risk margin is ${amountText(margin)} (Art. 37), where the provisions’ own add up to ${amountText(added)}.`,
    typedMargins(provisions).length > 0 &&
      new Set(provisions.map(({ segment }) => segment)).size > 1 &&
      'A typed risk margin is added in full. One from a technical provisions run is diversified with the other segments’ (Art. 37).',
  ]).map(noteThat);
}

/** Entered own funds are those of the `stated` regime. Under another, they move with the risk margin, before tax. */
export function ownFundsOf(input: FormulaInput, regime: Regime, stated: Regime, warnings: Warning[]): OwnFunds {
  const { provisions = [] } = input;
  const [margin, statedMargin] = [regime, stated].map((rules) =>
    provisions.length ? portfolioMargin(provisions, rules, stated) : 0,
  );
  const ownFunds = input.ownFunds === undefined ? fromAssets(input, margin) : input.ownFunds + (statedMargin - margin);
  if (ownFunds !== null && regime === stated) warnings.push(...joiningNotes(input, margin));
  if (ownFunds !== null && marginsDiffer(regime, stated)) warnings.push(...changeWarnings(input, regime, stated));
  return { ownFunds, riskMargin: provisions.length ? margin : null };
}
