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
import { type Acknowledgement, settled, type Warning } from '#engine/foundation/documents/warning.ts';
import type { Figure, Presentation } from '#engine/foundation/exhibits/exhibit.ts';
import type { CorrectionNotice } from '#engine/foundation/replay/correction.ts';
import { ENGINE_VERSION, runtimeName } from '#main/foundation/installation.ts';
import { correctionsOf } from './corrected.ts';
import { inheritedDoubts, isPrior } from './doubts.ts';
import { isOutdated } from './outdated.ts';
import { labelOf } from './snapshot.ts';

export interface RunSummary extends Pick<
  Run,
  'id' | 'kind' | 'name' | 'status' | 'user' | 'time' | 'hash' | 'seed' | 'engine' | 'runtime' | 'item'
> {
  archived: boolean;
  headline: Figure | null;
  /** The input that it would have now differs from the one that it had. The run itself never changes. */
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

/** A change here is news of the source. Whether it reaches the run's input is for `isOutdated` to say. */
function describeSource(store: Store, source: Source, input: JsonObject): SourceDetail {
  if ('file' in source) return { source, label: `File ${source.file} (SHA-256 ${source.sha256.slice(0, 16)}…)` };
  if ('item' in source) {
    const [then, now] = [getVersion(store, source.item, source.version), getVersion(store, source.item)];
    return {
      source,
      label: `${labelOf(then)}, version ${then.version}`,
      change: now.content === then.content ? undefined : `changed since; now at version ${now.version}`,
    };
  }
  const run = getRun(store, source.run);
  const label = `Run ${run.id}, ${run.name}`;
  if (isPrior(input, run)) return { source, label };
  const newer = newerRun(store, run);
  if (newer) return { source, label, change: `a newer run exists: ${newer}` };
  return { source, label, change: isOutdated(store, run) ? 'its own inputs have changed since' : undefined };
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

export function runDetail(store: Store, id: number): RunDetail {
  const run = getRun(store, id);
  const [input, result] = [getContent(store, run.input) as JsonObject, getContent(store, run.result) as Result];
  const sources = sourcesOf(run).map((source) => describeSource(store, source, input));
  const doubts = inheritedDoubts(store, run, input);
  return {
    ...summarise(store, run),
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
