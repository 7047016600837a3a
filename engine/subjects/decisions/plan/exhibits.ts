import { across, type Measure } from '#engine/foundation/exhibits/across.ts';
import {
  barChart,
  chart,
  type ColumnSpec,
  type FigureSpec,
  figureTable,
  headline,
  type Maybe,
  section,
  series,
  table,
} from '#engine/foundation/exhibits/build.ts';
import type { Chart, Format, Section, Series, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { last, range } from '#engine/foundation/numerics/arrays.ts';
import type { Assumptions } from './assumptions.ts';
import { type Accounts, resultOf } from './path.ts';
import { type Plan, PLAN_LEVELS, type PlanYear } from './plan.ts';
import type { PlanInput } from './schema.ts';

type Result = Omit<Plan, 'warnings'>;
type Row = Measure<PlanYear>;

const labelOf = ({ date }: PlanYear): string => dateText(date).replace(/^\d+ /, '');

const byYear = (title: string, years: PlanYear[], rows: Maybe<Row>[], note?: string): Table =>
  across(title, years, labelOf, rows, note);

const line = (
  name: string,
  mark: Series['mark'],
  years: PlanYear[],
  of: (year: PlanYear, t: number) => number,
  more?: Partial<Series>,
): Series => series(name, mark, years, labelOf, of, more);

function bands(years: PlanYear[], key: 'ownFunds' | 'ratio', planned: (year: PlanYear) => number): Series[] {
  const at =
    (k: number) =>
    (year: PlanYear): number =>
      year.range?.[key].at(k) ?? planned(year);
  return [
    ...range(3).map((k) =>
      line(
        k ? `${percentText(1 - 2 * PLAN_LEVELS[k])} of paths` : 'The middle 50%, 90% and 99% of paths',
        'band',
        years,
        at(-1 - k),
        { base: years.map(at(k)), colour: 0, quiet: k > 0 },
      ),
    ),
    line('Plan', 'line', years, planned, { colour: 0 }),
  ];
}

function ratioChart(title: string, years: PlanYear[], target: number, drawn: Series[], note?: string): Chart {
  const levels = [
    line('Target', 'dashed', years, () => target, { colour: 7 }),
    target > 1 && line('100%', 'dashed', years, () => 1, { colour: 3 }),
  ];
  return chart(title, ['', 'text'], ['Solvency ratio', 'percent'], [...drawn, ...levels], { note });
}

function planSection({ years, programme }: Result, { targetRatio }: PlanInput): Section {
  const [end, target] = [last(years), percentText(targetRatio)];
  return section(
    'Plan',
    headline(
      [`Solvency ratio, ${labelOf(end)}`, end.solvencyRatio, 'percent'],
      [`Chance under ${target} in any year`, end.range?.everBelowTarget ?? null, 'percent'],
      ['Chance of a breach in any year', end.range?.everBreached ?? null, 'percent'],
      ['Loss that breaches 100% today', years[0].lossToBreach, 'amount'],
    ),
    ratioChart(
      'The solvency ratio, and how far it may stray',
      years,
      targetRatio,
      bands(years, 'ratio', ({ solvencyRatio }) => solvencyRatio),
    ),
    byYear(
      'Own funds and SCR',
      years,
      [
        ['Eligible own funds', 'amount', ({ ownFunds }) => ownFunds],
        ['SCR', 'amount', ({ scr }) => scr],
        ['Solvency ratio', 'percent', ({ solvencyRatio }) => solvencyRatio],
        ['Dividend', 'amount', ({ accounts }) => accounts?.dividend],
        ['Loss that breaches 100%', 'amount', ({ lossToBreach }) => lossToBreach],
        [`Chance under ${target}`, 'percent', ({ range }) => range?.belowTarget],
        ['… at any year end so far', 'percent', ({ range }) => range?.everBelowTarget],
        ['Chance of a breach so far', 'percent', ({ range }) => range?.everBreached],
      ],
      `With the programme “${programme}”, and after dividends. The loss is sudden and before tax.`,
    ),
  );
}

function stressSection({ years, stresses }: Result, { targetRatio }: PlanInput): Section {
  const later = years.slice(1);
  const paths = [{ name: 'Plan', ratios: later.map(({ solvencyRatio }) => solvencyRatio) }, ...stresses];
  if (stresses.length === 0) return section('Stresses');
  return section(
    'Stresses',
    table(
      'The solvency ratio under stress',
      paths,
      [
        ['Stress', 'text', ({ name }) => name],
        ...later.map((year, t): ColumnSpec<(typeof paths)[number]> => [
          labelOf(year),
          'percent',
          ({ ratios }) => ratios[t],
        ]),
      ],
      { note: 'Each starts in the first year. Tax, dividends and the SCR are worked out again.' },
    ),
    ratioChart(
      'After each stress',
      years,
      targetRatio,
      paths.map(({ name, ratios }) => line(name, 'line', years, (year, t) => ratios[t - 1] ?? year.solvencyRatio)),
    ),
  );
}

function accountsSection({ years }: Result): Section {
  const later = years.slice(1);
  const of = (label: string, amount: (accounts: Accounts) => number): Row => [
    label,
    'amount',
    ({ accounts }) => accounts && amount(accounts),
  ];
  const isUsed = (key: keyof Accounts): boolean => later.some(({ accounts }) => accounts?.[key]);
  const change = (year: PlanYear): number => year.ownFunds - years[years.indexOf(year) - 1].ownFunds;
  const retained = (accounts: Accounts): number =>
    resultOf(accounts) - accounts.tax - accounts.dividend + accounts.newCapital;
  const rest = (year: PlanYear): number => change(year) - (year.accounts ? retained(year.accounts) : 0);
  return section(
    'Accounts',
    byYear(
      'From premium to own funds',
      later,
      [
        of('Gross premium', ({ premium }) => premium),
        of('Net premium', ({ netPremium }) => netPremium),
        of('Underwriting result', ({ underwriting }) => underwriting),
        of('Investment return', ({ investment }) => investment),
        of('Discounting and margins', ({ valuation }) => valuation),
        isUsed('other') && of('Other expenses', ({ other }) => other),
        of('Result before tax', resultOf),
        of('Tax', ({ tax }) => -tax),
        of('Dividend', ({ dividend }) => -dividend),
        isUsed('newCapital') && of('New capital', ({ newCapital }) => newCapital),
        later.some((year) => Math.abs(rest(year)) > 1e-9 * year.scr) && [
          'Deferred tax and tier limits',
          'amount',
          rest,
        ],
        ['Change of own funds', 'amount', change],
      ],
      '“Discounting and margins” is the change of the provisions’ discount, of the risk margin, and of the profit in unexpired cover.',
    ),
    byYear('The SCR’s main charges', years, [
      ['Market', 'amount', ({ charges }) => charges.market],
      ['Counterparty default', 'amount', ({ charges }) => charges.default],
      ['Premium and reserve', 'amount', ({ charges }) => charges.premiumReserve],
      ['Catastrophe', 'amount', ({ charges }) => charges.catastrophe],
      years.some(({ charges }) => charges.health) && ['Health', 'amount', ({ charges }) => charges.health],
      ['Operational', 'amount', ({ charges }) => charges.operational],
      ['SCR, diversified and after tax', 'amount', ({ scr }) => scr],
    ]),
    byYear('Balance sheet', years, [
      ['Investments', 'amount', ({ investments }) => investments],
      ['Net reserve, undiscounted', 'amount', ({ reserve }) => reserve],
      ['Net best estimate', 'amount', ({ bestEstimate }) => bestEstimate],
      ['Risk margin', 'amount', ({ provisions, bestEstimate }) => provisions - bestEstimate],
      ['MCR', 'amount', ({ mcr }) => mcr],
      ['Loss that reaches the target', 'amount', ({ lossToTarget }) => lossToTarget],
    ]),
  );
}

function rangeSection({ years, sources }: Result): Section {
  const at = (key: 'ownFunds' | 'ratio', format: Format): Row[] =>
    PLAN_LEVELS.map((level, k) => [percentText(level), format, ({ range }) => range?.[key][k]]);
  return section(
    'Percentiles',
    chart(
      'Own funds against the SCR',
      ['', 'text'],
      ['Eligible own funds', 'amount'],
      [
        ...bands(years, 'ownFunds', ({ ownFunds }) => ownFunds),
        line('SCR', 'dashed', years, ({ scr }) => scr, { colour: 3 }),
      ],
    ),
    byYear(
      'Percentiles of the solvency ratio',
      years.slice(1),
      at('ratio', 'percent'),
      'Each path has the plan’s SCR, less what its own deferred taxes still absorb.',
    ),
    byYear('Percentiles of own funds', years.slice(1), at('ownFunds', 'amount')),
    barChart(
      'The first year’s 1-in-200 shortfall, from each source alone',
      ['Shortfall', 'amount'],
      [
        ['Underwriting', sources.underwriting],
        ['Reserves', sources.reserves],
        ['Markets', sources.markets],
      ],
    ),
  );
}

function assumptionsSection(
  { assumptions }: Result,
  { investments = {}, taxRate, reserveVolatility }: PlanInput,
): Section {
  const given: Partial<Assumptions> = { ...investments, taxRate, reserveVolatility };
  const row = (label: string, key: keyof Assumptions, basis: string, format: Format = 'percent'): FigureSpec => [
    label,
    assumptions[key],
    format,
    given[key] === undefined ? basis : 'Given',
  ];
  return section(
    'Assumptions',
    figureTable('What the plan assumes', [
      row('Equities and property', 'equityShare', 'Of the holdings'),
      row('Their return', 'equityReturn', '4 points over the one-year rate'),
      row('Their volatility', 'equityVolatility', 'From their charges, with their own currency and concentration'),
      row('Yield of bonds and cash', 'bondYield', 'The curve at their duration'),
      row('Their duration', 'bondDuration', 'Of the holdings', 'decimal'),
      row('Duration of the net payments', 'liabilityDuration', 'Of the close', 'decimal'),
      row('Volatility of rates', 'rateVolatility', 'One point a year'),
      row(
        'Volatility from spreads',
        'spreadVolatility',
        'From the spread charge, with the rest of currency and concentration',
      ),
      row('Reserve volatility', 'reserveVolatility', 'The standard formula’s, diversified'),
      row('Tax rate', 'taxRate', 'The solvency position’s'),
    ]),
  );
}

export function planExhibits(result: Result, input: PlanInput): Section[] {
  return [
    planSection(result, input),
    stressSection(result, input),
    accountsSection(result),
    rangeSection(result),
    assumptionsSection(result, input),
  ];
}
