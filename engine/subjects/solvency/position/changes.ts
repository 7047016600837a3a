import { barChart, type ColumnSpec, section, table, waterfall } from '#engine/foundation/exhibits/build.ts';
import type { Cell, Chart, Section, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { ratio } from '#engine/foundation/numerics/arrays.ts';
import { REGIME_NAMES, SHORT_NAMES } from '../regimes.ts';
import { type Compared, COMPARED, type SolvencyInput } from './schema.ts';
import { comparedOf, type Solvency } from './solvency.ts';

// The ratio beside itself: at the prior close, under other rules, and under stress.

type Result = Omit<Solvency, 'warnings'>;

const difference = (before: number | null, after: number | null): number | null =>
  before === null || after === null ? null : after - before;

function ratioWaterfall(title: string, steps: Parameters<typeof waterfall>[2]): Chart {
  const drawn = waterfall(title, 'Solvency ratio', steps);
  // A rise is welcome here, unlike that of a reserve or a charge.
  const series = drawn.series.map((own, k) => ({ ...own, colour: [0, 2, 1][k] }));
  return { ...drawn, series, y: { ...drawn.y, format: 'percent' } };
}

function sideBySide(
  title: string,
  [first, before]: [string, Compared],
  [second, after]: [string, Compared],
  note?: string,
): Table {
  type Row = { label: string; of(figures: Compared): number | null; format: 'amount' | 'percent' };
  const keys = (Object.keys(COMPARED) as (keyof Compared)[]).filter((key) => before[key] || after[key]);
  const rows: Row[] = [
    ...keys.map((key): Row => ({ label: COMPARED[key], of: (figures) => figures[key], format: 'amount' })),
    { label: 'Solvency ratio', of: ({ ownFunds, scr }) => ratio(ownFunds, scr), format: 'percent' },
  ];
  const column = (label: string, value: (row: Row) => number | null): ColumnSpec<Row> => [
    label,
    'amount',
    (row): Cell => ({ value: value(row), format: row.format }),
  ];
  return table(
    title,
    rows,
    [
      ['Item', 'text', ({ label }) => label],
      column(first, ({ of }) => of(before)),
      column(second, ({ of }) => of(after)),
      column('Change', ({ of }) => difference(of(before), of(after))),
    ],
    { note },
  );
}

export function priorSection(result: Result, { prior }: SolvencyInput): Section {
  if (!prior) return section('Since the prior close');
  const [before, after] = [prior.figures, comparedOf(result)];
  const [from, to] = [prior.valuationDate, result.valuationDate].map(dateText);
  const [opening, between] = [ratio(before.ownFunds, before.scr), ratio(after.ownFunds, before.scr)];
  const notes = [
    prior.regime !== result.regime && `The prior close was under ${REGIME_NAMES[prior.regime]}.`,
    !prior.isComplete && 'The prior ratio was incomplete.',
  ];
  return section(
    'Since the prior close',
    opening !== null &&
      between !== null &&
      result.solvencyRatio !== null &&
      ratioWaterfall(`The ratio from ${from} to ${to}`, [
        [from, opening, true],
        ['Own funds', between - opening],
        ['SCR', result.solvencyRatio - between],
        [to, result.solvencyRatio, true],
      ]),
    sideBySide('Beside the prior close', [from, before], [to, after], notes.filter(Boolean).join(' ') || undefined),
  );
}

export function rulesSection(result: Result): Section {
  const { comparison, regime, solvencyRatio } = result;
  if (!comparison) return section('Other rules');
  const { effects } = comparison;
  const [own, other] = [SHORT_NAMES[regime], SHORT_NAMES[comparison.regime]];
  return section(
    other,
    solvencyRatio !== null &&
      comparison.solvencyRatio !== null &&
      ratioWaterfall('Which rule moves the ratio', [
        [own, solvencyRatio, true],
        ...effects.map(({ rule, solvencyRatio: moved }): [string, number] => [rule, moved]),
        [other, comparison.solvencyRatio, true],
      ]),
    effects.length > 0 &&
      table(
        'The effect of each rule',
        effects,
        [
          ['Rule', 'text', ({ rule }) => rule],
          solvencyRatio !== null && ['Own funds', 'amount', ({ ownFunds }) => ownFunds],
          ['SCR', 'amount', ({ scr }) => scr],
          solvencyRatio !== null && ['Ratio, in points', 'decimal', (effect) => 100 * effect.solvencyRatio],
        ],
        { note: 'Each is changed on top of those above it, with the risk margin and deferred taxes worked out again.' },
      ),
    sideBySide('Under both', [own, comparedOf(result)], [other, comparedOf(comparison)]),
  );
}

export function sensitivitySection({ sensitivities, ownFunds, scr, solvencyRatio }: Result): Section {
  const rows = [{ name: 'As it stands', ownFunds, scr, solvencyRatio }, ...sensitivities];
  const moved = (row: (typeof rows)[number]): number | null => difference(solvencyRatio, row.solvencyRatio);
  return section(
    'Sensitivities',
    sensitivities.length > 0 &&
      table(
        'The ratio after an instant change',
        rows,
        [
          ['Change', 'text', ({ name }) => name],
          ['Own funds', 'amount', (row) => row.ownFunds],
          ['SCR', 'amount', (row) => row.scr],
          ['Solvency ratio', 'percent', (row) => row.solvencyRatio],
          ['Change, in points', 'decimal', (row, k) => (k ? 100 * (moved(row) ?? 0) : '')],
        ],
        {
          note: 'After tax, as far as there is a deferred tax liability to use. The symmetric and volatility adjustments stay as they are. A defaulting reinsurer pays half of what it owes on claims, and its cover is replaced.',
        },
      ),
    sensitivities.length > 0 &&
      barChart(
        'The change in the ratio',
        ['Change in the solvency ratio', 'percent'],
        sensitivities.map((row) => [row.name, moved(row)]),
      ),
  );
}
