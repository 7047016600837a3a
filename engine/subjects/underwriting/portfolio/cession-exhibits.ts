import { type ColumnSpec, figureTable, table } from '#engine/foundation/exhibits/build.ts';
import type { Table } from '#engine/foundation/exhibits/exhibit.ts';
import { amountText, percentText } from '#engine/foundation/exhibits/format.ts';
import { totalsOf } from '#engine/foundation/numerics/arrays.ts';
import { treatyName } from '../treaties/exhibits.ts';
import type { Treaty } from '../treaties/schema.ts';
import type { Flows } from '../treaties/steps.ts';
import type { StrategyResult } from './premium-risk.ts';
import type { Position } from './results.ts';
import { BODY_YEARS } from './return-periods.ts';

const FLOWS: ColumnSpec<Flows>[] = [
  ['Ceded premium', 'amount', (row) => row.premium],
  ['Commission', 'amount', (row) => row.commission],
  ['Recoveries', 'amount', (row) => row.recoveries],
  ['Net cost', 'amount', (row) => row.premium - row.commission - row.recoveries],
];

export function returnPeriodTable({ total }: Position, simulations: number): Table {
  const fewer =
    simulations > BODY_YEARS
      ? ` Below the lowest confidence level, they are from about ${amountText(BODY_YEARS)} of the years.`
      : '';
  return table(
    'Return periods',
    total.returnPeriods,
    [
      ['Once in', 'text', (row) => `${row.years} years`],
      ['Claims', 'amount', (row) => row.claims],
      ['Underwriting loss', 'amount', (row) => row.loss],
    ],
    { note: `Totals for the year. A negative loss is a profit.${fewer}` },
  );
}

export function cessionTables(
  { cessions, treaties, reinsurer }: StrategyResult,
  terms: Treaty[],
  levels: number[],
): Table[] {
  if (treaties.length === 0) return [];
  const named = treaties.map((flows, t) => ({ ...flows, name: treatyName(terms[t]) }));
  const byTreaty = table('Expected cessions by treaty', named, [['Treaty', 'text', (row) => row.name], ...FLOWS], {
    total: { ...totalsOf(named), name: 'Total' },
    note: 'Premiums include reinstatements, and commission includes profit commission.',
  });
  const byLine = table('Expected cessions by line', cessions, [['Line', 'text', (row) => row.line], ...FLOWS], {
    total: { ...totalsOf(cessions), line: 'Total' },
    note: 'A layer over several lines shares its recoveries by their losses in it. It shares its premium by their expected losses in the layer if per claim, by their expected event losses if per event, and by their premiums if a stop loss.',
  });
  const result = figureTable('The reinsurer’s result', [
    ['Mean', reinsurer.mean, 'amount'],
    ['Standard deviation', reinsurer.sd, 'amount', reinsurer.sd === null ? 'The moment does not exist' : undefined],
    ['Chance of a loss', reinsurer.chanceOfLoss, 'percent'],
    ['Expected deficit', reinsurer.expectedDeficit, 'amount', 'Its mean loss, with profitable years as nil'],
    ...levels.map((level, k): [string, number, 'amount'] => [
      `Loss at ${percentText(level)}`,
      reinsurer.quantiles[k],
      'amount',
    ]),
  ]);
  return [byTreaty, ...(cessions.length > 1 ? [byLine] : []), result];
}
