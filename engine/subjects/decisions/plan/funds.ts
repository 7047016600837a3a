import { sum } from '#engine/foundation/numerics/arrays.ts';
import { findRoot } from '#engine/foundation/numerics/solve.ts';
import { type Items, tiersOf } from '../../solvency/position/balance-sheet.ts';
import { type DeferredTax, eligibleFunds, taxAbsorption, taxAfter } from '../../solvency/standard-formula/tiers.ts';

// A year's tax, dividend and ratio. The plan's own path, its stresses and every simulated path share them.

/** What the company has at a year's end. */
export interface Funds {
  /** Of assets over liabilities, before deferred taxes and after dividends. */
  excess: number;
  /** Losses that no tax has yet been saved on. */
  carried: number;
}

/** What the ratio needs of a year's end besides the funds. */
export interface Requirement {
  /** The SCR before deferred taxes absorb any of it. */
  charge: number;
  addOn: number;
  deferredTax?: DeferredTax;
  items: Items;
}

export interface Policy {
  taxRate: number;
  payout: number;
  /** Absent if dividends are paid whatever the ratio. */
  floor?: number;
}

export interface Cover {
  ownFunds: number;
  scr: number;
}

/** Losses carried forward use up the deferred tax liability, which then absorbs less of the SCR. */
export function coverOf({ excess, carried }: Funds, { charge, addOn, deferredTax, items }: Requirement): Cover {
  const tax = deferredTax && taxAfter(deferredTax, -carried);
  const scr = charge - (tax ? taxAbsorption(tax, charge) : 0) + addOn;
  const tiers = tiersOf(items, excess + (tax ? tax.assets - tax.liabilities : 0), tax);
  return { ownFunds: sum(eligibleFunds(tiers, scr, 0).forScr), scr };
}

/** Takes a year's result into the funds, and gives its tax. */
export function earn(funds: Funds, result: number, { taxRate }: Policy): number {
  const tax = taxRate * Math.max(0, result - funds.carried);
  funds.carried = Math.max(0, funds.carried - result);
  funds.excess += result - tax;
  return tax;
}

/** Takes the dividend out of the funds, and gives it. */
export function distribute(funds: Funds, wanted: number, requirement: Requirement, { floor }: Policy): number {
  const before = funds.excess;
  const shortfall = (dividend: number): number => {
    const { ownFunds, scr } = coverOf({ excess: before - dividend, carried: funds.carried }, requirement);
    return (floor ?? 0) * scr - ownFunds;
  };
  let dividend = Math.max(0, wanted);
  const short = floor === undefined || dividend === 0 ? 0 : shortfall(dividend);
  // Own funds fall one for one, except where restricted tier 1 is limited by the rest.
  if (short > 0)
    dividend = requirement.items.restricted ? findRoot(shortfall, 0, dividend) : Math.max(0, dividend - short);
  funds.excess -= dividend;
  return dividend;
}

/** The sudden loss, before tax, that leaves this ratio. Nil where the ratio is under it already. */
export function lossTo(target: number, funds: Funds, requirement: Requirement): number {
  const shortfall = (loss: number): number => {
    const { ownFunds, scr } = coverOf({ excess: funds.excess - loss, carried: funds.carried + loss }, requirement);
    return target * scr - ownFunds;
  };
  const most = 2 * (Math.abs(funds.excess) + coverOf(funds, requirement).ownFunds);
  return shortfall(0) >= 0 ? 0 : findRoot(shortfall, 0, most);
}
