import { openClose } from '#main/services/company/opening.ts';
import { planOf } from '#main/services/company/plan.ts';
import { currentRun } from '#main/services/company/sign-off.ts';
import { standingClose } from '#main/services/company/standing.ts';
import { evaluated } from '#test/support.ts';

/** The share of an accident year that is paid by an age in months, where claims are paid after an exponential delay. */
function paidBy(months) {
  const waiting = (age) => (age > 0 ? 15 * (1 - Math.exp(-age / 15)) : 0);
  return (Math.min(months, 12) - waiting(months) + waiting(months - 12)) / 12;
}

/** A book without noise since 2015, of 1,000 a year, at the end of a quarter. */
export function triangleAt(valuationDate, firstAge = 12) {
  const [year, month] = valuationDate.split('-').map(Number);
  const values = Array.from({ length: year - 2014 }, (_, i) => {
    const age = 12 * (year - 2015 - i) + month;
    return Array.from(
      { length: Math.max(0, Math.ceil((age - firstAge) / 12)) + 1 },
      (_, k) => 1000 * paidBy(Math.min(age, firstAge + 12 * k)),
    );
  });
  return { values, firstPeriod: '2015-01', firstAge, valuationDate };
}

export const offered = (triangle, ...names) => names.map((name) => ({ name, folder: '', triangle }));

export async function planned(store, triangles, prior?, choices = {}) {
  return planOf(store, triangles, choices, prior && (await standingClose(store, prior)).input);
}

export async function opened(store, triangles, prior?) {
  const plan = await planned(store, triangles, prior);
  const priorRun = prior && (await currentRun(store, prior, evaluated));
  return openClose(store, plan, { company: { name: 'Insurer', currency: 'EUR', unit: 'units' }, note: '', priorRun });
}
