import { scaledLine } from '../lines/scaled.ts';
import type { Treaty } from '../treaties/schema.ts';
import type { EventRow, Portfolio } from './schema.ts';

export function scaledEvent(row: EventRow, factor: number): EventRow {
  return { ...row, loss: row.loss * factor, ...(row.sd && { sd: row.sd * factor }) };
}

const scaledQuote = (treaty: Treaty, factor: number): Treaty =>
  'premium' in treaty && treaty.premium ? { ...treaty, premium: treaty.premium * factor } : treaty;

/** More of the same business: premiums, claim counts, event losses and quotes grow, while retentions and limits stay. */
export function scaledPortfolio<P extends Pick<Portfolio, 'lines' | 'events' | 'strategies'>>(
  portfolio: P,
  factor: number,
): P {
  const { lines, events, strategies } = portfolio;
  return {
    ...portfolio,
    lines: lines.map((line) => scaledLine(line, factor)),
    ...(events && { events: events.map((row) => scaledEvent(row, factor)) }),
    ...(strategies && {
      strategies: strategies.map((strategy) => ({
        ...strategy,
        treaties: strategy.treaties.map((treaty) => scaledQuote(treaty, factor)),
      })),
    }),
  };
}
