import { last, totalsOf } from '#engine/foundation/numerics/arrays.ts';
import type { Market } from '../../solvency/market/market.ts';
import type { Stated } from '../../solvency/position/linked.ts';
import type { Outlook } from '../../solvency/position/outlook.ts';
import { Assessment, type Position, type Rules, rulesOf } from '../../solvency/position/position.ts';
import type { SolvencyInput } from '../../solvency/position/schema.ts';
import { type RegimeName, regimeOf, regimeOn } from '../../solvency/regimes.ts';
import type { Business } from '../reinsurance/renewal.ts';
import { type Assumptions, expectedReturnOf } from './assumptions.ts';
import { prepaidOf, reserveOf, rolledForward } from './books.ts';
import { type Cover, coverOf, distribute, earn, type Funds, type Policy, type Requirement } from './funds.ts';
import type { PlanInput, Stress } from './schema.ts';

// The plan without chance: each year's balance sheet is drawn up, and its SCR worked out by the standard formula.

export interface Setting {
  plan: PlanInput;
  stated: Stated;
  business: Business[];
  outlook: Outlook;
  assumptions: Assumptions;
  policy: Policy;
}

/** A stress, with its bad year as an amount among the other losses. */
export type Shock = Omit<Stress, 'name' | 'returnPeriod'>;

export interface Accounts {
  premium: number;
  netPremium: number;
  underwriting: number;
  investment: number;
  /** The change of discounting, of the risk margin and of the profit in unexpired cover. */
  valuation: number;
  other: number;
  tax: number;
  dividend: number;
  newCapital: number;
}

/** Before tax. */
export const resultOf = ({ underwriting, investment, valuation, other }: Accounts): number =>
  underwriting + investment + valuation + other;

export interface YearEnd extends Cover {
  date: string;
  regime: RegimeName;
  /** After the dividend. */
  investments: number;
  /** Net, with the risk margin. */
  provisions: number;
  bestEstimate: number;
  reserve: number;
  mcr: number;
  charges: Record<'market' | 'default' | 'premiumReserve' | 'catastrophe' | 'health' | 'operational', number>;
  funds: Funds;
  requirement: Requirement;
  /** Of the year that it ends. */
  accounts?: Accounts;
}

export function sizesOf({ years, growth, changes }: PlanInput): number[] {
  const sizes = [1];
  for (let year = 2; year <= years + 1; year++)
    sizes.push(last(sizes) * (1 + (changes?.find((own) => own.year === year)?.growth ?? growth)));
  return sizes;
}

/** Rules that were chosen against the date are kept. Otherwise each year has those in force. */
function rulesOn(date: string, { input, rules }: Stated): Rules {
  const followsDate = rules.regime.name === regimeOn(input.close.valuationDate);
  return followsDate ? rulesOf(regimeOf({ valuationDate: date }).regime, date) : rules;
}

/** The same mix of assets, at another size. */
function resized(market: Market, factor: number): Market {
  const assets = Object.fromEntries(
    Object.entries(market.assets).map(([line, value]) => [line, factor * value]),
  ) as Market['assets'];
  return {
    ...market,
    scr: factor * market.scr,
    assets,
    cash: market.cash.map((bank) => ({ ...bank, value: factor * bank.value })),
  };
}

const bestEstimateOf = ({ balanceSheet }: Position): number => balanceSheet.bestEstimate - balanceSheet.recoverables;
const provisionsIn = (position: Position): number => bestEstimateOf(position) + position.balanceSheet.riskMargin;
const linesIn = ({ provisions }: Position) => provisions.map(({ line }) => line);

function requirementOf(
  { formula }: Position,
  { balanceSheet, deferredTax, capitalAddOn = 0 }: SolvencyInput,
): Requirement {
  return {
    charge: formula.bscr + formula.operational.scr,
    addOn: capitalAddOn,
    deferredTax,
    items: { ...balanceSheet, dividends: 0 },
  };
}

