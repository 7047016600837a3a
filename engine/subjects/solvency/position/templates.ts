import { type ColumnSpec, present, table } from '#engine/foundation/exhibits/build.ts';
import type { Table } from '#engine/foundation/exhibits/exhibit.ts';
import { clamp, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { isHealth, type Segment, SEGMENT_NAMES, SEGMENTS } from '#engine/foundation/segments/segments.ts';
import { code, fundsTemplate, PROVISIONAL } from '../standard-formula/templates.ts';
import { grossOf, netClaimsOf, netOf, recoverableOf } from './provisions.ts';
import type { SolvencyInput } from './schema.ts';
import type { Figures } from './solvency.ts';

type Row = [row: number, label: string, value: number, depth?: number];
type Line = Figures['lines'][number];

/** The templates' lines of business, which start with health. */
const LINE_ORDER: Segment[] = [
  ...SEGMENTS.slice(12, 15),
  ...SEGMENTS.slice(0, 9),
  SEGMENTS[15],
  ...SEGMENTS.slice(9, 12),
];

function coded(title: string, rows: (Row | false | undefined)[]): Table {
  return table(
    title,
    present(rows),
    [
      ['Row', 'text', ([row]) => code('R', row)],
      ['Item', 'text', ([, label, , depth = 0]) => '\u2003'.repeat(depth) + label],
      ['Value', 'amount', (row) => row[2]],
    ],
    { note: PROVISIONAL },
  );
}

function balanceTemplate({ balanceSheet, lines }: Figures, { balanceSheet: given }: SolvencyInput): Table {
  const { holdings, investments, deferredTax, assets, liabilities, recoverables } = balanceSheet;
  const { loans = 0, cash = 0 } = holdings ?? {};
  const provisions = (row: number, label: string, health: boolean): Row[] => {
    const own = lines.filter(({ segment }) => isHealth(segment) === health);
    const [best, margin] = [sumBy(own, grossOf), sumBy(own, ({ riskMargin }) => riskMargin)];
    return own.length
      ? [
          [row, label, best + margin],
          [row + 20, 'Best estimate', best, 1],
          [row + 30, 'Risk margin', margin, 1],
        ]
      : [];
  };
  const rows: Row[] = [
    [30, 'Intangible assets', given?.intangibles ?? 0],
    [40, 'Deferred tax assets', deferredTax?.assets ?? 0],
    [70, 'Investments', (investments ?? 0) - loans - cash],
    [80, 'Property', holdings?.property ?? 0, 1],
    [100, 'Equities', holdings?.equities ?? 0, 1],
    [140, 'Government bonds', holdings?.governmentBonds ?? 0, 1],
    [150, 'Corporate bonds', holdings?.corporateBonds ?? 0, 1],
    [180, 'Collective investments', holdings?.funds ?? 0, 1],
    [200, 'Deposits', holdings?.deposits ?? 0, 1],
    [210, 'Other investments', holdings?.other ?? 0, 1],
    [230, 'Loans and mortgages', loans],
    [270, 'Reinsurance recoverables', recoverables],
    [360, 'Insurance and intermediaries receivables', (given?.receivables ?? 0) + (given?.overdueReceivables ?? 0)],
    [410, 'Cash and cash equivalents', cash],
    [420, 'Other assets', given?.otherAssets ?? 0],
    [500, 'Total assets', assets],
    ...provisions(520, 'Technical provisions, non-life', false),
    ...provisions(560, 'Technical provisions, health', true),
    [780, 'Deferred tax liabilities', deferredTax?.liabilities ?? 0],
    [850, 'Subordinated liabilities', given ? given.restricted + given.tier2 + given.tier3 : 0],
    [880, 'Other liabilities', given?.otherLiabilities ?? 0],
    [900, 'Total liabilities', liabilities],
    [1000, 'Excess of assets over liabilities', assets - liabilities],
  ];
  return coded(
    'S.02.01 Balance sheet',
    rows.filter(([, , value]) => value !== 0),
  );
}

function provisionsTemplate({ lines }: Figures): Table {
  const rows: [number, string, (line: Line) => number][] = [
    [60, 'Premium provisions, gross', ({ premium }) => premium],
    [140, 'Recoverable, after default', ({ premiumRecoverable }) => premiumRecoverable],
    [150, 'Premium provisions, net', ({ premium, premiumRecoverable }) => premium - premiumRecoverable],
    [160, 'Claims provisions, gross', ({ claims }) => claims],
    [240, 'Recoverable, after default', ({ claimsRecoverable }) => claimsRecoverable],
    [250, 'Claims provisions, net', netClaimsOf],
    [260, 'Best estimate, gross', grossOf],
    [270, 'Best estimate, net', netOf],
    [280, 'Risk margin', ({ riskMargin }) => riskMargin],
    [320, 'Technical provisions', (line) => grossOf(line) + line.riskMargin],
    [330, 'Recoverable, in all', recoverableOf],
    [340, 'Technical provisions, net', (line) => netOf(line) + line.riskMargin],
  ];
  const column = (label: string, own: Line[]): ColumnSpec<(typeof rows)[number]> => [
    label,
    'amount',
    ([, , of]) => sumBy(own, of),
  ];
  const bySegment = Map.groupBy(lines, ({ segment }) => segment);
  return table(
    'S.17.01 Non-life technical provisions',
    rows,
    [
      ['Row', 'text', ([row]) => code('R', row)],
      ['Item', 'text', (row) => row[1]],
      ...LINE_ORDER.filter((segment) => bySegment.has(segment)).map((segment) =>
        column(SEGMENT_NAMES[segment], bySegment.get(segment) ?? []),
      ),
      column('Total', lines),
    ],
    { note: PROVISIONAL },
  );
}

function requirementTemplate(own: Figures): Table {
  const [
    {
      charges,
      balanceSheet: { deferredTax: tax },
    },
    absorbed,
  ] = [own, own.taxAdjustment ?? 0];
  const byLiabilities = tax ? clamp(tax.liabilities - tax.assets, 0, absorbed) : 0;
  const byCarryBack = Math.min(tax?.carryBack ?? 0, absorbed - byLiabilities);
  return coded('S.25.01 Solvency Capital Requirement', [
    [10, 'Market risk', charges.market],
    [20, 'Counterparty default risk', own.counterpartyDefault.scr],
    [30, 'Life underwriting risk', charges.life],
    [40, 'Health underwriting risk', own.health.scr],
    [50, 'Non-life underwriting risk', own.nonLife.scr],
    [60, 'Diversification', -own.diversification],
    [70, 'Intangible asset risk', charges.intangibles],
    [100, 'Basic SCR', own.bscr],
    [130, 'Operational risk', own.operational.scr],
    [150, 'Loss-absorbing capacity of deferred taxes', -absorbed],
    tax && [650, 'By deferred tax liabilities', -byLiabilities, 1],
    tax && [660, 'By future profit', -(absorbed - byLiabilities - byCarryBack), 1],
    tax && [670, 'By carry-back', -byCarryBack, 1],
    tax && [690, 'At most', -tax.rate * (own.bscr + own.operational.scr), 1],
    [200, 'SCR without capital add-on', own.scr - (charges.capitalAddOn ?? 0)],
    [210, 'Capital add-on', charges.capitalAddOn ?? 0],
    [220, 'SCR', own.scr],
  ]);
}

function minimumTemplates({ lines, charges, minimum, scr, mcr }: Figures): Table[] {
  const segments = LINE_ORDER.flatMap((segment, k) =>
    charges.segments.filter((own) => own.segment === segment).map((own) => ({ ...own, row: 20 + 10 * k })),
  );
  return [
    table(
      'S.28.01 Linear part of the MCR',
      segments,
      [
        ['Row', 'text', ({ row }) => code('R', row)],
        ['Line of business', 'text', ({ segment }) => SEGMENT_NAMES[segment]],
        [
          'Net best estimate',
          'amount',
          ({ segment }) =>
            Math.max(
              0,
              sumBy(lines, (line) => (line.segment === segment ? netOf(line) : 0)),
            ),
        ],
        ['Net written premium', 'amount', ({ writtenPremium = 0 }) => Math.max(0, writtenPremium)],
      ],
      { note: PROVISIONAL },
    ),
    coded('S.28.01 Minimum Capital Requirement', [
      [300, 'Linear MCR', minimum.linear],
      [310, 'SCR', scr],
      [320, 'MCR cap', minimum.cap],
      [330, 'MCR floor', minimum.floor],
      [340, 'Combined MCR', clamp(minimum.linear, minimum.floor, minimum.cap)],
      charges.absoluteFloor !== undefined && [350, 'Absolute floor', charges.absoluteFloor],
      [400, 'MCR', mcr],
    ]),
  ];
}

export function templatesOf(own: Figures, input: SolvencyInput): Table[] {
  return present([
    own.eligible && balanceTemplate(own, input),
    provisionsTemplate(own),
    own.eligible && fundsTemplate(own.eligible, own),
    requirementTemplate(own),
    ...minimumTemplates(own),
  ]);
}
