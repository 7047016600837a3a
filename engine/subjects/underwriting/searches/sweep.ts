import { z } from 'zod';
import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { InputError, refuse, relocated, required } from '#engine/foundation/documents/input-error.ts';
import { noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { chart, section, series, table } from '#engine/foundation/exhibits/build.ts';
import type { Format } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { analysisSchema, choice, described, label, simulationFields, whole } from '#engine/foundation/inputs/schema.ts';
import { ratio } from '#engine/foundation/numerics/arrays.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { thinTailWarnings } from '#engine/foundation/simulation/simulate.ts';
import { scaledLine } from '../lines/scaled.ts';
import type { LineInput } from '../lines/schema.ts';
import { bookWarnings } from '../portfolio/book-warnings.ts';
import { withPortfolio } from '../portfolio/linked.ts';
import { checkBook, planBook } from '../portfolio/plan.ts';
import { treatyFlows } from '../portfolio/programmes.ts';
import { scaledEvent } from '../portfolio/scaled.ts';
import { type Portfolio, portfolioField, premiumSchema } from '../portfolio/schema.ts';
import { strategyTotals, type Total } from '../portfolio/totals.ts';
import { yearsOf } from '../portfolio/years.ts';
import { isQuoted, linesCovered, type Treaty } from '../treaties/schema.ts';

const LINE_PARAMETERS = {
  size: ['Size of the book (multiple)', (line, value) => scaledLine(line, value)],
  'claim-size': ['Claim size (multiple)', (line, value) => scaledLine(line, 1, value)],
  'claim-cv': [
    'Claim CV',
    ({ severity, name }, cv) => ({
      severity:
        severity && 'cv' in severity
          ? { ...severity, cv }
          : refuse(['parameter'], `the claim size of ${name} has no CV`),
    }),
  ],
  'structure-sd': ['Frequency volatility', (_, structureSd) => ({ structureSd })],
  'safety-loading': ['Safety loading', (_, safetyLoading) => ({ safetyLoading })],
  growth: ['Growth', (_, growth) => ({ growth })],
  inflation: ['Inflation', (_, inflation) => ({ inflation })],
} satisfies Record<string, [string, (line: LineInput, value: number) => Partial<LineInput>]>;

const TREATY_PARAMETERS = {
  retention: 'Treaty retention',
  limit: 'Treaty limit',
  share: 'Placed share',
  loading: 'Reinsurer’s loading',
} as const;

type Parameter = keyof typeof LINE_PARAMETERS | keyof typeof TREATY_PARAMETERS;
const TITLES = {
  ...Object.fromEntries(Object.entries(LINE_PARAMETERS).map(([key, [title]]) => [key, title])),
  ...TREATY_PARAMETERS,
} as Record<Parameter, string>;
const forTreaty = { parameter: Object.keys(TREATY_PARAMETERS) };

const schema = analysisSchema('premium-sweep', {
  portfolio: portfolioField,
  parameter: choice('Parameter', 'The one that moves.', TITLES),
  line: label('Line', 'Blank moves it in every line.', { namesFrom: 'portfolio.lines' }).optional(),
  strategy: label('Strategy', 'The one that holds the treaty.', {
    namesFrom: 'portfolio.strategies',
    when: forTreaty,
  }).optional(),
  treaty: whole('Treaty number', 'Among the strategy’s treaties on the line, from 1; needed if there are several.', {
    when: forTreaty,
  })
    .min(1)
    .optional(),
  values: described(z.array(z.number()).min(2).max(50), 'Values', 'Rates as fractions: 0.1 is 10%.', {
    unit: 'number',
    widget: 'inline',
  }),
  simulations: simulationFields.simulations,
});

type Sweep = z.infer<typeof schema>;

const covers = (treaty: Treaty, line: string): boolean => linesCovered(treaty, [line]).length > 0;

function withTreaty({ portfolio, parameter, line, strategy, treaty }: Sweep, value: number): Portfolio {
  const name = required(strategy, ['strategy'], 'a treaty’s parameter');
  const { treaties } =
    portfolio.strategies?.find((own) => own.name === name) ?? refuse(['strategy'], `there is no strategy "${name}"`);
  const candidates = treaties.filter((own) => covers(own, required(line, ['line'], 'a treaty’s parameter')));
  const target =
    candidates[(treaty ?? (candidates.length === 1 ? 1 : 0)) - 1] ??
    refuse(['treaty'], `${name} has ${candidates.length} treaties on ${line}: say which`);
  if (isQuoted(target))
    refuse(['treaty'], 'a quoted premium does not follow the terms: price this treaty by a loading');
  const field =
    parameter === 'loading' && 'sdLoading' in target && target.sdLoading !== undefined ? 'sdLoading' : parameter;
  return {
    ...portfolio,
    strategies: [{ name, treaties: treaties.map((own) => (own === target ? { ...own, [field]: value } : own)) }],
  };
}

function variant(sweep: Sweep, value: number): Portfolio {
  const { portfolio, parameter, line } = sweep;
  if (line !== undefined && !portfolio.lines.some(({ name }) => name === line))
    refuse(['line'], `there is no line "${line}"`);
  if (parameter in TREATY_PARAMETERS) return withTreaty(sweep, value);
  const [, change] = LINE_PARAMETERS[parameter as keyof typeof LINE_PARAMETERS];
  const moves = (name: string): boolean => line === undefined || name === line;
  const movesEvents = parameter === 'size' || parameter === 'claim-size';
  return {
    ...portfolio,
    lines: portfolio.lines.map((own) => (moves(own.name) ? { ...own, ...change(own, value) } : own)),
    events: portfolio.events?.map((row) => (movesEvents && moves(row.line) ? scaledEvent(row, value) : row)),
  };
}

const variantAt = (sweep: Sweep, value: number): Portfolio => ({
  ...variant(sweep, value),
  simulations: sweep.simulations,
});

/** Each is made when it is needed, since it has its own copy of the events. */
function variants(sweep: Sweep): (() => Portfolio)[] {
  return sweep.values.map((value, v) => {
    const changed = variantAt(sweep, value);
    try {
      checkBook(parse(premiumSchema, changed));
    } catch (error) {
      if (error instanceof InputError) refuse(['values', v], `with this value, ${error.message}`);
      throw error;
    }
    return () => variantAt(sweep, value);
  });
}

/** A quoted premium is for the book as it is. Where that book moves, it keeps the loading that it has today. */
async function withQuotesFollowing(
  { portfolio, parameter, line, simulations }: Sweep,
  runner: Runner,
): Promise<{ portfolio: Portfolio; warnings: Warning[] }> {
  const follows = (treaty: Treaty): boolean => isQuoted(treaty) && (line === undefined || covers(treaty, line));
  const movesClaims = parameter in LINE_PARAMETERS && parameter !== 'safety-loading';
  if (!movesClaims || !portfolio.strategies?.some(({ treaties }) => treaties.some(follows)))
    return { portfolio, warnings: [] };
  const plan = await planBook({ ...portfolio, simulations }, true, runner).catch((error) =>
    Promise.reject(relocated(error, ['portfolio'])),
  );
  const strategies = portfolio.strategies.map(({ name, treaties }, s) => ({
    name,
    treaties: treatyFlows(plan, s + 1).map(({ premium, recoveries }, t) => {
      const treaty = treaties[t];
      const multiple = follows(treaty) && ratio(premium, recoveries);
      return multiple ? { ...treaty, premium: undefined, loading: multiple - 1 } : treaty;
    }),
  }));
  const note = noteThat(
    'Each quoted premium keeps its present ratio to the cover’s expected recoveries as the book moves.',
  );
  return { portfolio: { ...portfolio, strategies }, warnings: [...bookWarnings(plan, portfolio), note] };
}

export default defineAnalysis({
  schema,
  method:
    'The portfolio is simulated once for each value, with the same seed, and its total capital and expected result are set against the parameter.',
  prepare: withPortfolio,
  check: variants,
  async years(sweep, runner) {
    const { portfolio } = await withQuotesFollowing(sweep, runner);
    return yearsOf(variants({ ...sweep, portfolio }), runner, {
      heading: TITLES[sweep.parameter],
      values: sweep.values,
    });
  },
  async compute(sweep, runner) {
    const { portfolio: followed, warnings } = await withQuotesFollowing(sweep, runner);
    const portfolios = variants({ ...sweep, portfolio: followed });
    runner.stages(portfolios.length);
    const points: { value: number; totals: Total[] }[] = [];
    for (const [v, portfolio] of portfolios.entries()) {
      const { totals, warnings: found } = await strategyTotals(portfolio(), runner).catch((error) =>
        Promise.reject(relocated(error, ['portfolio'])),
      );
      warnings.push(...found);
      points.push({ value: sweep.values[v], totals });
    }
    const names = ['Gross', ...(portfolios[0]().strategies ?? []).map(({ name }) => name)];
    const curves = names.map((name, s) => ({
      name,
      points: points.map(({ value, totals }) => ({ value, ...totals[s] })).sort((a, b) => a.value - b.value),
    }));
    return {
      curves,
      warnings: [...warnings, ...thinTailWarnings(sweep.portfolio.levels.slice(0, 1), sweep.simulations)],
    };
  },
  exhibits({ curves }, { parameter, portfolio }) {
    const against = (title: string, format: Format, key: keyof Total) =>
      chart(
        title,
        [TITLES[parameter], 'number'],
        [title, format],
        curves.map(({ name, points }) =>
          series(
            name,
            'line',
            points,
            (p) => p.value,
            (p) => p[key],
          ),
        ),
      );
    const rows = curves.flatMap(({ name, points }) => points.map((point) => ({ name, ...point })));
    return [
      section(
        'Sweep',
        against(`SCR at ${percentText(portfolio.levels[0])}`, 'amount', 'scr'),
        against('Expected result', 'amount', 'expectedResult'),
        against('SCR over premium', 'percent', 'scrRatio'),
        table('Figures', rows, [
          ['Strategy', 'text', (row) => row.name],
          [TITLES[parameter], 'number', (row) => row.value],
          ['SCR', 'amount', (row) => row.scr],
          ['Sampling error', 'amount', (row) => row.scrError],
          ['SCR over premium', 'percent', (row) => row.scrRatio],
          ['Expected result', 'amount', (row) => row.expectedResult],
        ]),
      ),
    ];
  },
});
