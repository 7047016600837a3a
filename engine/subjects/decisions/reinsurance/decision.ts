import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { totalsOf } from '#engine/foundation/numerics/arrays.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import type { RatioBasis } from '../../solvency/position/caveats.ts';
import { positionOf, type Stated } from '../../solvency/position/linked.ts';
import { Assessment, type Position } from '../../solvency/position/position.ts';
import { checkBook } from '../../underwriting/portfolio/plan.ts';
import { type PremiumRisk, premiumRisk } from '../../underwriting/portfolio/premium-risk.ts';
import { type Bearer, bearersOf } from './bearers.ts';
import { coverWarnings } from './cover-warnings.ts';
import { historyOf, type Proposal } from './history.ts';
import { businessOf, outlookOf, renewedLines } from './renewal.ts';
import { portfolioOf, programmeIndex, type ReinsuranceInput } from './schema.ts';

export interface Standing {
  scr: number;
  ownFunds: number | null;
  solvencyRatio: number | null;
  premiumReserve: number;
  catastrophe: number;
  counterpartyDefault: number;
}

export interface Programme {
  name: string;
  cededPremium: number;
  commission: number;
  recoveries: number;
  netCost: number;
  /** By the standard formula, where there is a position, once last year's net premium is no floor under premium risk. */
  standing?: Standing;
  /** With that floor. */
  atRenewal?: Standing;
  /** Of the standard formula's SCR, or without a position of the model's. */
  relief: number;
  costOfRelief: number | null;
  /** The cost of the capital that it saves, less its net cost. */
  valueAdded: number;
}

export interface Decision extends PremiumRisk, Partial<RatioBasis> {
  valuationDate?: string;
  /** The position as the close has it. */
  stated?: Standing;
  /** Gross first. */
  programmes: Programme[];
  bearers: Bearer[];
  /** The position's lines that the portfolio leaves out, which keep their present treaties. */
  absent: string[];
  history: Proposal[];
}

/** Beyond these, the portfolio and the position do not describe one company. */
const APART = { premium: 0.1, scr: 0.05 };

const CHARGES = { premiumReserve: 'premium and reserve', catastrophe: 'catastrophe', counterpartyDefault: 'default' };

/** Less is likely to be a fraction typed as a percentage. */
const LEAST_EXPENSES = 0.02;

function standingOf({ formula, charges }: Position): Standing {
  const { scr, ownFunds, solvencyRatio, nonLife, counterpartyDefault } = formula;
  return {
    scr,
    ownFunds,
    solvencyRatio,
    premiumReserve: nonLife.premiumReserve.scr,
    catastrophe: charges.catastrophe,
    counterpartyDefault: counterpartyDefault.scr,
  };
}

export function checkDecision(input: ReinsuranceInput): void {
  checkBook(input);
  for (const key of ['expiring', 'chosen'] as const)
    if (input[key] !== undefined) programmeIndex(input, input[key], [key]);
}

export function expenseWarnings({ lines }: ReinsuranceInput): Warning[] {
  const names = lines
    .filter(
      ({ expenseRatio, expenses }) =>
        (expenseRatio ?? expenses.management.ratio + expenses.acquisition.ratio) < LEAST_EXPENSES,
    )
    .map(({ name }) => name);
  return names.length
    ? [
        checkThis(
          `No expenses, or under ${percentText(LEAST_EXPENSES)}, are given for ${listText(names)}. Every result is too good by what is left out.`,
          'Expected result',
          'Loss',
        ),
      ]
    : [];
}

const absentLines = ({ lines }: ReinsuranceInput, { position }: Stated): string[] =>
  position.provisions.flatMap(({ line }) =>
    line.nextYear > 0 && !lines.some(({ name }) => name === line.name) ? line.name : [],
  );

/** The charge in which two standings differ most. */
function widestGap(own: Standing, other: Standing): string {
  const gap = (key: keyof typeof CHARGES): number => Math.abs(own[key] - other[key]);
  return CHARGES[(Object.keys(CHARGES) as (keyof typeof CHARGES)[]).reduce((a, b) => (gap(b) > gap(a) ? b : a))];
}

