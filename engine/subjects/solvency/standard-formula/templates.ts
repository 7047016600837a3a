import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import { type ColumnSpec, table } from '#engine/foundation/exhibits/build.ts';
import type { Cell, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { last, range, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { type Segment, SEGMENT_NAMES, SEGMENTS } from '#engine/foundation/segments/segments.ts';
import { increments, lossesOf } from '#engine/foundation/triangle/losses.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import type { Formula } from './formula.ts';
import type { FormulaInput } from './schema.ts';
import type { Eligible } from './tiers.ts';

export const PROVISIONAL = 'Laid out like the template, not a filing. The row and column codes are provisional.';
export const code = (letter: string, number: number): string => letter + String(number).padStart(4, '0');

/** The template lists non-proportional property first, unlike Annex II. */
const ROW_ORDER: Segment[] = [
  ...SEGMENTS.slice(0, 9),
  'non-proportional-property',
  'non-proportional-casualty',
  'non-proportional-marine',
];

export function underwritingTemplates({ nonLife }: Omit<Formula, 'warnings'>, input: FormulaInput): Table[] {
  const { segments, volume, sigma, scr } = nonLife.premiumReserve;
  const rows = ROW_ORDER.map((segment) => ({
    segment,
    risk: segments.find((own) => own.segment === segment),
    given: input.segments.find((own) => own.segment === segment),
  }));
  const volumes = table(
    'S.26.05 Non-life premium and reserve risk',
    rows,
    [
      ['Row', 'text', (_, k) => code('R', 100 + 10 * k)],
      ['Segment', 'text', ({ segment }) => SEGMENT_NAMES[segment]],
      ['C0020 USP premium σ', 'percent', ({ given }) => given?.premiumSigma ?? ''],
      ['C0040 USP NP factor', 'percent', ({ given }) => given?.nonProportionalFactor ?? ''],
      ['C0050 USP reserve σ', 'percent', ({ given }) => given?.reserveSigma ?? ''],
      ['C0060 Vprem', 'amount', ({ risk }) => risk?.premiumVolume ?? ''],
      ['C0070 Vres', 'amount', ({ risk }) => risk?.reserveVolume ?? ''],
      ['C0080 DIV', 'percent', ({ risk }) => risk?.diversification ?? ''],
      ['C0090 V', 'amount', ({ risk }) => risk?.volume ?? ''],
    ],
    { note: PROVISIONAL },
  );
  const results: [string, string, Cell][] = [
    ['R0220', 'Total volume measure', volume],
    ['R0230', 'Combined standard deviation', { value: sigma, format: 'percent' }],
    ['R0300', 'Premium and reserve risk', scr],
    ['R0400', 'Lapse risk (entered)', input.lapse],
    ['R0500', 'Catastrophe risk (entered)', input.catastrophe],
    ['R0600', 'Diversification', nonLife.scr - scr - input.lapse - input.catastrophe],
    ['R0700', 'Total non-life underwriting risk', nonLife.scr],
  ];
  return [
    volumes,
    table('S.26.05 Results', results, [
      ['Row', 'text', (row) => row[0]],
      ['Item', 'text', (row) => row[1]],
      ['Value', 'amount', (row) => row[2]],
    ]),
  ];
}

export interface ClaimsRow {
  row: string;
  origin: string;
  payments: (number | null)[];
  currentYear: number | null;
  cumulative: number | null;
}

/** Gross claims paid, not cumulative: origins N−14 to N, with older ones' latest payments under "Prior". */
export function claimsRows(triangle: Triangle): ClaimsRow[] {
  const { origins, labels, stepMonths, firstAge } = within(['claimsTriangle'], () => lossesOf(triangle));
  if (stepMonths !== 12 || firstAge > 12)
    refuse(['claimsTriangle'], 'S.19.01 needs annual origins and development: regroup the triangle');
  const all = origins.map(({ row, latest, age, due }, i) => {
    const paid = increments(row);
    return {
      row: code('R', 250 - 10 * due),
      origin: labels[i],
      payments: paid,
      currentYear: age === due ? last(paid) : null,
      cumulative: latest,
      due,
    };
  });
  const older = all.filter(({ due }) => due > 14);
  const prior = older.every(({ currentYear }) => currentYear !== null)
    ? sumBy(older, ({ currentYear }) => currentYear ?? 0)
    : null;
  const priorRow = {
    row: 'R0100',
    origin: 'Prior',
    payments: [...range(15).map(() => null), prior],
    currentYear: prior,
    cumulative: prior,
  };
  return [...(older.length ? [priorRow] : []), ...all.filter(({ due }) => due <= 14).map(({ due, ...row }) => row)];
}

export function claimsTemplate(rows: ClaimsRow[]): Table {
  const total = (key: 'currentYear' | 'cumulative'): number | null =>
    rows.some((row) => row[key] === null) ? null : sumBy(rows, (row) => row[key] ?? 0);
  const years = range(Math.max(...rows.map(({ payments }) => payments.length))).map((k): ColumnSpec<ClaimsRow> => [
    `${code('C', 10 + 10 * k)} ${k < 15 ? k : '15 & +'}`,
    'amount',
    (row) => row.payments[k] ?? '',
  ]);
  return table(
    'S.19.01 Gross claims paid (non-cumulative)',
    rows,
    [
      ['Row', 'text', (row) => row.row],
      ['Origin', 'text', (row) => row.origin],
      ...years,
      ['C0170 In current year', 'amount', (row) => row.currentYear],
      ['C0180 Sum of years', 'amount', (row) => row.cumulative],
    ],
    {
      total: {
        row: 'R0260',
        origin: 'Total',
        payments: [],
        currentYear: total('currentYear'),
        cumulative: total('cumulative'),
      },
      note: PROVISIONAL,
    },
  );
}

export function fundsTemplate(
  { basic, ancillary, forScr, forMcr }: Eligible,
  formula: Omit<Formula, 'warnings'>,
): Table {
  const available = basic.map((amount, k) => amount + ancillary[k]);
  const rows: [code: string, label: string, total: Cell, tiers?: number[]][] = [
    ['R0290', 'Basic own funds, after deductions', sum(basic), basic],
    ['R0400', 'Ancillary own funds', sum(ancillary), ancillary],
    ['R0500', 'Available for the SCR', sum(available), available],
    ['R0510', 'Available for the MCR', sum(basic.slice(0, 3)), basic.slice(0, 3)],
    ['R0540', 'Eligible for the SCR', sum(forScr), forScr],
    ['R0550', 'Eligible for the MCR', sum(forMcr), forMcr.slice(0, 3)],
    ['R0580', 'SCR', formula.scr],
    ['R0600', 'MCR', formula.mcr],
    ['R0620', 'Ratio to the SCR', { value: formula.solvencyRatio, format: 'percent' }],
    ['R0640', 'Ratio to the MCR', { value: formula.minimumRatio, format: 'percent' }],
  ];
  return table(
    'S.23.01 Own funds',
    rows,
    [
      ['Row', 'text', (row) => row[0]],
      ['Item', 'text', (row) => row[1]],
      ['Total', 'amount', (row) => row[2]],
      ...['Tier 1, unrestricted', 'Tier 1, restricted', 'Tier 2', 'Tier 3'].map(
        (label, k): ColumnSpec<(typeof rows)[number]> => [label, 'amount', (row) => row[3]?.[k] ?? ''],
      ),
    ],
    { note: PROVISIONAL },
  );
}
