import { checkDistinct, refuse, required, within } from '#engine/foundation/documents/input-error.ts';
import { checkCorrelation } from '#engine/foundation/numerics/correlation.ts';
import type { Copula } from '#engine/foundation/simulation/copula.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { simulate } from '#engine/foundation/simulation/simulate.ts';
import { type Line, nextYear } from '../lines/line.ts';
import { priceFrom, programmeOf } from '../treaties/pricing.ts';
import { Tables } from '../treaties/tables.ts';
import { CHUNK_SIZE, flatten, layoutOf, type LinePlan, premiumModel, type PremiumParameters } from './model.ts';
import type { Dependence, Portfolio } from './schema.ts';

export type Book = Pick<Portfolio, 'lines' | 'dependence' | 'strategies' | 'simulations' | 'seed'>;

function copulaOf({ copula: type, correlation, degreesOfFreedom, theta }: Dependence, size: number): Copula {
  const factor = correlation && checkCorrelation(correlation, size, ['correlation']);
  const need = <T>(value: T | undefined, field: string): T => required(value, [field], `the ${type} copula`);
  if (type === 'gaussian') return { type, factor: need(factor, 'correlation') };
  if (type === 'student')
    return { type, factor: need(factor, 'correlation'), degreesOfFreedom: need(degreesOfFreedom, 'degreesOfFreedom') };
  return type === 'survival-clayton' ? { type, theta: need(theta, 'theta') } : { type };
}

/** Everything that can be refused before any heavy work. */
export function checkBook({ lines, dependence, strategies = [] }: Book): { lines: Line[]; copula: Copula } {
  const names = lines.map(({ name }) => name);
  checkDistinct(names, (l) => ['lines', l, 'name']);
  checkDistinct(
    strategies.map(({ name }) => name),
    (s) => ['strategies', s, 'name'],
  );
  strategies.forEach(({ treaties }, s) =>
    treaties.forEach(({ line }, t) => {
      if (!names.includes(line))
        refuse(
          ['strategies', s, 'treaties', t, 'line'],
          `there is no line "${line}"; the lines are ${names.join(', ')}`,
        );
    }),
  );
  return {
    lines: lines.map((line, l) => within(['lines', l], () => nextYear(line))),
    copula: within(['dependence'], () => copulaOf(dependence, lines.length)),
  };
}

/** A stop loss has no closed form, so one priced by a loading is priced on the simulated years themselves. */
async function priceStopLosses(
  parameters: PremiumParameters,
  { simulations, seed }: Book,
  runner: Runner,
): Promise<void> {
  const unpriced = parameters.lines.some(({ programmes }) =>
    programmes.some(({ stopLosses }) => stopLosses.some(({ loading }) => loading)),
  );
  if (!unpriced) return;
  const detailed = { ...parameters, strategies: [], totalsOnly: false };
  const series = flatten(layoutOf(detailed, () => ({})));
  runner.stages(2);
  const samples = await simulate(
    { model: premiumModel, parameters: detailed, series, simulations, seed, chunkSize: CHUNK_SIZE },
    runner,
  );
  let next = 0;
  layoutOf(detailed, () => samples[next++]).lines.forEach((outcomes, l) =>
    parameters.lines[l].programmes.forEach(({ layers, stopLosses }, p) =>
      stopLosses.forEach((stopLoss, k) => {
        const { ceded } = outcomes[p].layers[layers.length + k];
        if (stopLoss.loading) stopLoss.premium = priceFrom(stopLoss.loading, ceded.mean, ceded.sd);
      }),
    ),
  );
}

/** Turns a portfolio into what the threads simulate: next year's lines, their FFT tables, and priced treaties. */
export async function planBook(
  book: Book,
  totalsOnly: boolean,
  runner: Runner,
  tables = new Tables(),
): Promise<PremiumParameters> {
  const checked = checkBook(book);
  runner.expect(book.simulations * 5 * checked.lines.length);
  const all = [{ treaties: [] }, ...(book.strategies ?? [])];
  tables.announce(checked.lines, all, !totalsOnly, runner);
  const strategies = all.map((): number[] => []);
  const lines = checked.lines.map((line, l): LinePlan => {
    const plan: LinePlan = { ...line, table: tables.retained(line, []), covers: [], programmes: [] };
    const known = new Map<string, number>();
    all.forEach(({ treaties }, s) => {
      const key = JSON.stringify(treaties.filter((treaty) => treaty.line === line.name));
      const index =
        known.get(key) ??
        plan.programmes.push(
          within(['strategies', s - 1, 'treaties'], () => programmeOf(line, treaties, plan.covers, tables)),
        ) - 1;
      known.set(key, index);
      strategies[s][l] = index;
    });
    return plan;
  });
  const parameters = { lines, copula: checked.copula, strategies, totalsOnly };
  await priceStopLosses(parameters, book, runner);
  return parameters;
}
