import { refuse } from '#engine/foundation/documents/input-error.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { sum } from '#engine/foundation/numerics/arrays.ts';
import { cube, exp, square } from '#engine/foundation/numerics/elementary.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import { logSd } from '#engine/foundation/numerics/special.ts';
import type { Cumulants } from '../claims/cumulants.ts';
import type { Occurrences } from '../claims/occurrences.ts';
import { MOST_A_YEAR } from './schema.ts';

interface Row {
  event: string;
  rate: number;
  line: string;
  loss: number;
  sd?: number;
}

/** An event loss table in flat arrays, which a thread receives at little cost. */
export interface EventTable {
  /** Of any event. */
  rate: number;
  /** Pairs, by event: the chance of keeping it when it is picked, and the event that is otherwise taken. */
  picks: Float64Array;
  /** Each event's first loss, and one more entry for the end. */
  starts: Int32Array;
  /** Triples, by loss: its line, its median and the sd of its logarithm. */
  losses: Float64Array;
  /** Whether some event hits several lines. */
  shared: boolean;
}

/** Walker's alias method, by which picking an event takes the same time in any table. */
function picksOf(rates: number[], total: number): Float64Array {
  const picks = new Float64Array(2 * rates.length);
  const [short, long]: number[][] = [[], []];
  const file = (event: number): number => (picks[2 * event] < 1 ? short : long).push(event);
  rates.forEach((rate, event) => {
    picks[2 * event] = (rate * rates.length) / total;
    picks[2 * event + 1] = event;
    file(event);
  });
  while (short.length && long.length) {
    const [taker, giver] = [short.pop() ?? 0, long.pop() ?? 0];
    picks[2 * taker + 1] = giver;
    picks[2 * giver] -= 1 - picks[2 * taker];
    file(giver);
  }
  return picks;
}

/** Each event's rate and last row, and for each row its line and the event's row before it. */
function gathered(rows: readonly Row[], names: readonly string[]) {
  const [events, places] = [new Map<string, number>(), new Map(names.map((name, l) => [name, l]))];
  const [rates, lastRows]: number[][] = [[], []];
  const [lines, before] = [new Int32Array(rows.length), new Int32Array(rows.length).fill(-1)];
  rows.forEach(({ event, rate, line, loss, sd }, r) => {
    lines[r] = places.get(line) ?? refuse([r, 'line'], `there is no line "${line}"; the lines are ${names.join(', ')}`);
    if (sd && !loss) refuse([r, 'sd'], 'must be 0 when the loss is 0');
    const known = events.get(event);
    if (known === undefined) {
      events.set(event, rates.push(rate) - 1);
      lastRows.push(r);
      return;
    }
    if (rate !== rates[known])
      refuse([r, 'rate'], `event "${event}" has the rate ${rates[known]} in an earlier row, and can have only one`);
    before[r] = lastRows[known];
    lastRows[known] = r;
  });
  return { rates, lastRows, lines, before };
}

/** The table, and each line's yearly losses from it. An event's rows for one line are joined, adding their sds. */
export function eventTableOf(
  rows: readonly Row[],
  names: readonly string[],
): { table?: EventTable; byLine: Cumulants[] } {
  const { rates, lastRows, lines, before } = gathered(rows, names);
  const rate = sum(rates);
  if (rate > MOST_A_YEAR)
    refuse(
      [],
      `its rates add up to ${amountText(rate)} events a year, and the limit is ${MOST_A_YEAR}: are they return periods?`,
    );
  const byLine = names.map(() => ({ mean: 0, variance: 0, third: 0 }));
  if (rate === 0) return { byLine };
  const [starts, losses] = [new Int32Array(rates.length + 1), new Float64Array(3 * rows.length)];
  const [means, sds] = [new Float64Array(names.length), new Float64Array(names.length)];
  let [count, shared] = [0, false];
  lastRows.forEach((lastRow, event) => {
    for (let r = lastRow; r >= 0; r = before[r]) {
      means[lines[r]] += rows[r].loss;
      sds[lines[r]] += rows[r].sd ?? 0;
    }
    for (let r = lastRow; r >= 0; r = before[r]) {
      const line = lines[r];
      const mean = means[line];
      if (mean === 0) continue;
      const cv = sds[line] / mean;
      const spread = 1 + cv * cv;
      losses[3 * count] = line;
      losses[3 * count + 1] = mean / Math.sqrt(spread);
      losses[3 * count++ + 2] = cv && logSd(cv);
      byLine[line].mean += rates[event] * mean;
      byLine[line].variance += rates[event] * square(mean) * spread;
      byLine[line].third += rates[event] * cube(mean * spread);
      means[line] = sds[line] = 0;
    }
    starts[event + 1] = count;
    shared ||= count - starts[event] > 1;
  });
  return { table: { rate, picks: picksOf(rates, rate), starts, losses, shared }, byLine };
}

/** Adds each year's events to the lines' claims, and lists them. */
export function drawEvents(
  { rate, picks, starts, losses }: EventTable,
  random: Random,
  size: number,
  claims: Float64Array[],
  list: Occurrences,
): void {
  const events = starts.length - 1;
  list.rows = 0;
  for (let year = 0; year < size; year++) {
    for (let left = random.poisson(rate); left > 0; left--) {
      const position = random.fine() * events;
      const picked = Math.min(position | 0, events - 1);
      const event = position - picked < picks[2 * picked] ? picked : picks[2 * picked + 1] | 0;
      const score = random.normal();
      const end = starts[event + 1];
      for (let k = starts[event]; k < end; k++) {
        const line = losses[3 * k] | 0;
        const sigma = losses[3 * k + 2];
        const loss = sigma > 0 ? losses[3 * k + 1] * exp(sigma * score) : losses[3 * k + 1];
        claims[line][year] += loss;
        list.add(line, loss, end - k - 1);
      }
    }
    list.yearEnds[year] = list.rows;
  }
}
