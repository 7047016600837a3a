import { refuse } from '#engine/foundation/documents/input-error.ts';
import { addSeries, clamp, last, ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { UNRATED } from '../solvency/constants.ts';
import { type AssetLine, CLASSES } from '../solvency/market/classes.ts';
import type { Holding } from '../solvency/market/schema.ts';
import { Assessment } from '../solvency/position/position.ts';
import { type LineProvisions, recoverableOf } from '../solvency/position/provisions.ts';
import { type Panel, panelOf } from '../solvency/position/reinsurers.ts';
import type { SolvencyInput } from '../solvency/position/schema.ts';
import type { Covered } from './covered.ts';
import type { Transfer } from './schema.ts';

// A solvency position's input on the day after a transfer.

/** Each year's recoveries go to the lines as that year's payments do, or else as their reserves do. */
function withRecoveries({ stated: { input }, lines }: Covered, recoveries: number[]): SolvencyInput {
  const partOf = (own: number[], amountOf: (payments: number[]) => number): number | null =>
    ratio(
      Math.max(0, amountOf(own)),
      sumBy(lines, ({ payments }) => Math.max(0, amountOf(payments))),
    );
  const books = input.close.lines.map((book) => {
    const own = lines.find(({ name }) => name === book.name)?.payments;
    if (!own) return book;
    const added = recoveries.map(
      (flow, k) => flow * (partOf(own, (payments) => payments[k] ?? 0) ?? partOf(own, sum) ?? 0),
    );
    return { ...book, ceded: addSeries([book.ceded, added]) };
  });
  return { ...input, close: { ...input.close, lines: books } };
}

const beforeDefault = (provisions: LineProvisions[]): number =>
  Math.max(
    0,
    sumBy(provisions, (own) => recoverableOf(own) + own.expectedDefault),
  );

/** It joins the panel with its share of the recoverables. */
function withReinsurer(
  input: SolvencyInput,
  before: LineProvisions[],
  reinsurer: Transfer['reinsurer'] = {},
): SolvencyInput {
  const { name = 'The cover’s reinsurer', creditQualityStep, collateral } = reinsurer;
  const kept = clamp(ratio(beforeDefault(before), beforeDefault(new Assessment(input).provisions)) ?? 1, 0, 1);
  const rating = creditQualityStep === undefined ? { probability: UNRATED.other } : { creditQualityStep };
  const others = panelOf(input).map((own) => ({ ...own, share: kept * own.share }));
  return { ...input, reinsurers: [...others, { name, share: 1 - kept, collateral, ...rating }] };
}

const LIQUID: AssetLine[] = ['cash', 'deposits', 'governmentBonds', 'corporateBonds'];
const valueOf = (holdings: Holding[]): number => sumBy(holdings, ({ value }) => value);
const isLiquid = (holding: Holding): boolean => LIQUID.includes(CLASSES[holding.class].line);

/** Cash and bonds are sold in proportion. If they fall short, every holding is. */
function withoutPremium(input: SolvencyInput, premium: number): SolvencyInput {
  const { holdings = [], balanceSheet } = input;
  const investments = holdings.length ? valueOf(holdings) : balanceSheet?.investments;
  if (investments === undefined || premium === 0) return input;
  if (premium > investments) refuse(['cover'], 'its premium is more than all the investments of the solvency position');
  if (balanceSheet && !holdings.length)
    return { ...input, balanceSheet: { ...balanceSheet, investments: investments - premium } };
  const isSold = valueOf(holdings.filter(isLiquid)) >= premium ? isLiquid : () => true;
  const kept = 1 - premium / valueOf(holdings.filter(isSold));
  const reduced = ({ value, cashFlows, collateral, ...rest }: Holding): Holding => ({
    ...rest,
    value: kept * value,
    cashFlows: cashFlows?.map((flow) => kept * flow),
    collateral: collateral && kept * collateral,
  });
  return { ...input, holdings: holdings.map((own) => (isSold(own) ? reduced(own) : own)) };
}

export function inputAfter(
  covered: Covered,
  recoveries: number[],
  premium: number,
  reinsurer: Transfer['reinsurer'],
): SolvencyInput {
  const ceding = withReinsurer(withRecoveries(covered, recoveries), covered.stated.position.provisions, reinsurer);
  return withoutPremium(ceding, premium);
}

/** The cover's reinsurer, which is the last, gives all the relief that the position did not have before. */
export function withRelief(input: SolvencyInput, before: number, after: number): SolvencyInput {
  const [panel, kept] = [panelOf(input), clamp(ratio(before, after) ?? 1, 0, 1)];
  const others = panel.slice(0, -1);
  const theirs = sumBy(others, ({ share }) => share);
  const reinsurers: Panel = [
    ...others.map((own) => ({ ...own, reliefShare: kept * (ratio(own.share, theirs) ?? 1 / others.length) })),
    { ...last(panel), reliefShare: 1 - kept },
  ];
  return { ...input, reinsurers };
}
