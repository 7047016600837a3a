import { checkDistinct, required, within } from '#engine/foundation/documents/input-error.ts';
import { checkCorrelation } from '#engine/foundation/numerics/correlation.ts';
import type { Copula } from '#engine/foundation/simulation/copula.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { addCumulants } from '../claims/cumulants.ts';
import { type EventTable, eventTableOf } from '../lines/events.ts';
import { isCounted, type Line, nextYear } from '../lines/line.ts';
import type { Treaty } from '../treaties/schema.ts';
import { isLayer, type Step } from '../treaties/steps.ts';
import { Tables } from '../treaties/tables.ts';
import { inForce } from '../treaties/terms.ts';
import type { PremiumParameters } from './model.ts';
import { programmesOf } from './programmes.ts';
import type { Dependence, Portfolio } from './schema.ts';
import { priceStopLosses, settleInurings, simulateSteps } from './simulated-prices.ts';

export type Book = Pick<Portfolio, 'lines' | 'events' | 'dependence' | 'strategies' | 'simulations' | 'seed'>;

function copulaOf({ copula: type, correlation, degreesOfFreedom, theta }: Dependence, size: number): Copula {
  const factor = correlation && checkCorrelation(correlation, size, ['correlation']);
  const need = <T>(value: T | undefined, field: string): T => required(value, [field], `the ${type} copula`);
  if (type === 'gaussian') return { type, factor: need(factor, 'correlation') };
  if (type === 'student')
    return { type, factor: need(factor, 'correlation'), degreesOfFreedom: need(degreesOfFreedom, 'degreesOfFreedom') };
  return type === 'survival-clayton' ? { type, theta: need(theta, 'theta') } : { type };
}

interface CheckedBook {
  lines: Line[];
  events?: EventTable;
  copula: Copula;
  /** Each strategy's treaties, as they will apply. */
  strategies: Treaty[][];
}

/** Everything that can be refused before any heavy work. */
export function checkBook(book: Book): CheckedBook {
  const { dependence, strategies = [] } = book;
  const names = book.lines.map(({ name }) => name);
  checkDistinct(names, (l) => ['lines', l, 'name']);
  checkDistinct(
    strategies.map(({ name }) => name),
    (s) => ['strategies', s, 'name'],
  );
  const { table, byLine } = within(['events'], () => eventTableOf(book.events ?? [], names));
  const lines = book.lines.map((given, l): Line => {
    const [line, events] = [within(['lines', l], () => nextYear(given)), byLine[l]];
    return events.mean > 0 ? { ...line, events, claims: addCumulants([line.claims, events]) } : line;
  });
  return {
    lines,
    events: table,
    strategies: strategies.map(({ treaties }, s) =>
      treaties.map((treaty, t) => within(['strategies', s, 'treaties', t], () => inForce(treaty, lines))),
    ),
    copula: within(['dependence'], () => copulaOf(dependence, lines.length)),
  };
}

/** All that the years need, with every treaty priced. Expected amounts that only those years can give are still to come. */
export async function planYears(
  book: Book,
  totalsOnly: boolean,
  runner: Runner,
  tables: Tables,
): Promise<PremiumParameters> {
  const { lines, events, copula, strategies } = checkBook(book);
  const all = [[], ...strategies];
  runner.expect(book.simulations * 3 * lines.length * all.length);
  tables.announce(
    lines.filter(isCounted),
    all.map((treaties) => ({ treaties })),
    !totalsOnly,
    runner,
  );
  const parameters = { ...programmesOf(lines, all, tables), events, copula, totalsOnly };
  settleInurings(parameters);
  await priceStopLosses(parameters, book, runner);
  await simulateSteps(parameters, (step) => isLayer(step) && step.drawsRecoveries && !!step.loading, book, runner);
  return parameters;
}

/** Turns a portfolio into what the threads simulate: next year's lines, their FFT tables, and priced treaties. */
export async function planBook(
  book: Book,
  totalsOnly: boolean,
  runner: Runner,
  tables = new Tables(),
): Promise<PremiumParameters> {
  const parameters = await planYears(book, totalsOnly, runner, tables);
  const isUnknown = (step: Step): boolean =>
    step.drawsCommission || (isLayer(step) && step.drawsRecoveries && !step.parts[0].recoveries);
  await simulateSteps(parameters, isUnknown, book, runner);
  return parameters;
}
