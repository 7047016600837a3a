import { z } from 'zod';
import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { checkDistinct, refuse, relocated, within } from '#engine/foundation/documents/input-error.ts';
import { chart, type ColumnSpec, section, series, table } from '#engine/foundation/exhibits/build.ts';
import { amountText, percentText } from '#engine/foundation/exhibits/format.ts';
import {
  amount,
  analysisSchema,
  described,
  group,
  label,
  rate,
  rows,
  share,
  simulationFields,
} from '#engine/foundation/inputs/schema.ts';
import { thinTailWarnings } from '#engine/foundation/simulation/simulate.ts';
import { checkBook } from '../portfolio/plan.ts';
import { portfolioField } from '../portfolio/schema.ts';
import { strategyTotals } from '../portfolio/totals.ts';
import type { Treaty } from '../treaties/schema.ts';

const MAX_COMBINATIONS = 400;
/** A fault of one cover recurs in every combination that has it. */
const LISTED_WARNINGS = 5;

const line = label('Line', 'The line to cover.', { namesFrom: 'portfolio.lines' });
const retentions = (entry: z.ZodNumber, unit: 'amount' | 'percent') =>
  described(
    z.array(entry).min(1).max(30),
    'Retentions',
    'The ones to try, separated by semicolons. No cover is tried too.',
    { unit },
  );

const coverSchema = described(
  z.discriminatedUnion('type', [
    group('Excess of loss', '', {
      type: z.literal('excess-of-loss'),
      line,
      retentions: retentions(z.number().min(0), 'amount'),
      top: amount('Top of cover', 'The claim size at which the layer ends; unlimited if blank.').optional(),
      loading: rate('Loading', 'The reinsurer’s, on expected ceded claims.').gt(-1),
    }),
    group('Quota share', '', {
      type: z.literal('quota-share'),
      line,
      retentions: retentions(z.number().min(0).max(1), 'percent'),
      commission: share('Commission', 'Fixed, on ceded premium.'),
    }),
  ]),
  'Treaty',
  'The kind of cover.',
);

const schema = analysisSchema('retention-search', {
  portfolio: portfolioField,
  covers: rows('Covers', 'Every combination of their retentions is tried.', coverSchema, { entry: 'Cover' }).min(1),
  simulations: simulationFields.simulations,
});

type Search = z.infer<typeof schema>;

function treatyOf(cover: Search['covers'][number], retention: number): Treaty {
  if (cover.type === 'quota-share')
    return { type: cover.type, line: cover.line, retention, commission: { type: 'fixed', rate: cover.commission } };
  return {
    type: cover.type,
    line: cover.line,
    retention,
    limit: cover.top && cover.top - retention,
    loading: cover.loading,
  };
}

const coverName = (cover: Search['covers'][number]): string =>
  `${cover.line} ${cover.type === 'quota-share' ? 'QS' : 'XL'}`;

function describe(covers: Search['covers'], chosen: (number | null)[]): string {
  const each = covers.flatMap((cover, c) => {
    const retention = chosen[c];
    if (retention === null) return [];
    return `${coverName(cover)} ${cover.type === 'quota-share' ? percentText(retention) : amountText(retention)}`;
  });
  return each.join(', ') || 'Gross';
}

/** Each combination has a retention for each cover, or null for none. The first has no cover at all. */
function combinations({ portfolio, covers }: Search): (number | null)[][] {
  within(['portfolio'], () => checkBook(portfolio));
  checkDistinct(
    covers.map((cover) => `${cover.type} on ${cover.line}`),
    (c) => ['covers', c, 'line'],
  );
  covers.forEach((cover, c) => {
    if (!portfolio.lines.some(({ name }) => name === cover.line))
      refuse(['covers', c, 'line'], `there is no line "${cover.line}"`);
    if ('top' in cover && cover.retentions.some((retention) => retention >= (cover.top ?? Infinity)))
      refuse(['covers', c, 'top'], 'must be above every retention');
  });
  const count = covers.reduce((product, cover) => product * (cover.retentions.length + 1), 1);
  if (count > MAX_COMBINATIONS)
    refuse(['covers'], `these make ${count} combinations, and the limit is ${MAX_COMBINATIONS}`);
  return covers.reduce<(number | null)[][]>(
    (built, cover) => built.flatMap((before) => [null, ...cover.retentions].map((retention) => [...before, retention])),
    [[]],
  );
}

export default defineAnalysis({
  schema,
  method:
    'Every combination of retentions is applied to the same simulated years. A combination is efficient when no other has both less capital and a better expected result.',
  check: combinations,
  async compute(search, runner) {
    const { portfolio, covers, simulations } = search;
    const tried = combinations(search);
    const strategies = tried
      .slice(1)
      .map((chosen, s) => ({
        name: `Combination ${s + 1} (${describe(covers, chosen)})`,
        treaties: chosen.flatMap((retention, c) => (retention === null ? [] : [treatyOf(covers[c], retention)])),
      }));
    const { totals, warnings } = await strategyTotals({ ...portfolio, strategies, simulations }, runner).catch(
      (error) => Promise.reject(relocated(error, ['portfolio'])),
    );
    const ranked = totals
      .map((total, s) => ({ retentions: tried[s], ...total }))
      .sort((a, b) => a.scr - b.scr || b.expectedResult - a.expectedResult);
    const candidates = ranked.map((candidate, k) => ({
      ...candidate,
      efficient: ranked.slice(0, k).every((other) => other.expectedResult < candidate.expectedResult),
    }));
    return {
      candidates,
      warnings: [...warnings.slice(0, LISTED_WARNINGS), ...thinTailWarnings(portfolio.levels.slice(0, 1), simulations)],
    };
  },
  exhibits({ candidates }, { covers, portfolio }) {
    type Candidate = (typeof candidates)[number];
    const points = (name: string, mark: 'points' | 'line', of: Candidate[], colour: number) =>
      series(
        name,
        mark,
        of,
        (c) => c.scr,
        (c) => c.expectedResult,
        { labels: of.map(({ retentions: chosen }) => describe(covers, chosen)), colour },
      );
    const listing = (title: string, of: Candidate[]) =>
      table(title, of, [
        ...covers.map((cover, c): ColumnSpec<Candidate> => [
          coverName(cover),
          cover.type === 'quota-share' ? 'percent' : 'amount',
          (row) => row.retentions[c] ?? 'none',
        ]),
        ['SCR', 'amount', (row) => row.scr],
        ['Sampling error', 'amount', (row) => row.scrError],
        ['Expected result', 'amount', (row) => row.expectedResult],
      ]);
    const frontier = candidates.filter(({ efficient }) => efficient);
    return [
      section(
        'Efficient frontier',
        chart(
          'Risk against return',
          [`SCR at ${percentText(portfolio.levels[0])}`, 'amount'],
          ['Expected result', 'amount'],
          [
            points(
              'Other combinations',
              'points',
              candidates.filter(({ efficient }) => !efficient),
              7,
            ),
            points('Efficient', 'line', frontier, 0),
          ],
        ),
        listing('Efficient combinations', frontier),
      ),
      section('All combinations', listing('By capital', candidates)),
    ];
  },
});
