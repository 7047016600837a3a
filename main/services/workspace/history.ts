import { getContent } from '#db/contents.ts';
import { getVersion } from '#db/items.ts';
import { type Review, reviewsOf, setsArchived, setsStatus } from '#db/reviews.ts';
import { getRun, insertRun, newerRun, type Run, runsUsing, type Source, sourcesOf } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { kindTitle } from '#engine/catalogue.ts';
import type { Evaluation } from '#engine/evaluate.ts';
import { type Result, warningsOf } from '#engine/foundation/analysis/analysis.ts';
import { summaryOf } from '#engine/foundation/analysis/summary.ts';
import type { JsonObject } from '#engine/foundation/documents/json.ts';
import { type Acknowledgement, inherited, settled, type Warning } from '#engine/foundation/documents/warning.ts';
import type { Figure, Presentation } from '#engine/foundation/exhibits/exhibit.ts';
import type { CorrectionNotice } from '#engine/foundation/replay/correction.ts';
import { ENGINE_VERSION, runtimeName } from '#main/foundation/installation.ts';
import { correctionsOf } from './corrected.ts';

export interface RunSummary extends Pick<
  Run,
  'id' | 'kind' | 'name' | 'status' | 'user' | 'time' | 'hash' | 'seed' | 'engine' | 'runtime' | 'item'
> {
  archived: boolean;
  headline: Figure | null;
  /** Something that fed it has changed since. The run itself never does. */
  outdated: boolean;
  /** Made to the engine since, and touching this kind of input. */
  corrections: CorrectionNotice[];
}

export interface SourceDetail {
  source: Source;
  label: string;
  change?: string;
}

export interface RunDetail extends RunSummary {
  input: JsonObject;
  result: Result;
  presentation: Presentation;
  sources: SourceDetail[];
  /** Its own, and those left open in the runs that it was built on. */
  warnings: Warning[];
  /** Each `label` says what its user did, such as "signed off" or "archived". */
  reviews: (Review & { label: string })[];
}

export function storeRun(store: Store, evaluation: Evaluation, sources: Source[], item?: number): number {
  const { name, kind } = evaluation.input;
  return insertRun(
    store,
    { ...evaluation, ...summaryOf(evaluation) },
    {
      name: typeof name === 'string' && name ? name : kindTitle(String(kind)),
      engine: ENGINE_VERSION,
      runtime: runtimeName(),
      item,
      sources,
    },
  );
}

function describeSource(store: Store, source: Source): SourceDetail {
  if ('file' in source) return { source, label: `File ${source.file} (SHA-256 ${source.sha256.slice(0, 16)}…)` };
  if ('item' in source) {
    const [then, now] = [getVersion(store, source.item, source.version), getVersion(store, source.item)];
    return {
      source,
      label: `${then.name}, version ${then.version}`,
      change: now.content === then.content ? undefined : `changed since; now at version ${now.version}`,
    };
  }
  const run = getRun(store, source.run);
  const newer = newerRun(store, run);
  return {
    source,
    label: `Run ${run.id}, ${run.name}`,
    change: newer
      ? `a newer run exists: ${newer}`
      : isOutdated(store, run)
        ? 'its own inputs have changed since'
        : undefined,
  };
}

function isOutdated(store: Store, run: Run): boolean {
  return sourcesOf(run).some((source) => describeSource(store, source).change);
}

export function summarise(store: Store, run: Run, outdated = isOutdated(store, run)): RunSummary {
  const { id, name, kind, status, user, time, hash, seed, engine, runtime, item } = run;
  return {
    id,
    name,
    kind,
    status,
    user,
    time,
    hash,
    seed,
    engine,
    runtime,
    item,
    archived: Boolean(run.archived),
    headline: JSON.parse(run.headline) as Figure | null,
    outdated,
    corrections: correctionsOf(store, run),
  };
}

function reviewLabel({ sets, status, archived }: Review): string {
  const acts = [
    setsStatus(sets) && status.replace('-', ' '),
    setsArchived(sets) && (archived ? 'archived' : 'brought back'),
  ];
  return acts.filter(Boolean).join(' and ') || 'comment';
}

export function doubtsOf(store: Store, run: Run): Warning[] {
  return inherited(run.name, warningsOf(getContent(store, run.result) as Result));
}

/** Last period's doubts are not this period's. */
const isPrior = (input: JsonObject, store: Store, id: number): boolean =>
  input.prior !== undefined && getRun(store, id).kind === input.kind;

export function runDetail(store: Store, id: number): RunDetail {
  const run = getRun(store, id);
  const sources = sourcesOf(run).map((source) => describeSource(store, source));
  const outdated = sources.some(({ change }) => change);
  const [input, result] = [getContent(store, run.input) as JsonObject, getContent(store, run.result) as Result];
  const doubts = sourcesOf(run).flatMap((source) =>
    'run' in source && !isPrior(input, store, source.run) ? doubtsOf(store, getRun(store, source.run)) : [],
  );
  return {
    ...summarise(store, run, outdated),
    input,
    result,
    warnings: settled([...warningsOf(result), ...doubts], input.acknowledged as Acknowledgement[] | undefined),
    presentation: getContent(store, run.presentation) as Presentation,
    sources,
    reviews: reviewsOf(store, id).map((review) => ({ ...review, label: reviewLabel(review) })),
  };
}

export function usersOf(store: Store, key: 'item' | 'run', id: number): RunSummary[] {
  return runsUsing(store, key, id).map((run) => summarise(store, run));
}
