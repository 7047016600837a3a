import type { Evaluation } from '#engine/evaluate.ts';
import type { Summary } from '#engine/foundation/analysis/summary.ts';
import { putBody } from './contents.ts';
import { append, hashOf } from './log.ts';
import { type Decision, type Standing, standingOf, type Status } from './reviews.ts';
import { folded, type Store } from './store.ts';
import { WorkspaceError } from './workspace-error.ts';

/** Something that fed a run. */
export type Source = { item: number; version: number } | { run: number } | { file: string; sha256: string };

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
  /** What computed it, such as "Node 24.21.0, V8 13.6, linux x64". Format 1 did not record it. */
  runtime: string | null;
}

export type Run = RunRow & Standing;

/** Leaves out local ids, so that a run keeps its hash in another workspace. */
export function runHash(run: Omit<RunRow, 'id' | 'hash' | 'item' | 'sources' | 'headline' | 'runtime'>): string {
  return hashOf(run, ['kind', 'name', 'input', 'result', 'presentation', 'seed', 'engine', 'user', 'time']);
}

export interface Provenance {
  name: string;
  engine: string;
  runtime?: string;
  item?: number;
  sources: Source[];
}

export function insertRun(
  store: Store,
  { input, result, presentation, kind, seed, headline }: Evaluation & Summary,
  { name, engine, runtime, item, sources }: Provenance,
): number {
  const put = (content: unknown): string => putBody(store, JSON.stringify(content));
  return store.write(() => {
    const run = {
      kind,
      name: name.toWellFormed(),
      input: put(input),
      result: put(result),
      presentation: put(presentation),
      seed,
      engine,
      user: store.user,
      time: new Date().toISOString(),
      item: item ?? null,
      sources: JSON.stringify(sources),
      headline: JSON.stringify(headline),
      runtime: runtime ?? null,
    };
    return append(store, 'runs', 'run', { ...run, hash: runHash(run) });
  });
}

export function getRun(store: Store, id: number): Run {
  const run = store.get<RunRow>('SELECT * FROM runs WHERE id = ?', id);
  if (run) return { ...run, runtime: run.runtime ?? null, ...standingOf(store, id) };
  throw new WorkspaceError('missing', `This workspace has no run ${id}.`);
}

/** By when they were computed: an imported run has a late number, however old it is. */
const NEWEST_FIRST = 'ORDER BY time DESC, id DESC';

export interface RunFilter {
  text?: string;
  kind?: string;
  status?: Status;
  item?: number;
  archived?: boolean;
  limit?: number;
}

/** Newest first. The text is looked for in the name, kind, user, date, hash and number, whatever its case or accents. */
export function findRuns(
  store: Store,
  { text = '', kind, status, item, archived = false, limit = Infinity }: RunFilter,
): Run[] {
  const matching = store.all<{ id: number }>(
    `SELECT id FROM runs
     WHERE kind = coalesce(@kind, kind) AND (@item IS NULL OR item = @item)
       AND (@text = '' OR instr(fold(name || ' ' || kind || ' ' || user || ' ' || substr(time, 1, 10)), @text) OR (length(@text) > 5 AND instr(hash, @text) = 1) OR id = @text)
     ${NEWEST_FIRST}`,
    { text: folded(text.trim()), kind: kind ?? null, item: item ?? null },
  );
  const found: Run[] = [];
  for (const { id } of matching) {
    if (found.length === limit) break;
    const run = getRun(store, id);
    if (Boolean(run.archived) === archived && run.status === (status ?? run.status)) found.push(run);
  }
  return found;
}

export function sourcesOf(run: RunRow): Source[] {
  return JSON.parse(run.sources) as Source[];
}

export function runsUsing(store: Store, key: 'item' | 'run', id: number): Run[] {
  const query = `SELECT id FROM runs WHERE EXISTS (SELECT 1 FROM json_each(sources) WHERE value ->> ? = ?) ${NEWEST_FIRST} LIMIT 100`;
  return store.all<{ id: number }>(query, key, id).map((run) => getRun(store, run.id));
}

/** The latest later run from the same analysis, or, for one from the command line, of the same kind and name. */
export function newerRun(store: Store, { id, item, kind, name, time }: RunRow): number | undefined {
  const query = `SELECT id FROM runs WHERE item IS ? AND (time, id) > (?, ?) AND kind = ? AND (item IS NOT NULL OR name = ?) ${NEWEST_FIRST}`;
  const later = store.all<{ id: number }>(query, item, time, id, kind, name);
  return later.find((run) => !standingOf(store, run.id).archived)?.id;
}

function decisionOf(setsStatus: boolean, setsArchived: boolean): Decision {
  if (setsStatus) return setsArchived ? 'both' : 'status';
  return setsArchived ? 'archived' : 'nothing';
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
    const moved = archived !== Boolean(run.archived);
    const sets = decisionOf(change.status !== undefined, moved);
    if (sets === 'nothing' && !comment) return;
    const action = moved ? (archived ? 'archive' : 'unarchive') : (change.status ?? 'comment');
    append(store, 'reviews', action, {
      run: id,
      status,
      archived: archived ? 1 : 0,
      comment,
      user: store.user,
      time: new Date().toISOString(),
      sets,
      placed: null,
    });
  });
}
