import {
  chart,
  type ColumnSpec,
  orReason,
  present,
  section,
  series,
  table,
} from '#engine/foundation/exhibits/build.ts';
import type { Exhibit, Section, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { amountText, percentText } from '#engine/foundation/exhibits/format.ts';
import { ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { RatioWorking } from './by-ratio.ts';
import type { Beside, BesideClaims } from './expenses.ts';
import type { ExpenseYear, PaidToPaid } from './paid-to-paid.ts';
import { PART_NAMES, PARTS } from './schema.ts';

export const BESIDE_TITLE = 'Recoveries and expenses';
const SOURCES = { developed: 'Developed', typed: 'Typed', average: 'The others’ average' };

const rounded = (share: number): string => percentText(Number(share.toFixed(4)));

/** For origins or for lines. `amount` makes a column, in the unit of the table. */
export function besideColumns<T extends Beside>(
  total: Beside,
  amount: (label: string, of: (row: T) => number | undefined) => ColumnSpec<T>,
): ColumnSpec<T>[] {
  return [
    amount('Claims reserve', (row) => row.claims),
    ...PART_NAMES.filter((part) => total[part] !== undefined).map((part) => amount(PARTS[part], (row) => row[part])),
    amount('Including them', (row) => row.including),
  ];
}

function ratioExhibits(name: string, working?: RatioWorking): Exhibit[] {
  if (!working) return [];
  const { origins, factors } = working;
  return [
    table(
      `${name} by ratio to paid claims`,
      origins,
      [
        ['Origin', 'text', (o) => o.origin],
        ['To date', 'amount', (o) => o.toDate],
        ['Ratio to date', 'percent', (o) => orReason(o.latestRatio, 'no claims have been paid')],
        ['Ultimate ratio', 'percent', (o) => o.ultimateRatio],
        ['Source', 'text', (o) => SOURCES[o.source]],
        ['Ultimate', 'amount', (o) => o.ultimate],
        ['To come', 'amount', (o) => o.ultimate - o.toDate],
      ],
      { note: 'The ultimate ratio is applied to the selected ultimate, less any unexpired part.' },
    ),
    chart(
      `${name} over claims`,
      ['Origin', 'text'],
      ['Ratio', 'percent'],
      [
        series(
          'Ultimate',
          'line',
          origins,
          (o) => o.origin,
          (o) => o.ultimateRatio,
        ),
        series(
          'To date',
          'points',
          origins,
          (o) => o.origin,
          (o) => o.latestRatio,
        ),
      ],
    ),
    table(`${name}: development of the ratio`, factors, [
      ['Months', 'text', (step) => step.months],
      ['Factor', 'factor', (step) => step.factor],
    ]),
  ];
}

function yearsTable({ years, kittel }: PaidToPaid): Table {
  const totalOf = (key: 'expenses' | 'paid' | 'incurred'): number => sumBy(years, (own) => own[key] ?? 0);
  const total = { year: 0, expenses: totalOf('expenses'), paid: totalOf('paid'), incurred: totalOf('incurred') };
  const noClaims = 'there are no claims';
  return table<ExpenseYear>(
    'Unallocated expenses, paid to paid',
    years,
    [
      ['Year', 'text', (own) => (own === total ? 'Total' : String(own.year))],
      ['Expenses', 'amount', (own) => own.expenses],
      ['Paid claims', 'amount', (own) => own.paid],
      kittel !== null && ['Incurred claims', 'amount', (own) => own.incurred],
      ['Classical', 'percent', (own) => orReason(ratio(own.expenses, own.paid), noClaims)],
      kittel !== null && [
        'Kittel',
        'percent',
        (own) => orReason(ratio(2 * own.expenses, own.paid + (own.incurred ?? 0)), noClaims),
      ],
    ],
    { total },
  );
}

export function besideSection({ origins, total, expenseRatio, workings }: BesideClaims): Section {
  const unallocated = workings.unallocatedExpenses;
  const notes = present([
    total.recoveries !== undefined && 'Recoveries are taken off.',
    unallocated &&
      `Unallocated expenses are ${rounded(unallocated.ratio)} of ${amountText(unallocated.base)}: IBNR, and the case reserves less the share spent on opening.`,
    expenseRatio !== undefined && `Expenses come to ${rounded(expenseRatio)} of the claims reserve.`,
    'Errors and cash flows are of the claims alone.',
  ]);
  type Row = BesideClaims['origins'][number];
  return section(
    BESIDE_TITLE,
    table<Row>(
      'Beside the claims reserve',
      origins,
      [
        ['Origin', 'text', (o) => o.origin],
        ...besideColumns<Row>(total, (label, of) => [label, 'amount', (o) => of(o) ?? '']),
      ],
      { total: { ...total, origin: 'Total' }, note: notes.join(' ') },
    ),
    ...ratioExhibits(PARTS.recoveries, workings.recoveries),
    ...ratioExhibits(PARTS.allocatedExpenses, workings.allocatedExpenses),
    unallocated && unallocated.years.length > 0 && yearsTable(unallocated),
  );
}
