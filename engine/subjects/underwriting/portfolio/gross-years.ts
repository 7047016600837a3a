import { largest, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { type Copula, prepareCopula, prepareReordering } from '#engine/foundation/simulation/copula.ts';
import type { Draw } from '#engine/foundation/simulation/model.ts';
import { accumulate, arrays } from '#engine/foundation/simulation/simulate.ts';
import { severityOf } from '../claims/distributions.ts';
import { Occurrences } from '../claims/occurrences.ts';
import { drawEvents, type EventTable } from '../lines/events.ts';
import { type Counted, countedParts } from '../lines/line.ts';
import { addLognormal, type DrawnLine, listClaims, prepareOwnClaims } from '../lines/own-claims.ts';
import type { BookYears } from '../treaties/inuring-years.ts';
import type { GrossYears, Programme } from '../treaties/programme.ts';

export interface LinePlan extends DrawnLine {
  /** The distinct ways in which the strategies reinsure the line; the first is gross. */
  programmes: Programme[];
}

export interface GrossBook {
  lines: LinePlan[];
  events?: EventTable;
  copula: Copula;
  /** Only the series of the inuring orders, from the whole years or from their events alone. */
  pricing?: 'years' | 'events';
}

/** Fills a chunk's gross years, and calls `drawn` for each line as soon as its own are there. */
type DrawGross = (stream: Parameters<Draw>[0], size: number, drawn: (l: number) => void) => void;

/** In figures: a row of an event or a listed claim with all its working copies, and a cover's two tables of sizes. */
const [EVENT_ROW, LISTED_CLAIM, COVER] = [6, 16, 4100];

/** The figures that `prepareGross` holds for each year of a chunk. */
export function heldGross({ lines, events }: GrossBook, capacity: number): number {
  const ofLine = (line: LinePlan): number => {
    const { covers, large, programmes, listedAbove } = line;
    const sets = Number(Boolean(large)) + Number(programmes.some(({ inured }) => inured));
    const listed = (part: Counted): number =>
      listedAbove === undefined ? 0 : part.frequency.mean * severityOf(part.severity).survival(listedAbove);
    return (
      2 +
      sets * (2 + covers.length) +
      (COVER * covers.length) / capacity +
      LISTED_CLAIM * sumBy(countedParts(line), listed)
    );
  };
  return sumBy(lines, ofLine) + largest(lines.map(({ covers }) => covers.length)) + EVENT_ROW * (events?.rowRate ?? 0);
}

export function prepareGross(
  { lines, events, copula, pricing }: GrossBook,
  capacity: number,
): { years: BookYears; draw: DrawGross } {
  const drawScores = prepareCopula(copula);
  const reorder = copula.type !== 'independent' && lines.length > 1 ? prepareReordering(capacity) : undefined;
  const drawOwn = pricing === 'events' ? [] : lines.map((line, l) => prepareOwnClaims(line, l, capacity, reorder));
  const scores = arrays(lines.length, capacity);
  const fromEvents = lines.map((line) => new Float64Array(line.events ? capacity : 0));
  const fresh = (covers: number): GrossYears => {
    const [gross, expenses, ...layerTotals] = arrays(2 + covers, capacity);
    return { gross, expenses, layerTotals };
  };
  // Plain programmes are done with a line before the next is drawn, so such lines take turns in the same arrays.
  const shared = fresh(largest(lines.map(({ covers }) => covers.length)));
  const years: BookYears = {
    lines: lines.map(({ programmes, covers }) =>
      programmes.some(({ inured }) => inured) ? fresh(covers.length) : shared,
    ),
    claims: new Occurrences(capacity),
    events: new Occurrences(capacity),
  };
  const draw: DrawGross = (stream, size, drawn) => {
    for (const own of fromEvents) own.fill(0);
    if (events) drawEvents(events, stream('events'), size, fromEvents, years.events);
    if (pricing === 'events') return;
    drawScores(stream('copula'), scores, size);
    const listed = lines.flatMap((line, l) => {
      const own = years.lines[l];
      const claims = drawOwn[l](stream, scores[l], size, own);
      if (line.events) accumulate(own.gross, fromEvents[l], size);
      const random = stream('expenses', l);
      own.expenses.fill(0);
      for (const expense of line.expenses) addLognormal(random, own.expenses, size, expense);
      drawn(l);
      return claims;
    });
    if (lines.some(({ listedAbove }) => listedAbove !== undefined))
      listClaims(listed, stream('claim order'), size, years.claims);
  };
  return { years, draw };
}
