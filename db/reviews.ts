import type { Store } from './store.ts';

export const STATUSES = ['draft', 'reviewed', 'signed-off'] as const;
export type Status = (typeof STATUSES)[number];

/** What a review decided. Archiving a run says nothing of its status, and a comment alone decides nothing. */
export const DECISIONS = ['status', 'archived', 'both', 'nothing'] as const;
export type Decision = (typeof DECISIONS)[number];

export interface Standing {
  status: Status;
  archived: 0 | 1;
}

/** One step in a run's review, with the run's standing after it. */
export interface Review extends Standing {
  id: number;
  run: number;
  comment: string;
  user: string;
  time: string;
  sets: Decision;
  /** The time by which it is ordered: its own, unless a clock put that before a review that it followed. */
  placed: string;
}

/** Format 1 recorded neither. */
type Unplaced = Standing & { time: string; sets?: Decision | null; placed?: string | null };

const UNREVIEWED: Standing = { status: 'draft', archived: 0 };

export const setsStatus = (sets: Decision): boolean => sets === 'status' || sets === 'both';
export const setsArchived = (sets: Decision): boolean => sets === 'archived' || sets === 'both';

function decisionBetween(before: Standing, after: Standing): Decision {
  if (before.archived === after.archived) return 'status';
  return before.status === after.status ? 'archived' : 'both';
}

/** For reviews in the order of their writing: what each decided, and its place in time. */
export function placedInTime<Row extends Unplaced>(rows: Row[]): (Row & Pick<Review, 'sets' | 'placed'>)[] {
  let latest = '';
  return rows.map((row, k) => {
    const placed = row.placed ?? (row.time > latest ? row.time : latest);
    if (placed > latest) latest = placed;
    return { ...row, placed, sets: row.sets ?? decisionBetween(rows[k - 1] ?? UNREVIEWED, row) };
  });
}

/** In their order in time, whichever workspace they were made in and whenever they arrived. */
export function reviewsOf(store: Store, run: number): Review[] {
  const rows = store.all<Omit<Review, 'sets' | 'placed'>>('SELECT * FROM reviews WHERE run = ? ORDER BY id', run);
  let { status, archived } = UNREVIEWED;
  return placedInTime(rows)
    .sort((a, b) => Number(a.placed > b.placed) - Number(a.placed < b.placed))
    .map((review) => {
      if (setsStatus(review.sets)) status = review.status;
      if (setsArchived(review.sets)) archived = review.archived;
      return { ...review, status, archived };
    });
}

export function standingOf(store: Store, run: number): Standing {
  const { status, archived } = reviewsOf(store, run).at(-1) ?? UNREVIEWED;
  return { status, archived };
}
