import { type ColumnSpec, orReason, present, section, table } from '#engine/foundation/exhibits/build.ts';
import type { Format, Section, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { last, product, range, totalsOf } from '#engine/foundation/numerics/arrays.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { ageMonths, stepName } from '#engine/foundation/triangle/shape.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import type { Shape } from '#engine/foundation/triangle/shape.ts';
import type { Adjusted } from './adjusted.ts';
import type { Adequacy, Settlement } from './berquist-sherman.ts';
import type { CaseDevelopment } from './case-outstanding.ts';
import type { Disposal } from './frequency-severity.ts';
import type { Inflated } from './inflation.ts';
import type { Adjustments } from './schema.ts';
import type { Workings } from './textbook.ts';

export function cellsTable(title: string, shape: Shape, cells: Row[], format: Format, note: string): Table {
  const ages = range(shape.width).map((age): ColumnSpec<Row> => [
    String(ageMonths(shape, age)),
    format,
    (row) => row[age] ?? '',
  ]);
  return table(title, cells, [['Origin', 'text', (_, i) => shape.labels[i]], ...ages], { note });
}

function factorsTable(title: string, ladder: ChainLadder, { factors, runOff }: Adjusted): Table {
  const adjusted = [...factors, runOff ? product(runOff) : null];
  return table(
    title,
    [...ladder.factors, ladder.tail.factor],
    [
      ['Months', 'text', (_, age) => (age < factors.length ? stepName(ladder.losses, age) : 'Tail')],
      ['Unadjusted', 'factor', (factor) => factor],
      ['Adjusted', 'factor', (factor, age) => adjusted[age] ?? { value: factor, muted: true, note: 'not adjusted' }],
    ],
    { note: 'By the review’s averages and exclusions. Typed and borrowed factors stand as they are.' },
  );
}

function settlementTables(paid: ChainLadder, own: Settlement, { interpolation = 'linear' }: Adjustments): Table[] {
  const { losses } = paid;
  return [
    cellsTable(
      'Closed counts at the latest disposal rates',
      losses,
      own.closed,
      'count',
      'Each origin’s ultimate count, times the share that had closed at that age on the latest full diagonal.',
    ),
    cellsTable(
      'Paid, adjusted for settlement',
      losses,
      own.triangle,
      'amount',
      `What the origin had paid when that many claims had closed, by ${interpolation} interpolation.`,
    ),
    factorsTable('Berquist-Sherman paid factors', paid, own),
  ];
}

function adequacyTables(incurred: ChainLadder, own: Adequacy, { severityTrend = 0, both }: Adjustments): Table[] {
  const { losses } = incurred;
  return [
    cellsTable(
      'Average case reserve at the latest adequacy',
      losses,
      own.averageCase,
      'amount',
      `The latest full diagonal’s, taken back at ${percentText(severityTrend)} a year.`,
    ),
    cellsTable(
      'Incurred, adjusted for case adequacy',
      losses,
      own.triangle,
      'amount',
      `Paid, plus open claims times that average${both ? ', with paid and open claims both at the latest disposal rates' : ''}.`,
    ),
    factorsTable('Berquist-Sherman incurred factors', incurred, own),
  ];
}

function disposalTables({ losses, tail }: ChainLadder, { steps, tailSeverity, perClaim, unclosed }: Disposal): Table[] {
  const isLast = (age: number): boolean => age === steps.length;
  return [
    table(
      'Disposal rates and severities',
      perClaim,
      [
        ['Months', 'text', (_, age) => (isLast(age) ? 'Tail' : stepName(losses, age))],
        [
          'Unclosed claims that close',
          'percent',
          (_, age) => (isLast(age) ? 1 : orReason(steps[age]?.closing ?? null, 'no origin in use had unclosed claims')),
        ],
        [
          'Paid for each',
          'amount',
          (_, age) => (isLast(age) ? tailSeverity : orReason(steps[age]?.severity ?? null, 'no claim closed')),
        ],
        ['Still to pay for each unclosed claim', 'amount', (cost) => cost],
      ],
      {
        note: `At the level of ${last(losses.labels)}. Claims that outlast the triangle ${tail.factor === 1 ? 'cost the average of the last ages' : `are covered by the paid tail of ${tail.factor.toFixed(4)}`}.`,
      },
    ),
    table('Claims still to close', unclosed, [
      ['Origin', 'text', (_, i) => losses.labels[i]],
      ['From month', 'count', (_, i) => ageMonths(losses, losses.origins[i].age)],
      ['Open or unreported', 'number', (count) => count],
    ]),
  ];
}

function caseTable({ losses, tail }: ChainLadder, { steps, perCase }: CaseDevelopment): Table {
  const ratioOf = (title: string, key: 'paid' | 'remaining', atEnd: number): ColumnSpec<number> => [
    title,
    'factor',
    (_, age) =>
      age === steps.length
        ? atEnd
        : orReason(steps[age]?.[key] ?? null, 'no origin in use had case reserves, so they are carried on'),
  ];
  return table(
    'Case outstanding development',
    perCase,
    [
      ['Months', 'text', (_, age) => (age < steps.length ? stepName(losses, age) : 'Later')],
      ratioOf('Paid on case', 'paid', 1),
      ratioOf('Remaining in case', 'remaining', 0),
      ['Still to pay on case', 'factor', (cost) => cost],
    ],
    {
      note: `For each unit of opening case reserve.${tail.factor === 1 ? '' : ` The incurred tail of ${tail.factor.toFixed(4)} is then applied to the whole.`}`,
    },
  );
}

function inflationTables(paid: ChainLadder, own: Inflated): Table[] {
  const { losses } = paid;
  const origins = losses.origins.map(({ latest }, i) => ({
    origin: losses.labels[i],
    real: own.realReserves[i],
    reserve: own.ultimates[i] - latest,
  }));
  return [
    cellsTable(
      'Paid at constant prices',
      losses,
      own.triangle,
      'amount',
      'At the prices of the latest diagonal. Payments are dated at the middle of their period, or of a span of missing cells.',
    ),
    factorsTable('Factors at constant prices', paid, own),
    table(
      'Inflation-adjusted reserve',
      origins,
      [
        ['Origin', 'text', (o) => o.origin],
        ['At constant prices', 'amount', (o) => o.real],
        ['Future inflation', 'amount', (o) => o.reserve - o.real],
        ['Reserve', 'amount', (o) => o.reserve],
      ],
      { total: { ...totalsOf(origins), origin: 'Total' } },
    ),
  ];
}

export function workingsSection(
  { settlement, adequacy, disposal, cases, inflation }: Workings,
  paid: ChainLadder,
  incurred: ChainLadder | undefined,
  adjustments: Adjustments = {},
): Section {
  const tables = present([
    settlement && settlementTables(paid, settlement, adjustments),
    adequacy && incurred && adequacyTables(incurred, adequacy, adjustments),
    disposal && disposalTables(paid, disposal),
    cases && incurred && [caseTable(incurred, cases)],
    inflation && inflationTables(paid, inflation),
  ]);
  return section('Workings', ...tables.flat());
}
