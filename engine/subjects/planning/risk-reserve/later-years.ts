import { mean } from '#engine/foundation/numerics/arrays.ts';
import { pow } from '#engine/foundation/numerics/elementary.ts';
import type { LineInput } from '../../underwriting/lines/schema.ts';
import type { Book } from '../../underwriting/portfolio/plan.ts';
import { scaledEvent } from '../../underwriting/portfolio/scaled.ts';
import { linesCovered, type Treaty } from '../../underwriting/treaties/schema.ts';

const volumeAfter = ({ inflation, growth }: LineInput, years: number): number =>
  pow((1 + inflation) * (1 + growth), years);

/** An event's loss follows its line's premium. */
export function grownEvents({ lines, events }: Book, years: number): Book['events'] {
  const volumes = new Map(lines.map((line) => [line.name, volumeAfter(line, years)]));
  return events?.map((row) => scaledEvent(row, volumes.get(row.line) ?? 1));
}

/** Per-claim amounts follow the line's inflation; other amounts and quoted premiums follow its premium. Several lines are averaged. */
export function indexed(treaty: Treaty, { lines }: Book, years: number): Treaty {
  const covered = lines.filter(({ name }) => linesCovered(treaty, [name]).length > 0);
  if (covered.length === 0 || treaty.type === 'quota-share') return treaty;
  const volume = mean(covered.map((line) => volumeAfter(line, years)));
  const by =
    treaty.type === 'excess-of-loss' ? mean(covered.map(({ inflation }) => pow(1 + inflation, years))) : volume;
  const moved = {
    ...treaty,
    retention: treaty.retention * by,
    limit: treaty.limit && treaty.limit * by,
    premium: treaty.premium && treaty.premium * volume,
  };
  if (moved.type === 'stop-loss') return moved;
  const { aggregateDeductible, aggregateLimit } = moved;
  return {
    ...moved,
    aggregateDeductible: aggregateDeductible && aggregateDeductible * by,
    aggregateLimit: aggregateLimit && aggregateLimit * by,
  };
}
