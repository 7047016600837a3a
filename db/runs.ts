import type { Evaluation } from '#engine/evaluate.ts';
import { putBody } from './contents.ts';
import { append, hashOf } from './log.ts';
import type { Store } from './store.ts';
import { WorkspaceError } from './workspace-error.ts';

/** Something that fed a run. */
export type Source = { item: number; version: number } | { run: number } | { file: string; sha256: string };

export const STATUSES = ['draft', 'reviewed', 'signed-off'] as const;
export type Status = (typeof STATUSES)[number];

/** `input`, `result` and `presentation` are content hashes; `sources` and `headline` are JSON. */
export interface RunRow {
  id: number;
  kind: string;
  name: string;
  input: string;
  result: string;
  presentation: string;
  seed: number | null;
  engine: string;
  user: string;
  time: string;
  hash: string;
  /** The analysis or triangle that it was started from. */
  item: number | null;
  sources: string;
  headline: string;
}

export interface Review {
  run: number;
  status: Status;
  archived: 0 | 1;
  comment: string;
  user: string;
  time: string;
}

export type Run = RunRow & Pick<Review, 'status' | 'archived'>;

/** Leaves out local ids, so that a run keeps its hash in another workspace. */
export function runHash(run: Omit<RunRow, 'id' | 'hash'>): string {
  return hashOf(run, ['kind', 'name', 'input', 'result', 'presentation', 'seed', 'engine', 'user', 'time']);
}

export interface Provenance {
  name: string;
  engine: string;
  item?: number;
  sources: Source[];
}

export function insertRun(
  store: Store,
  { input, result, presentation }: Evaluation,
  { name, engine, item, sources }: Provenance,
): number {
  const put = (content: unknown): string => putBody(store, JSON.stringify(content));
  const headline = presentation.sections
    .flatMap(({ exhibits }) => exhibits)
    .find((exhibit) => exhibit.type === 'headline');
  const seed = [input, input.portfolio as typeof input | undefined]
    .map((own) => own?.seed)
    .find((value) => typeof value === 'number');
  return store.write(() => {
    const run = {
      kind: String(input.kind),
      name: name.toWellFormed(),
      input: put(input),
      result: put(result),
      presentation: put(presentation),
      seed: seed ?? null,
      engine,
      user: store.user,
      time: new Date().toISOString(),
      item: item ?? null,
      sources: JSON.stringify(sources),
      headline: JSON.stringify(headline?.figures[0] ?? null),
    };
    return append(store, 'runs', 'run', { ...run, hash: runHash(run) });
  });
}

const WITH_STATUS = `
  SELECT runs.*, coalesce(status, 'draft') AS status, coalesce(archived, 0) AS archived
  FROM runs LEFT JOIN reviews ON reviews.id = (SELECT max(id) FROM reviews WHERE run = runs.id)`;

export function getRun(store: Store, id: number): Run {
  const run = store.get<Run>(`${WITH_STATUS} WHERE runs.id = ?`, id);
  if (run) return run;
  throw new WorkspaceError('missing', `This workspace has no run ${id}.`);
}

export interface RunFilter {
  text?: string;
  kind?: string;
  status?: Status;
  item?: number;
  archived?: boolean;
  limit?: number;
}

/** Newest first. The text is looked for in the name, kind, user, date, hash and number, whatever its case. */
export function findRuns(
  store: Store,
  { text = '', kind, status, item, archived = false, limit = -1 }: RunFilter,
): Run[] {
  return store.all(
    `SELECT * FROM (${WITH_STATUS})
     WHERE archived = @archived AND kind = coalesce(@kind, kind) AND status = coalesce(@status, status) AND (@item IS NULL OR item = @item)
       AND (@text = '' OR instr(fold(name || ' ' || kind || ' ' || user || ' ' || substr(time, 1, 10)), @text) OR (length(@text) > 5 AND instr(hash, @text) = 1) OR id = @text)
     ORDER BY id DESC LIMIT @limit`,
    {
      text: text.trim().toLowerCase(),
      kind: kind ?? null,
      status: status ?? null,
      item: item ?? null,
      archived: archived ? 1 : 0,
      limit,
    },
  );
}

export function sourcesOf(run: RunRow): Source[] {
  return JSON.parse(run.sources) as Source[];
}

export function runsUsing(store: Store, key: 'item' | 'run', id: number): Run[] {
  return store.all(
    `${WITH_STATUS} WHERE EXISTS (SELECT 1 FROM json_each(sources) WHERE value ->> ? = ?) ORDER BY runs.id DESC LIMIT 100`,
    key,
    id,
  );
}

/** The latest later run from the same analysis, or, for one from the command line, of the same kind and name. */
export function newerRun(store: Store, { id, item, kind, name }: RunRow): number | undefined {
  const query = `SELECT id FROM (${WITH_STATUS}) WHERE id > ? AND item IS ? AND kind = ? AND (item IS NOT NULL OR name = ?) AND NOT archived ORDER BY id DESC LIMIT 1`;
  return store.get<{ id: number }>(query, id, item, kind, name)?.id;
}

export function reviewsOf(store: Store, run: number): Review[] {
  return store.all('SELECT * FROM reviews WHERE run = ? ORDER BY id', run);
}

export function review(
  store: Store,
  id: number,
  change: { status?: Status; archived?: boolean; comment?: string },
): void {
  store.write(() => {
    const run = getRun(store, id);
    const { status = run.status, archived = Boolean(run.archived), comment = '' } = change;
    if (status === 'signed-off' && run.status === 'draft')
      throw new WorkspaceError('conflict', `Run ${id} must be reviewed before it is signed off.`);
    const action = archived === Boolean(run.archived) ? status : archived ? 'archive' : 'unarchive';
    append(store, 'reviews', action, {
      run: id,
      status,
      archived: archived ? 1 : 0,
      comment,
      user: store.user,
      time: new Date().toISOString(),
    });
  });
}
