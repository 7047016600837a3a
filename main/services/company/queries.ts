import type { Store } from '#db/store.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { amountText, percentText } from '#engine/foundation/exhibits/format.ts';
import type { CloseLine } from '#engine/subjects/close/schema.ts';
import { judgementsOf } from '#engine/subjects/reserving/review/judgements.ts';
import type { ReserveInput } from '#engine/subjects/reserving/review/schema.ts';
import { type Remark, remarksOf, saveRemarks } from '../workspace/archive-remarks.ts';
import { reviewItemOf, storedClose } from './company.ts';
import type { Standing } from './standing.ts';

// A reviewer's agreements and queries. Each names its judgement by its text, so an agreement lapses when that changes.

export { ACTS, type Remark } from '../workspace/archive-remarks.ts';

export interface Point {
  judgement: string;
  reason?: string;
  /** Null where it cannot be found, and absent where it was not asked for. */
  effect?: number | null;
  remarks: Remark[];
  state: 'open' | 'agreed' | 'queried';
}

export interface LineReview {
  line: string;
  points: Point[];
  queries: number;
  isAgreed: boolean;
}

export function addRemarks(store: Store, close: number, given: Omit<Remark, 'user' | 'time'>[]): void {
  store.write(() => {
    const time = new Date().toISOString();
    const content = [...remarksOf(store, close), ...given.map((own) => ({ ...own, user: store.user, time }))];
    saveRemarks(store, close, content);
  });
}

const STATES = { agree: 'agreed', query: 'queried', answer: 'open' } as const;
const judged = new WeakMap<CloseLine, Pick<Point, 'judgement' | 'reason'>[]>();

/** In the order of the close's result: gross, then ceded. */
function judgementsIn(line: CloseLine): Pick<Point, 'judgement' | 'reason'>[] {
  const of = (review: unknown, prefix: string): Pick<Point, 'judgement' | 'reason'>[] =>
    judgementsOf(review as ReserveInput).map(({ text, reason }) => ({ judgement: prefix + text, reason }));
  const found = judged.get(line) ?? [...of(line.gross, ''), ...(line.ceded?.triangle ? of(line.ceded, 'Ceded: ') : [])];
  judged.set(line, found);
  return found;
}

export function lineReviews(store: Store, item: number, { input, close }: Standing): LineReview[] {
  const byLine = Map.groupBy(remarksOf(store, item), ({ line }) => line);
  return input.lines.map((line, l) => {
    const { gross, ceded, judgements, rate } = close.lines[l];
    const remarks = Map.groupBy(byLine.get(line.name) ?? [], ({ judgement }) => judgement);
    const pointOf = (own: Pick<Point, 'judgement' | 'reason' | 'effect'>): Point => {
      const said = remarks.get(own.judgement) ?? [];
      return { ...own, remarks: said, state: STATES[said.at(-1)?.act ?? 'answer'] };
    };
    const outcome = `The reserve of ${amountText(gross.reserve)}${line.ceded ? `, with ${amountText(ceded.reserve)} ceded` : ''}`;
    const current = [
      ...judgementsIn(line).map((own, k) => ({ ...own, effect: judgements[k]?.effect })),
      ...present([
        rate !== 1 && { judgement: `Exchange rate ${rate}` },
        line.ceded?.share !== undefined && { judgement: `Ceded share ${percentText(line.ceded.share)}` },
      ]),
      { judgement: outcome },
    ].map(pointOf);
    // A query stands until it is answered, even if its judgement has changed.
    const earlier = [...remarks.keys()]
      .filter((judgement) => !current.some((own) => own.judgement === judgement))
      .map((judgement) => pointOf({ judgement, reason: 'Changed since it was queried.' }))
      .filter(({ state }) => state === 'queried');
    const points = [...current, ...earlier];
    return {
      line: line.name,
      points,
      queries: points.filter(({ state }) => state === 'queried').length,
      isAgreed: points.every(({ state }) => state === 'agreed'),
    };
  });
}

/** The unanswered queries on the line that has this review. */
export function openQueries(store: Store, close: number, review: number): Remark[] {
  const line = storedClose(store, close).lines.find(
    (own) => reviewItemOf(own, 'gross') === review || reviewItemOf(own, 'ceded') === review,
  );
  const latest = new Map(
    remarksOf(store, close).flatMap((own) => (own.line === line?.name ? [[own.judgement, own]] : [])),
  );
  return [...latest.values()].filter(({ act }) => act === 'query');
}
