import { z } from 'zod';
import { putBody } from '#db/contents.ts';
import { append } from '#db/log.ts';
import { placedInTime, type Review, reviewsOf, type Standing, standingOf, type Status } from '#db/reviews.ts';
import type { Source } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { firstFigure } from '#engine/foundation/analysis/summary.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import type { Presentation } from '#engine/foundation/exhibits/exhibit.ts';
import { type Archive, type ArchivedRun, checkedArchive } from './archive-format.ts';
import { type ImportedItem, ItemMerger } from './archive-items.ts';
import { mergeRemarks } from './archive-remarks.ts';

export interface ImportedRun {
  /** Its number here. */
  id: number;
  name: string;
  added: boolean;
  reviewsAdded: number;
  status: Status;
  /** For a run that was here, what the reviews that arrived have changed. */
  formerStatus?: Status;
  archiving?: 'archived' | 'brought back';
  /** What became of the items that fed it. */
  items: ImportedItem[];
}

export interface Merged {
  runs: ImportedRun[];
  items: ImportedItem[];
}

/** As much of a run's exhibits as finding its headline needs. */
const exhibitsSchema = z.object({
  sections: z.array(
    z.object({
      exhibits: z.array(
        z
          .object({ type: z.string(), figures: z.array(z.object({})).optional() })
          .refine(({ type, figures }) => type !== 'headline' || figures),
      ),
    }),
  ),
});

/** The archive's own `headline` is outside the run's hash, so it is not believed. */
function derivedHeadline({ contents }: Archive, run: ArchivedRun): string {
  const presentation: unknown = JSON.parse(contents[run.presentation]);
  if (!exhibitsSchema.safeParse(presentation).success)
    refuse([], `the exhibits of run ${run.id} in the archive cannot be read`);
  return JSON.stringify(firstFigure(presentation as Presentation));
}

/** Each run's number here, by its number in the archive. The new ones follow the last, in the archive's order. */
function runNumbers(store: Store, { runs }: Archive): { numbers: Map<number, number>; fresh: Set<ArchivedRun> } {
  const stored = store.all<{ id: number; hash: string }>('SELECT id, hash FROM runs ORDER BY id DESC');
  const byHash = new Map(stored.map(({ id, hash }) => [hash, id]));
  const numbers = new Map<number, number>();
  const fresh = new Set<ArchivedRun>();
  for (const run of runs) {
    if (!byHash.has(run.hash)) fresh.add(run);
    const id = byHash.get(run.hash) ?? (stored[0]?.id ?? 0) + fresh.size;
    byHash.set(run.hash, id);
    numbers.set(run.id, id);
  }
  return { numbers, fresh };
}

function addRun(store: Store, archive: Archive, run: ArchivedRun, items: ItemMerger): void {
  const moved = (source: Source): Source => {
    if ('run' in source) return { run: items.runHere(source.run) };
    if ('file' in source) return source;
    return { item: items.itemHere(source.item), version: items.versionHere(source.item, source.version) };
  };
  for (const hash of [run.input, run.result, run.presentation]) putBody(store, archive.contents[hash]);
  append(store, 'runs', 'import', {
    ...run,
    runtime: run.runtime ?? null,
    item: (run.item && items.itemHere(run.item)) || null,
    sources: JSON.stringify(run.sources.map(moved)),
    headline: derivedHeadline(archive, run),
  });
}

/** Gives how many were new. A review is known by its author, time and comment: its standing depends on the others. */
function addReviews(store: Store, id: number, { reviews }: ArchivedRun): number {
  const keyOf = ({ user, time, comment }: Pick<Review, 'user' | 'time' | 'comment'>): string =>
    JSON.stringify([user, time, comment]);
  const unmatched = Map.groupBy(reviewsOf(store, id), keyOf);
  const fresh = placedInTime(reviews).filter((review) => !unmatched.get(keyOf(review))?.pop());
  for (const review of fresh) append(store, 'reviews', 'import', { ...review, run: id });
  return fresh.length;
}

function standingChanges(before: Standing, after: Standing): Pick<ImportedRun, 'formerStatus' | 'archiving'> {
  return {
    formerStatus: before.status === after.status ? undefined : before.status,
    archiving: before.archived === after.archived ? undefined : after.archived ? 'archived' : 'brought back',
  };
}

/** Verifies an archive, and adds what this workspace lacks, all or nothing. */
export function mergeArchive(store: Store, file: unknown): Merged {
  const archive = checkedArchive(file);
  return store.write(() => {
    const { numbers, fresh } = runNumbers(store, archive);
    const merger = new ItemMerger(store, archive, numbers);
    const items = merger.mergeAll();
    for (const { close, remarks } of archive.remarks ?? []) {
      const [item, added] = [items.get(close), mergeRemarks(store, merger.itemHere(close), remarks)];
      if (item && added > 0) item.remarksAdded = (item.remarksAdded ?? 0) + added;
    }
    const runs = archive.runs.map((run): ImportedRun => {
      const id = merger.runHere(run.id);
      if (fresh.has(run)) addRun(store, archive, run, merger);
      const before = standingOf(store, id);
      const reviewsAdded = addReviews(store, id, run);
      const fedBy = new Set(run.sources.flatMap((source) => ('item' in source ? (items.get(source.item) ?? []) : [])));
      const after = standingOf(store, id);
      const changes = fresh.has(run) ? {} : standingChanges(before, after);
      return {
        id,
        name: run.name,
        added: fresh.has(run),
        reviewsAdded,
        status: after.status,
        ...changes,
        items: [...fedBy],
      };
    });
    return { runs, items: [...items.values()] };
  });
}
