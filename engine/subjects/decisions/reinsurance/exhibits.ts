import { across, type Measure } from '#engine/foundation/exhibits/across.ts';
import { chart, headline, type Maybe, present, section, series, table } from '#engine/foundation/exhibits/build.ts';
import type { Section, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { ratio } from '#engine/foundation/numerics/arrays.ts';
import { premiumExhibits } from '../../underwriting/portfolio/exhibits.ts';
import type { StrategyResult } from '../../underwriting/portfolio/premium-risk.ts';
import type { Position } from '../../underwriting/portfolio/results.ts';
import { linesCovered } from '../../underwriting/treaties/schema.ts';
import { slipText } from '../../underwriting/treaties/slip.ts';
import { stageOf } from '../../underwriting/treaties/stage-of.ts';
import { scenariosText } from './bearers.ts';
import type { Decision, Programme } from './decision.ts';
import { BORNE, GROSS, portfolioOf, programmeIndex, type ReinsuranceInput } from './schema.ts';

type Result = Omit<Decision, 'warnings'>;
type Side = Programme & Position & Partial<Pick<StrategyResult, 'reinsurer' | 'treaties'>>;

/** The portfolio's own sections that are kept, with their titles here. */
const WORKING: Record<string, string> = { Comparison: 'By the model’s capital', 'Self-check': 'Self-check' };
const SHOWN_PERIODS = [10, 50, 200];

const nameOf = ({ name }: { name: string }): string => name;

const lossAt = (side: Side, years: number): number | null =>
  side.total.returnPeriods.find((own) => own.years === years)?.loss ?? null;

const hasFloor = (sides: Side[]): boolean => sides.some(({ standing, atRenewal }) => standing?.scr !== atRenewal?.scr);

/** The reinsurance of next year that no programme replaces, so that the first column has it too. */
function remainingOf({ bearers, absent }: Result, { solvency }: ReinsuranceInput): string[] {
  const kept = bearers.filter(({ isKept }) => isKept);
  return present([
    kept.length > 0 && `the position’s covers for ${scenariosText(kept)}`,
    absent.length > 0 && `the present treaties of ${listText(absent)}`,
    Boolean(solvency?.typed?.catastrophe) && 'the position’s typed catastrophe charge',
  ]);
}

const NO_PROGRAMME = 'No programme';

const grossNote = (remaining: string[]): string =>
  remaining.length
    ? `“${NO_PROGRAMME}” is gross of the programmes only: every column’s SCR has ${remaining.join(', and ')}, at no cost here, and the recoverables on past claims.`
    : `“${GROSS}” has no reinsurance for next year, not even the position’s catastrophe covers. Every column keeps the recoverables on past claims.`;

function decisionTable(sides: Side[], { costOfCapital, levels, solvency }: ReinsuranceInput, gross: string): Table {
  const ceded = (of: (side: Side) => number | null) => (side: Side) => (side === sides[0] ? '' : of(side));
  const isFloored = hasFloor(sides);
  const onModel = ({ total, netCost }: Side): number =>
    costOfCapital * (sides[0].total.scr[0] - total.scr[0]) - netCost;
  const capital: Maybe<Measure<Side>>[] = solvency
    ? [
        ['SCR, standard formula', 'amount', ({ standing }) => standing?.scr ?? null],
        ['Solvency ratio', 'percent', ({ standing }) => standing?.solvencyRatio ?? null],
        isFloored && ['… on the day of renewal', 'percent', ({ atRenewal }) => atRenewal?.solvencyRatio ?? null],
      ]
    : [[`Capital at ${percentText(levels[0])}`, 'amount', ({ total }) => total.scr[0]]];
  return across<Side>(
    'Programmes side by side',
    sides,
    nameOf,
    [
      ['Ceded premium', 'amount', ceded((side) => side.cededPremium)],
      ['Commission', 'amount', ceded((side) => side.commission)],
      ['Recoveries', 'amount', ceded((side) => side.recoveries)],
      ['Net cost', 'amount', ceded((side) => side.netCost)],
      ['Expected result', 'amount', ({ total }) => total.expectedResult],
      ...SHOWN_PERIODS.map((years): Measure<Side> => [
        `Loss, 1 year in ${years}`,
        'amount',
        (side) => lossAt(side, years),
      ]),
      ...capital,
      ['Capital relief', 'amount', ceded((side) => side.relief)],
      ['Cost of relief', 'percent', ceded((side) => side.costOfRelief)],
      [`Value added at ${percentText(costOfCapital)}`, 'amount', ceded((side) => side.valueAdded)],
      solvency && [`… on the model’s loss at ${percentText(levels[0])}`, 'amount', ceded(onModel)],
    ],
    `${solvency ? `${gross} ` : ''}Expected amounts for next year. A loss is of underwriting, and negative for a profit. The cost of relief is the net cost over the capital saved: a programme adds value where it is under the cost of capital, ${percentText(costOfCapital)}.${isFloored ? ' On the day of renewal, last year’s net premium is still a floor under premium risk (Art. 116(3)).' : ''}`,
  );
}

/** `index` counts the programmes from gross, which has no terms. */
function termsTable({ strategies = [], lines }: ReinsuranceInput, sides: Side[], index: number): Maybe<Table> {
  const names = lines.map(({ name }) => name);
  const linesText = (own: string[]): string => (own.length > 1 && own.length === names.length ? 'All' : own.join(', '));
  const priced = (strategies[index - 1]?.treaties ?? [])
    .map((treaty, k) => ({ treaty, ...sides[index].treaties?.[k] }))
    .toSorted((a, b) => stageOf(a.treaty) - stageOf(b.treaty));
  return (
    priced.length > 0 &&
    table(`Treaties of ${sides[index].name}`, priced, [
      ['Lines', 'text', ({ treaty }) => linesText(linesCovered(treaty, names))],
      ['Treaty', 'text', ({ treaty }) => slipText(treaty)],
      ['Premium', 'amount', ({ premium = null }) => premium],
      ['Commission', 'amount', ({ commission }) => commission || ''],
      ['Recoveries', 'amount', ({ recoveries = null }) => recoveries],
    ])
  );
}

function decisionSection(sides: Side[], input: ReinsuranceInput, gross: string): Section {
  const wanted = input.chosen ?? input.expiring;
  const own = wanted === undefined ? sides[0] : sides[programmeIndex(input, wanted, [])];
  const hasRatio = typeof own.standing?.solvencyRatio === 'number';
  const height = ({ standing, total }: Side): number =>
    hasRatio ? (standing?.solvencyRatio ?? 0) : (standing?.scr ?? total.scr[0]);
  return section(
    'Decision',
    headline(
      [input.chosen === undefined ? 'Programme, none chosen yet' : 'Chosen programme', own.name, 'text'],
      hasRatio && [`Solvency ratio with it${hasFloor([own]) ? ', once earned' : ''}`, height(own), 'percent'],
      own !== sides[0] && ['Net cost', own.netCost, 'amount'],
      own !== sides[0] && ['Cost of relief', own.costOfRelief, 'percent', 'It saves no capital'],
      !hasRatio && ['Loss, 1 year in 200', lossAt(own, 200), 'amount'],
    ),
    decisionTable(sides, input, gross),
    termsTable(input, sides, sides.indexOf(own)),
    sides.length > 1 &&
      chart(
        'What each programme costs, and what it buys',
        ['Net cost', 'amount'],
        hasRatio ? ['Solvency ratio', 'percent'] : ['Capital', 'amount'],
        sides.map((side) => series(side.name, 'points', [side], ({ netCost }) => netCost, height)),
      ),
  );
}

function reinsurerSection(sides: Side[], { levels }: ReinsuranceInput): Section {
  const ceding = sides.flatMap(({ reinsurer, ...side }) =>
    reinsurer && side.cededPremium > 0 ? { ...side, ...reinsurer } : [],
  );
  return section(
    'The reinsurer’s view',
    ceding.length > 0 &&
      across(
        'The other side of each programme',
        ceding,
        nameOf,
        [
          ['Premium', 'amount', (side) => side.cededPremium],
          ['Expected result', 'amount', (side) => side.mean],
          ['Margin', 'percent', (side) => side.mean / side.cededPremium],
          ['Standard deviation', 'amount', (side) => side.sd],
          ['Chance of a loss', 'percent', (side) => side.chanceOfLoss],
          ['Expected deficit', 'percent', (side) => side.expectedDeficit / side.cededPremium],
          [`Loss at ${percentText(levels[0])}`, 'amount', (side) => side.quantiles[0]],
        ],
        'Before the reinsurer’s own expenses. The margin and the expected deficit are over premium. A deficit under 1% is often taken for too little transfer of risk.',
      ),
  );
}

function formulaSection({ stated, bearers }: Result, programmes: Side[], gross: string): Section {
  if (!stated) return section('Standard formula');
  const sides = [
    { name: 'At the close', ...stated },
    ...programmes.flatMap(({ name, standing }) => (standing ? { name, ...standing } : [])),
  ];
  return section(
    'Standard formula',
    across(
      'What each programme changes',
      sides,
      nameOf,
      [
        ['Premium and reserve', 'amount', (side) => side.premiumReserve],
        ['Catastrophe', 'amount', (side) => side.catastrophe],
        ['Counterparty default', 'amount', (side) => side.counterpartyDefault],
        ['SCR', 'amount', (side) => side.scr],
        ['Eligible own funds', 'amount', (side) => side.ownFunds],
        ['Solvency ratio', 'percent', (side) => side.solvencyRatio],
      ],
      `${gross} With the position’s reinsurers, and next year’s premium alone. The programme’s cost has not yet reached own funds: the plan shows that.`,
    ),
    bearers.length > 0 &&
      table(
        'Catastrophe scenarios',
        bearers,
        [
          ['Scenario', 'text', ({ scenario }) => BORNE[scenario][0]],
          ['Treaties of', 'text', ({ line }) => line ?? 'No line of the portfolio'],
          [
            'The position’s own cover',
            'text',
            ({ isCovered, isKept }) =>
              isKept ? 'Stays in every column' : isCovered ? 'Gives way to each programme' : 'None',
          ],
        ],
        {
          note: 'A quota share meets every scenario of its line. Per-event layers meet only natural perils, and per-claim layers only man-made losses. A loss that is a share of premium meets no layer, and stop losses are given no credit.',
        },
      ),
  );
}

function linesSection({ gross, history }: Result, { lines }: ReinsuranceInput): Section {
  const known = history.length > 0;
  return section(
    'Lines',
    table(
      'Next year, gross',
      gross.lines,
      [
        ['Line', 'text', ({ name }) => name],
        ['Premium', 'amount', ({ netPremium }) => netPremium],
        ['Loss ratio', 'percent', ({ claims, netPremium }) => claims.mean / netPremium],
        known && ['At the close', 'percent', (_, l) => history[l].lossRatio ?? ''],
        ['Its sd', 'percent', ({ claims, netPremium }) => ratio(claims.sd, netPremium)],
        known && ['Sd of past years', 'percent', (_, l) => history[l].volatility ?? ''],
        ['Combined ratio', 'percent', ({ combinedRatio }) => combinedRatio?.mean ?? null],
        ['Large claims a year', 'decimal', (_, l) => lines[l].largeClaims?.frequency ?? ''],
      ],
      { note: 'With large claims and events. The close’s loss ratio is that of its last three years.' },
    ),
  );
}

export function decisionExhibits(result: Result, input: ReinsuranceInput): Section[] {
  const remaining = remainingOf(result, input);
  const sides = [result.gross, ...result.strategies].map((position, index): Side => ({
    ...position,
    ...result.programmes[index],
    ...(index === 0 && remaining.length > 0 && { name: NO_PROGRAMME }),
  }));
  const working = premiumExhibits(result, portfolioOf(input)).flatMap(({ title, exhibits }) =>
    Object.hasOwn(WORKING, title) ? { title: WORKING[title], exhibits } : [],
  );
  return [
    decisionSection(sides, input, grossNote(remaining)),
    reinsurerSection(sides, input),
    section('Terms', ...sides.map((_, index) => termsTable(input, sides, index))),
    formulaSection(result, sides, grossNote(remaining)),
    linesSection(result, input),
    ...working,
  ];
}