function yearEndOf(position: Position, input: SolvencyInput, funds: Funds, investments: number): YearEnd {
  const [requirement, { market, catastrophe }] = [requirementOf(position, input), position.charges];
  const { mcr, counterpartyDefault, nonLife, health, operational } = position.formula;
  return {
    date: input.close.valuationDate,
    regime: position.formula.regime,
    investments,
    provisions: provisionsIn(position),
    bestEstimate: bestEstimateOf(position),
    reserve: reserveOf(linesIn(position)),
    mcr,
    charges: {
      market,
      default: counterpartyDefault.scr,
      premiumReserve: nonLife.premiumReserve.scr,
      catastrophe,
      health: health.scr,
      operational: operational.scr,
    },
    funds: { ...funds },
    requirement,
    ...coverOf(funds, requirement),
  };
}

export class Projector {
  private readonly setting: Setting;
  private readonly markets = new Map<RegimeName, Market | undefined>();

  constructor(setting: Setting) {
    this.setting = setting;
  }

  /** From the close, which is the first. */
  path({ lossRatio = 0, reserves = 0, equities = 0, rates = 0, loss = 0 }: Shock = {}): YearEnd[] {
    const { plan, stated, business, assumptions, policy } = this.setting;
    const [sizes, total, opening] = [sizesOf(plan), totalsOf(business), linesIn(stated.position)];
    const { equityShare, bondDuration, liabilityDuration } = assumptions;
    const declared = stated.input.balanceSheet?.dividends ?? 0;
    const funds = { excess: stated.position.balanceSheet.beforeTax - declared, carried: 0 };
    let { input, position } = stated;
    const ends = [yearEndOf(position, input, funds, (position.balanceSheet.investments ?? 0) - declared)];
    for (let year = 1; year <= plan.years; year++) {
      const [before, isFirst, ended] = [last(ends), year === 1, sizes[year - 1]];
      const {
        lossRatio: worse = 0,
        dividend: typed,
        newCapital = 0,
      } = plan.changes?.find((own) => own.year === year) ?? {};
      const prepaid = prepaidOf(linesIn(position), business);
      input = rolledForward(input, opening, business, { ended, next: sizes[year] }, isFirst ? 1 + reserves : 1);
      position = this.assess(input, before.investments, sizes[year]);
      const netPremium = ended * (total.premium - total.cededPremium);
      const underwriting =
        netPremium * (1 - worse - lossRatio) +
        ended * (total.commission + total.recoveries - total.claims - total.expenses) -
        (isFirst ? loss + reserves * before.reserve : 0);
      const flow =
        underwriting -
        plan.otherExpenses +
        reserveOf(linesIn(position)) -
        before.reserve +
        prepaidOf(linesIn(position), business) -
        prepaid;
      const bonds = (1 - equityShare) * before.investments;
      const moved = isFirst
        ? equities * equityShare * before.investments -
          rates * (bonds * bondDuration - before.bestEstimate * liabilityDuration)
        : rates * (bonds - before.bestEstimate);
      const investment = expectedReturnOf(assumptions) * (before.investments + flow / 2) + moved;
      const result = flow + investment - (provisionsIn(position) - before.provisions);
      const tax = earn(funds, result, policy);
      funds.excess += newCapital;
      const held = before.investments + flow + investment - tax + newCapital;
      // A dividend is foreseeable at the year's end, and paid after it.
      position = this.assess(input, held, sizes[year]);
      const dividend = distribute(
        funds,
        typed ?? policy.payout * (result - tax),
        requirementOf(position, input),
        policy,
      );
      const valuation = result - underwriting - investment + plan.otherExpenses;
      const accounts = {
        premium: ended * total.premium,
        netPremium,
        underwriting,
        investment,
        valuation,
        other: -plan.otherExpenses,
        tax,
        dividend,
        newCapital,
      };
      ends.push({ ...yearEndOf(position, input, funds, held - dividend), accounts });
    }
    return ends;
  }

  private assess(input: SolvencyInput, investments: number, size: number): Position {
    const { stated, outlook } = this.setting;
    const rules = rulesOn(input.close.valuationDate, stated);
    if (!this.markets.has(rules.regime.name))
      this.markets.set(rules.regime.name, new Assessment(stated.input).under(rules, stated.position).market);
    const market = this.markets.get(rules.regime.name);
    const factor = Math.max(0, investments) / (stated.position.balanceSheet.investments || 1);
    const typed = { ...input.typed, market: input.typed?.market && factor * input.typed.market };
    return new Assessment(
      { ...input, typed },
      { ...outlook, catastropheScale: size, market: market && resized(market, factor) },
    ).under(rules);
  }
}
