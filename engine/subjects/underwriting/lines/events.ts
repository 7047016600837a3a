import { refuse } from '#engine/foundation/documents/input-error.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { cube, exp, square } from '#engine/foundation/numerics/elementary.ts';
import type { Random } from '#engine/foundation/numerics/random.ts';
import { logSd } from '#engine/foundation/numerics/special.ts';
import type { Cumulants } from '../claims/cumulants.ts';
import { MOST_A_YEAR, type Occurrences } from '../claims/occurrences.ts';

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
  /** Of losses, one for each line that an event hits. */
  rowRate: number;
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
  const hits: number[] = [];
  const byLine = names.map(() => ({ mean: 0, variance: 0, third: 0 }));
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
    // An event without any loss is left out, so that each has a row.
    if (count === starts[hits.length]) return;
    shared ||= count - starts[hits.length] > 1;
    starts[hits.push(rates[event])] = count;
  });
  const rate = sum(hits);
  if (rate > MOST_A_YEAR)
    refuse(
      [],
      `its rates add up to ${amountText(rate)} events a year, and the limit is ${MOST_A_YEAR}: are they return periods?`,
    );
  if (rate === 0) return { byLine };
  const rowRate = sumBy(hits, (own, event) => own * (starts[event + 1] - starts[event]));
  return { table: { rate, rowRate, picks: picksOf(hits, rate), starts, losses, shared }, byLine };
}

// A long table does not fit the processor's cache. Each look-up below has a short loop of its own, so that many can wait
// for memory at once.

function pickEvents({ picks }: EventTable, random: Random, count: number): Int32Array {
  const events = picks.length / 2;
  const [picked, chances] = [new Int32Array(count), new Float64Array(count)];
  for (let k = 0; k < count; k++) {
    const position = random.fine() * events;
    picked[k] = Math.min(position | 0, events - 1);
    chances[k] = position - picked[k];
  }
  for (let k = 0; k < count; k++) {
    const own = picked[k];
    picked[k] = own + Number(chances[k] >= picks[2 * own]) * ((picks[2 * own + 1] | 0) - own);
  }
  return picked;
}

/** Lists the events' rows at their medians, and gives the sd of each row's logarithm. */
function listEvents({ starts, losses }: EventTable, picked: Int32Array, list: Occurrences): Float64Array {
  const [firsts, lasts] = [new Int32Array(picked.length), new Int32Array(picked.length)];
  let rows = 0;
  for (let k = 0; k < picked.length; k++) {
    firsts[k] = starts[picked[k]];
    lasts[k] = starts[picked[k] + 1];
    rows += lasts[k] - firsts[k];
  }
  list.resize(rows);
  const { ends, lines, amounts } = list;
  const [sources, sigmas] = [new Int32Array(rows), new Float64Array(rows)];
  for (let k = 0, row = 0; k < picked.length; k++) {
    const end = row + lasts[k] - firsts[k];
    for (let source = firsts[k]; row < end; row++) {
      sources[row] = 3 * source++;
      ends[row] = end;
    }
  }
  for (let row = 0; row < rows; row++) {
    lines[row] = losses[sources[row]];
    amounts[row] = losses[sources[row] + 1];
    sigmas[row] = losses[sources[row] + 2];
  }
  return sigmas;
}

/** Adds each year's events to the lines' claims, and lists them. */
export function drawEvents(
  table: EventTable,
  random: Random,
  size: number,
  claims: Float64Array[],
  list: Occurrences,
): void {
  const counts = new Int32Array(size).map(() => random.poisson(table.rate));
  const sigmas = listEvents(table, pickEvents(table, random, sum(counts)), list);
  const { yearEnds, ends, lines, amounts } = list;
  for (let year = 0, row = 0; year < size; year++) {
    for (let left = counts[year]; left > 0; left--) {
      const score = random.normal();
      for (const end = ends[row]; row < end; row++) {
        if (sigmas[row] > 0) amounts[row] *= exp(sigmas[row] * score);
        claims[lines[row]][year] += amounts[row];
      }
    }
    yearEnds[year] = row;
  }
}
