import { checkDistinct, refuse, required, within } from '#engine/foundation/documents/input-error.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { checkCorrelation } from '#engine/foundation/numerics/correlation.ts';
import type { Copula } from '#engine/foundation/simulation/copula.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { Sample } from '#engine/foundation/simulation/sample.ts';
import { simulate } from '#engine/foundation/simulation/simulate.ts';
import { type CountedLine, isCounted, nextYear } from '../lines/line.ts';
import { expectedSubject } from '../treaties/expected-net.ts';
import { priced, programmeOf } from '../treaties/pricing.ts';
import { hasAggregateTerms, type Outcome, type Programme, type StopLoss } from '../treaties/programme.ts';
import { Tables } from '../treaties/tables.ts';
import { existenceOf } from './exact.ts';
import { CHUNK_SIZE, flatten, layoutOf, type LinePlan, premiumModel, type PremiumParameters } from './model.ts';
import type { Dependence, Portfolio } from './schema.ts';

export type Book = Pick<Portfolio, 'lines' | 'events' | 'dependence' | 'strategies' | 'simulations' | 'seed'>;

function copulaOf({ copula: type, correlation, degreesOfFreedom, theta }: Dependence, size: number): Copula {
  const factor = correlation && checkCorrelation(correlation, size, ['correlation']);
  const need = <T>(value: T | undefined, field: string): T => required(value, [field], `the ${type} copula`);
  if (type === 'gaussian') return { type, factor: need(factor, 'correlation') };
  if (type === 'student')
    return { type, factor: need(factor, 'correlation'), degreesOfFreedom: need(degreesOfFreedom, 'degreesOfFreedom') };
  return type === 'survival-clayton' ? { type, theta: need(theta, 'theta') } : { type };
}

/** Everything that can be refused before any heavy work. */
export function checkBook({ lines, events, dependence, strategies = [] }: Book): {
  lines: CountedLine[];
  copula: Copula;
} {
  const names = lines.map(({ name }) => name);
  checkDistinct(names, (l) => ['lines', l, 'name']);
  checkDistinct(
    strategies.map(({ name }) => name),
    (s) => ['strategies', s, 'name'],
  );
  strategies.forEach(({ treaties }, s) =>
    treaties.forEach(({ line = '', ...terms }, t) => {
      if (
        terms.type === 'per-event' ||
        ['lines', 'stage', 'profitCommission', 'index', 'aggregateLimit', 'clementeRule'].some((term) => term in terms)
      )
        refuse(['strategies', s, 'treaties', t], 'cannot be simulated yet');
      if (!names.includes(line))
        refuse(
          ['strategies', s, 'treaties', t, 'line'],
          `there is no line "${line}"; the lines are ${names.join(', ')}`,
        );
    }),
  );
  if (events?.length) refuse(['events'], 'cannot be simulated yet');
  return {
    lines: lines
      .map((line, l) => within(['lines', l], () => nextYear(line)))
      .map((line, l) => (isCounted(line) ? line : refuse(['lines', l], 'cannot be simulated yet'))),
    copula: within(['dependence'], () => copulaOf(dependence, lines.length)),
  };
}

const hasUnpriced = ({ layers, stopLosses }: Programme): boolean =>
  stopLosses.length > 0 && layers.some(hasAggregateTerms);

/** Without a variance, an unlimited stop loss's sample mean is mostly too low, so it is found from what is kept. */
function simulatedStopLosses(line: CountedLine, programme: Programme, outcome: Outcome<Sample>): StopLoss[] {
  const drawn = outcome.layers.slice(programme.layers.length).map(({ ceded }) => ceded);
  const sampleSubject = outcome.claims.mean + sumBy(drawn, ({ mean }) => mean);
  const hasVariance = existenceOf(line, { ...programme, stopLosses: [] }).variance;
  return programme.stopLosses.map((terms, k) => {
    const { mean, sd, meanError, size } = drawn[k];
    if (hasVariance || terms.limit < Infinity)
      return { ...priced(terms, { mean: mean / terms.share, sd: sd / terms.share }), expectedLossError: meanError };
    const kept = sampleSubject - mean / terms.share;
    const expected = Math.max(0, expectedSubject(line, programme) - kept);
    return {
      ...priced(terms, { mean: expected, sd: Infinity }),
      expectedLossError: (terms.share * terms.retention) / Math.sqrt(4 * size),
    };
  });
}

/** A stop loss above layers with aggregate terms has no known distribution, so it is priced on the simulated years. */
async function priceStopLosses(
  parameters: PremiumParameters,
  { simulations, seed }: Book,
  runner: Runner,
): Promise<void> {
  if (!parameters.lines.some(({ programmes }) => programmes.some(hasUnpriced))) return;
  const detailed = { ...parameters, strategies: [], totalsOnly: false };
  const series = flatten(layoutOf(detailed, () => ({})));
  runner.stages(2);
  const samples = await simulate(
    { model: premiumModel, parameters: detailed, series, simulations, seed, chunkSize: CHUNK_SIZE },
    runner,
  );
  let next = 0;
  const outcomes = layoutOf(detailed, () => samples[next++]).lines;
  parameters.lines.forEach((line, l) =>
    line.programmes.forEach((programme, p) => {
      if (hasUnpriced(programme)) programme.stopLosses = simulatedStopLosses(line, programme, outcomes[l][p]);
    }),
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
