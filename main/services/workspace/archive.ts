import { getBody, getContent } from '#db/contents.ts';
import type { Version } from '#db/items.ts';
import { Lineage, stampOf } from '#db/lineage.ts';
import { headOf } from '#db/log.ts';
import { reviewsOf } from '#db/reviews.ts';
import { getRun, type Run, sourcesOf } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { findAll } from '#engine/foundation/documents/json.ts';
import { isLink } from '#engine/foundation/inputs/links.ts';
import { checkLimit } from '#main/foundation/import/sheets/limits.ts';
import { type ArchivedRun, type ArchivedVersion, archiveText } from './archive-format.ts';
import { remarksOf } from './archive-remarks.ts';

/** Runs, with all that they need in another workspace. */
class Selection {
  readonly runs = new Map<number, Run>();
  readonly versions = new Set<Version>();
  private readonly lineages = new Map<number, Lineage>();
  private readonly store: Store;

  constructor(store: Store, ids: number[]) {
    this.store = store;
    for (const id of ids) this.addRun(id);
    // A set's loop reaches what is added during it.
    for (const version of this.versions) this.addLinked(version);
  }

  lineageOf(item: number): Lineage {
    const lineage = this.lineages.get(item) ?? new Lineage(this.store, item);
    this.lineages.set(item, lineage);
    return lineage;
  }

  private addRun(id: number): void {
    if (this.runs.has(id)) return;
    const run = getRun(this.store, id);
    this.runs.set(id, run);
    for (const source of sourcesOf(run)) {
      if ('run' in source) this.addRun(source.run);
      if ('item' in source) this.addVersion(source.item, source.version);
    }
  }

  /** Without a number, any version will do, and the latest is taken if there is none yet. */
  private addVersion(item: number, number?: number): void {
    const { versions, latest } = this.lineageOf(item);
    const version =
      number === undefined
        ? (versions.find((own) => this.versions.has(own)) ?? latest)
        : versions.find((own) => own.version === number);
    if (version) this.versions.add(version);
  }

  /** A run may have used one part of an analysis, whose other parts have links of their own, broken ones included. */
  private addLinked({ content }: Version): void {
    for (const { value: link } of findAll(getContent(this.store, content), isLink)) {
      if ('fromItem' in link && Number.isInteger(link.fromItem)) this.addVersion(link.fromItem, link.version);
      if ('fromRun' in link && this.hasRun(link.fromRun)) this.addRun(link.fromRun);
    }
  }

  private hasRun(id: number): boolean {
    return Number.isInteger(id) && this.store.get('SELECT 1 FROM runs WHERE id = ?', id) !== undefined;
  }
}

function archivedVersion(version: Version, lineage: Lineage): ArchivedVersion {
  const current = stampOf(version) === stampOf(lineage.latest ?? version);
  return { ...version, ancestors: [...lineage.ancestorsOf(version)], current };
}

function archivedRun(store: Store, run: Run): ArchivedRun {
  return { ...run, sources: sourcesOf(run), headline: JSON.parse(run.headline), reviews: reviewsOf(store, run.id) };
}

/** The runs, with every run and data version that fed them or that those link to, as one JSON text. */
export function exportArchive(store: Store, ids: number[]): string {
  const selection = new Selection(store, ids);
  const runs = [...selection.runs.values()].sort((a, b) => a.id - b.id);
  const versions = [...selection.versions].sort((a, b) => a.item - b.item || a.version - b.version);
  const hashes = [
    ...runs.flatMap(({ input, result, presentation }) => [input, result, presentation]),
    ...versions.map(({ content }) => content),
  ];
  const remarks = [...new Set(versions.flatMap(({ item, kind }) => (kind === 'close' ? item : [])))]
    .map((close) => ({ close, remarks: remarksOf(store, close) }))
    .filter((own) => own.remarks.length > 0);
  let bytes = 0;
  const contents = [...new Set(hashes)].map((hash) => {
    const body = getBody(store, hash);
    checkLimit('archiveBytes', (bytes += body.length));
    return [hash, body];
  });
  return archiveText({
    head: headOf(store),
    contents: Object.fromEntries(contents),
    versions: versions.map((version) => archivedVersion(version, selection.lineageOf(version.item))),
    runs: runs.map((run) => archivedRun(store, run)),
    ...(remarks.length > 0 && { remarks }),
  });
}
