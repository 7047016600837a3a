import { table } from '#engine/foundation/exhibits/build.ts';
import type { Table } from '#engine/foundation/exhibits/exhibit.ts';
import { complement, digitsText, figureOf, shifted, shortAmount } from '#engine/foundation/notation/figures.ts';
import type { Decimal } from '#engine/foundation/notation/numbers.ts';
import type { Commission, Treaty } from './schema.ts';
import { stageOf } from './stage-of.ts';

type Layer = Exclude<Treaty, { type: 'quota-share' }>;
type Clauses = (string | false | undefined)[];

/** In "5 xs 5m" the 5 may be meant in millions too. */
export const isSmall = (amount: number): boolean => amount > 0 && amount < 1000;

const plain = (value: number, decimal: Decimal): string => digitsText(figureOf(value), decimal);
const percent = (value: number, decimal: Decimal): string => `${digitsText(shifted(figureOf(value), 2), decimal)}%`;
const counted = (count: number, noun: string, decimal: Decimal): string =>
  `${plain(count, decimal)} ${noun}${count === 1 ? '' : 's'}`;

function reinstatementsText(prices: number[], decimal: Decimal): string {
  if (prices.length === 0) return 'no reinstatements';
  if (prices.every((price) => price === 0)) return counted(prices.length, 'free reinstatement', decimal);
  const listed = new Set(prices).size === 1 ? prices.slice(0, 1) : prices;
  const each = listed.map((price) => (price ? percent(price, decimal) : 'free'));
  return `${counted(prices.length, 'reinstatement', decimal)} at ${each.join(' / ')}`;
}

function yearlyClauses(layer: Exclude<Layer, { type: 'stop-loss' }>, decimal: Decimal): Clauses {
  const { reinstatements, aggregateDeductible, aggregateLimit, index } = layer;
  return [
    reinstatements && reinstatementsText(reinstatements, decimal),
    aggregateDeductible !== undefined && `AAD ${shortAmount(aggregateDeductible, decimal)}`,
    aggregateLimit !== undefined && `AAL ${shortAmount(aggregateLimit, decimal)}`,
    index && `indexed at ${percent(index.rate, decimal)} for ${counted(index.years, 'year', decimal)}`,
    index?.franchise !== undefined && `franchise ${percent(index.franchise, decimal)}`,
  ];
}

function layerClauses(layer: Layer, decimal: Decimal): Clauses {
  const { type, limit, retention, share, premium, loading, sdLoading } = layer;
  const written = limit !== undefined && [limit, retention].some(isSmall) ? plain : shortAmount;
  const cover = `${limit === undefined ? 'unlimited' : written(limit, decimal)} xs ${written(retention, decimal)}`;
  return [
    type === 'stop-loss' ? `stop loss ${cover}` : type === 'per-event' ? `${cover} per event` : cover,
    share !== undefined && `${percent(share, decimal)} placed`,
    ...(layer.type === 'stop-loss' ? [] : yearlyClauses(layer, decimal)),
    premium !== undefined && `premium ${shortAmount(premium, decimal)}`,
    loading !== undefined && `loading ${percent(loading, decimal)}`,
    sdLoading !== undefined && `loading ${plain(sdLoading, decimal)} sd`,
    layer.type === 'excess-of-loss' && layer.clementeRule && 'Clemente’s rule',
  ];
}

function commissionClauses(commission: Commission, decimal: Decimal): Clauses {
  if (commission.type === 'table') {
    const points = commission.points.map(
      ({ rate, lossRatio }, k) =>
        `${percent(rate, decimal)} at ${percent(lossRatio, decimal)}${k ? '' : ' loss ratio'}`,
    );
    return [`commission ${points.join(' to ')}`];
  }
  const rate = `commission ${percent(commission.rate, decimal)}`;
  if (commission.type === 'fixed') return [commission.rate > 0 && rate];
  const { minimum, maximum } = commission;
  return [
    commission.type === 'sliding'
      ? `sliding ${rate}`
      : `${rate} in ${counted(commission.bands, 'band', decimal)} of ${percent(commission.width, decimal)}`,
    minimum !== undefined && `minimum ${percent(minimum, decimal)}`,
    maximum !== undefined && `maximum ${percent(maximum, decimal)}`,
  ];
}

/** Every term of a treaty but its lines and its stage, unrounded: "750k xs 250k, 2 reinstatements at 100%". */
export function slipText(treaty: Treaty, decimal: Decimal = '.'): string {
  const profit = treaty.profitCommission;
  const clauses =
    treaty.type === 'quota-share'
      ? [
          `cede ${digitsText(shifted(complement(figureOf(treaty.retention)), 2), decimal)}%`,
          ...commissionClauses(treaty.commission, decimal),
        ]
      : layerClauses(treaty, decimal);
  const expenses = profit?.expenses ? ` after ${percent(profit.expenses, decimal)} expenses` : '';
  return [...clauses, profit && `profit commission ${percent(profit.rate, decimal)}${expenses}`]
    .filter(Boolean)
    .join(', ');
}

export function slipTable(title: string, treaties: Treaty[]): Table {
  return table(title, treaties, [
    ['Lines', 'text', ({ line, lines }) => line ?? lines?.join(', ') ?? 'All lines'],
    ['Terms', 'text', (treaty) => slipText(treaty)],
    ['Stage', 'count', stageOf],
  ]);
}
