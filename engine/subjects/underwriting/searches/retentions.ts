import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { checkDistinct, InputError, refuse, relocated, within } from '#engine/foundation/documents/input-error.ts';
import type { Warning } from '#engine/foundation/documents/warning.ts';
import { thinTailWarnings } from '#engine/foundation/simulation/simulate.ts';
import { withExpiring } from '../portfolio/linked.ts';
import { checkBook } from '../portfolio/plan.ts';
import type { Portfolio } from '../portfolio/schema.ts';
import { strategyTotals } from '../portfolio/totals.ts';
import { yearsOf } from '../portfolio/years.ts';
import { type Combination, describe, type Search, searchSchema, strategyOf } from './covers.ts';
import { type Frontier, frontierExhibits } from './frontier.ts';

const MAX_COMBINATIONS = 400;
/** A fault of one cover recurs in every combination that has it. */
const LISTED_WARNINGS = 5;

/** The first has no cover at all. */
function combinations({ portfolio, covers }: Search): Combination[] {
  within(['portfolio'], () => checkBook(portfolio));
  checkDistinct(
    covers.map((cover) => `${cover.type} on ${cover.line ?? 'all lines'}`),
    (c) => ['covers', c, 'line'],
  );
  covers.forEach((cover, c) => {
    if (cover.line !== undefined && !portfolio.lines.some(({ name }) => name === cover.line))
      refuse(['covers', c, 'line'], `there is no line "${cover.line}"`);
    if (cover.type === 'per-event' && !portfolio.events?.some(({ line }) => line === (cover.line ?? line)))
      refuse(['covers', c, 'type'], `the portfolio’s event loss table has no loss for ${cover.line ?? 'any line'}`);
    if ('top' in cover && cover.retentions.some((retention) => retention >= (cover.top ?? Infinity)))
      refuse(['covers', c, 'top'], 'must be above every retention');
    if ('reinstatements' in cover && cover.reinstatements && cover.top === undefined)
      refuse(['covers', c, 'top'], 'is needed for reinstatements');
  });
  const count = covers.reduce((product, cover) => product * (cover.retentions.length + 1), 1);
  if (count > MAX_COMBINATIONS)
    refuse(['covers'], `these make ${count} combinations, and the limit is ${MAX_COMBINATIONS}`);
  return covers.reduce<Combination[]>(
    (built, cover) => built.flatMap((before) => [null, ...cover.retentions].map((retention) => [...before, retention])),
    [[]],
  );
}

/** The portfolio with a strategy for each combination that has a cover, and last the expiring one, if that is not gross. */
function bookOf(search: Search): Portfolio {
  const { portfolio, covers, expiring, simulations } = search;
  const strategies = combinations(search)
    .slice(1)
    .map((chosen, s) => ({
      ...strategyOf(covers, chosen),
      name: `Combination ${s + 1} (${describe(covers, chosen)})`,
    }));
  const inForce = portfolio.strategies?.find(({ name }) => name === expiring);
  if (!inForce && expiring !== undefined && expiring !== 'Gross')
    refuse(['expiring'], `the portfolio has no strategy "${expiring}"`);
  return {
    ...portfolio,
    strategies: inForce ? [...strategies, { ...inForce, name: `Expiring (${expiring})` }] : strategies,
    simulations,
  };
}

/** The strategies that are simulated are not the portfolio's, so their faults belong to the search's own fields. */
function placed(error: unknown, tried: number): unknown {
  if (!(error instanceof InputError)) return error;
  const [{ path, message }] = error.issues;
  if (path[0] !== 'strategies') return relocated(error, ['portfolio']);
  return new InputError([
    { path: [Number(path[1]) < tried - 1 ? 'covers' : 'expiring'], message: `${String(path.at(-1))}: ${message}` },
  ]);
}

/** Many combinations share a cover, and so its doubt. It is said once, under the first. */
function distinctDoubts(warnings: Warning[]): Warning[] {
  return [...Map.groupBy(warnings, ({ text, about }) => text.replace(`${about?.[0]}: `, '')).values()].map(
    ([first]) => first,
  );
}

export default defineAnalysis({
  schema: searchSchema,
  method:
    'Every combination of retentions, and any expiring programme, is applied to the same simulated years. A combination is efficient when no other has both less capital and a better expected result.',
  prepare: withExpiring,
  check: bookOf,
  async compute(search, runner): Promise<Frontier & { warnings: Warning[] }> {
    const { portfolio, expiring, simulations } = search;
    const tried = combinations(search);
    const { totals, warnings } = await strategyTotals(bookOf(search), runner).catch((error) =>
      Promise.reject(placed(error, tried.length)),
    );
    const ranked = tried
      .map((retentions, s) => ({ retentions, ...totals[s] }))
      .sort((a, b) => a.scr - b.scr || b.expectedResult - a.expectedResult);
    const candidates = ranked.map((candidate, k) => ({
      ...candidate,
      efficient: ranked.slice(0, k).every((other) => other.expectedResult < candidate.expectedResult),
    }));
    return {
      candidates,
      ...(expiring !== undefined && { expiring: { name: expiring, ...(totals[tried.length] ?? totals[0]) } }),
      warnings: [
        ...distinctDoubts(warnings).slice(0, LISTED_WARNINGS),
        ...thinTailWarnings(portfolio.levels.slice(0, 1), simulations),
      ],
    };
  },
  exhibits: frontierExhibits,
  years: (search, runner) => yearsOf([() => bookOf(search)], runner),
});
