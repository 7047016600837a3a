import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkReaches, type Curve } from './curves.ts';
import { lastTime, type Payments, priced, spreadOf } from './pricing.ts';
import { type Holding, LONGEST_TERM } from './schema.ts';

/** A bond, loan or deposit, as payments that are worth its value at its spread. */
export interface Debt extends Payments {
  spread: number;
  duration: number;
  basis: 'cashFlows' | 'coupon' | 'duration';
}

/** In a leap year, so that every date has its own day. */
const DAYS_BEFORE = [0, 31, 60, 91, 121, 152, 182, 213, 244, 274, 305, 335];
const dayOf = (date: string): number => DAYS_BEFORE[Number(date.slice(5, 7)) - 1] + Number(date.slice(8));

/** In whole years and the part of a year between anniversaries, so that a coupon on the valuation date counts as paid. */
function yearsBetween(from: string, to: string): number {
  const years = Number(to.slice(0, 4)) - Number(from.slice(0, 4));
  return years + (dayOf(to) - dayOf(from)) / 366;
}

function termOf({ name, maturity, term }: Holding, row: number, valuationDate: string | undefined): number | undefined {
  if (maturity === undefined) return term;
  const path = ['holdings', row, 'maturity'];
  if (term !== undefined) refuse(path, 'give a date or the years to maturity, not both');
  const from = valuationDate ?? refuse(['valuationDate'], `is needed for the maturity of "${name}"`);
  const years = yearsBetween(from, maturity);
  if (years > LONGEST_TERM)
    refuse(path, `is over ${LONGEST_TERM} years away: for a perpetual bond, give only a duration`);
  return years >= 0 ? years : refuse(path, `"${name}" matured before the valuation date`);
}

function fromCashFlows(holding: Holding, amounts: number[], row: number, curve: Curve): Debt {
  const path = ['holdings', row, 'cashFlows'];
  if (amounts.some((amount) => amount < 0)) refuse(path, 'cannot be negative');
  const payments = { first: 1, amounts };
  checkReaches(curve, lastTime(payments), `"${holding.name}"`);
  const spread =
    spreadOf(payments, curve.discounts, holding.value) ??
    refuse(path, `cannot be worth the value of "${holding.name}": give both in the same currency and unit`);
  const duration = holding.duration ?? priced(payments, curve.discounts, spread).duration;
  return { first: 1, amounts, spread, duration, basis: 'cashFlows' };
}

export function debtOf(holding: Holding, row: number, curve: Curve, valuationDate: string | undefined): Debt {
  const { name, value, cashFlows, coupon, duration } = holding;
  if (cashFlows?.length) return fromCashFlows(holding, cashFlows, row, curve);
  const term = coupon === undefined ? undefined : termOf(holding, row, valuationDate);
  const end =
    term ??
    duration ??
    refuse(['holdings', row, 'duration'], `is needed for "${name}", or else its cash flows, or a coupon and maturity`);
  checkReaches(curve, end, `"${name}"`);
  const count = Math.max(1, Math.ceil(term ?? 1));
  const amounts = new Array<number>(count).fill(coupon ?? 0);
  amounts[count - 1] += 1;
  const first = end - (count - 1);
  // Without a nominal amount the price tells nothing of the spread, so the payments are scaled to the value.
  const unit = priced({ first, amounts }, curve.discounts, 0);
  const scale = value / unit.value;
  for (let k = 0; k < count; k++) amounts[k] *= scale;
  return {
    first,
    amounts,
    spread: 0,
    duration: duration ?? unit.duration,
    basis: term === undefined ? 'duration' : 'coupon',
  };
}