function positionWarnings(
  input: ReinsuranceInput,
  stated: Stated,
  risk: PremiumRisk,
  programmes: Programme[],
): Warning[] {
  const lines = renewedLines(input, stated);
  const names = (own: { name: string }[]): string => listText(own.map(({ name }) => name));
  const unlike = lines.filter(
    ({ nextYear }, l) => Math.abs(risk.gross.lines[l].netPremium - nextYear) > APART.premium * nextYear,
  );
  const absent = absentLines(input, stated);
  const [expiring, { scr }] = [
    programmes.find(({ name }) => name === input.expiring)?.atRenewal,
    stated.position.formula,
  ];
  return present([
    ...stated.warnings,
    expiring &&
      Math.abs(expiring.scr - scr) > APART.scr * scr &&
      checkThis(
        `On the day of renewal, the expiring programme’s SCR is ${percentText(Number((expiring.scr / scr).toFixed(2)))} of the solvency position’s. One of them has covers that the other lacks, and they differ most in ${widestGap(expiring, standingOf(stated.position))} risk.`,
        'Solvency ratio',
        'SCR, standard formula',
      ),
    ...coverWarnings(input, stated),
    unlike.length > 0 &&
      checkThis(
        `The premium of ${names(unlike)} is over 10% from the solvency position’s next 12 months, on which the SCR is based.`,
        'SCR, standard formula',
      ),
    absent.length > 0 &&
      noteThat(`The portfolio leaves out ${listText(absent)}. The SCR has them under their present treaties.`),
    stated.input.typed?.catastrophe !== undefined &&
      checkThis('The position’s catastrophe charge is typed, so no programme changes it.', 'SCR, standard formula'),
  ]);
}

export async function decide(input: ReinsuranceInput, runner: Runner): Promise<Decision> {
  checkDecision(input);
  const stated = input.solvency && positionOf(input.solvency, input.currency);
  const lines = stated ? renewedLines(input, stated) : [];
  const risk = await premiumRisk(portfolioOf(input), runner);
  const all = [risk.gross, ...risk.strategies];
  const assessed = (waivesFloor?: boolean): (Standing | undefined)[] =>
    all.map((_, index) => {
      if (!stated) return undefined;
      const outlook = { ...outlookOf(risk, input, stated, index), waivesFloor, market: stated.position.market };
      return standingOf(new Assessment(stated.input, outlook).under(stated.rules, stated.position));
    });
  const [standings, atRenewal] = [assessed(true), assessed(input.limitsPremium)];
  const capital = all.map(({ total }, index) => standings[index]?.scr ?? total.scr[0]);
  const programmes = all.map(({ name }, index): Programme => {
    const { cededPremium, commission, recoveries } = totalsOf(businessOf(risk, input, index));
    const [netCost, relief] = [cededPremium - commission - recoveries, capital[0] - capital[index]];
    return {
      name,
      cededPremium,
      commission,
      recoveries,
      netCost,
      standing: standings[index],
      atRenewal: atRenewal[index],
      relief,
      costOfRelief: relief > 0 ? netCost / relief : null,
      valueAdded: input.costOfCapital * relief - netCost,
    };
  });
  return {
    ...risk,
    valuationDate: stated?.input.close.valuationDate,
    regime: stated?.rules.regime.name,
    caveats: stated?.caveats,
    stated: stated && standingOf(stated.position),
    programmes,
    bearers: stated ? bearersOf(input, stated) : [],
    absent: stated ? absentLines(input, stated) : [],
    history: lines.map(({ book, given }) => historyOf(book, given.nextYear)),
    warnings: [
      ...expenseWarnings(input),
      ...(stated
        ? positionWarnings(input, stated, risk, programmes)
        : [noteThat('No solvency position is linked, so capital is the model’s own, and there is no solvency ratio.')]),
      ...risk.warnings,
    ],
  };
}
