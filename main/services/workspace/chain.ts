import type { Version } from '#db/items.ts';
import { getRun, type Run, type Source } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { CATALOGUE } from '#engine/catalogue.ts';
import type { Evaluation } from '#engine/evaluate.ts';
import { type Path, relocated, within } from '#engine/foundation/documents/input-error.ts';
import { findAll, valueAt } from '#engine/foundation/documents/json.ts';
import { attempt } from '#engine/foundation/inputs/attempt.ts';
import { isLink, type Link, rootOf } from '#engine/foundation/inputs/links.ts';
import { ENGINE_VERSION } from '#main/foundation/installation.ts';
import { analysisOf } from './analyses.ts';
import { storeRun } from './history.ts';
import { blamingSource, Links, type Resolved } from './links.ts';
import { keyOf } from './snapshot.ts';

export type Evaluate = (document: unknown) => Promise<Evaluation>;

/** What a document takes directly: a run that it pins, or another analysis. */
type Need = { run: number } | Step;

/** An analysis that is linked whole or by its result. */
interface Step {
  version: Version;
  isPinned: boolean;
  byResult: boolean;
  /** The link by which the first document reaches it. */
  at: Path;
  needs: Need[];
  evaluation?: Evaluation;
  run?: number;
}

/** A run that was stored on the way, and the one that its item had before. */
export interface Renewal {
  before?: Run;
  after: Run;
}

const isQuick = ({ kind }: Version): boolean => CATALOGUE.get(kind)?.instant ?? false;

/** The analyses behind a document. Those without an up-to-date run are computed in order, and stored together. */
export class Chain {
  readonly renewals: Renewal[] = [];
  private readonly store: Store;
  private readonly links: Links;
  private readonly given: unknown;
  private readonly needs: Need[];
  /** Each comes after those that it needs. */
  private readonly steps = new Map<string, Step>();
  private resolved?: Resolved;

  constructor(links: Links, given: unknown) {
    this.store = links.snapshot.store;
    this.links = links;
    this.given = given;
    this.needs = this.needsOf(given);
    // Unless a simulation must come first, a faulty link is refused before any work.
    if ([...this.steps.values()].every(({ byResult, version }) => !byResult || isQuick(version)))
      this.resolved = links.resolve(given);
  }

  /** Computes what is needed, and gives the document with its links followed. Nothing is stored yet. */
  async compute(evaluate: Evaluate): Promise<unknown> {
    for (const step of this.steps.values()) {
      try {
        await this.computeStep(step, evaluate);
      } catch (error) {
        const { version, at } = step;
        throw relocated(blamingSource(error, version.name, this.links.snapshot.document(version)), at);
      }
    }
    return this.resolve().document;
  }

  /** Stores what was computed, and gives the sources of the document's own run. */
  storeSteps(): Source[] {
    return this.store.write(() => {
      for (const step of this.steps.values()) {
        if (!step.evaluation) continue;
        const { item, version } = step.version;
        const sources = this.sourcesOf(step.needs, this.links.resolveItem(step.version));
        const before = this.links.snapshot.latestRun(item);
        step.run = storeRun(this.store, step.evaluation, [{ item, version }, ...sources], item);
        this.renewals.push({ before, after: getRun(this.store, step.run) });
      }
      return this.sourcesOf(this.needs, this.resolve());
    });
  }

  private resolve(): Resolved {
    return (this.resolved ??= this.links.resolve(this.given));
  }

  private async computeStep(step: Step, evaluate: Evaluate): Promise<void> {
    const { version, isPinned, byResult } = step;
    const { document } = this.links.resolveItem(version);
    const run = this.links.runOf(version, isPinned);
    // A quick source's figures are this engine's, so an older engine's run would not be their record.
    if (run && this.links.isUpToDate(run, version) && (run.engine === ENGINE_VERSION || !isQuick(version))) {
      step.run = run.id;
      return;
    }
    // What takes an unfinished analysis whole may complete it, and otherwise refuses it at the right field.
    const analysis = analysisOf(document);
    if (!byResult && !(analysis && attempt(analysis.schema, document).success)) return;
    step.evaluation = await evaluate(document);
    this.links.made.set(keyOf(version), JSON.parse(JSON.stringify(step.evaluation.result)));
  }

  /** The runs that it takes directly, in the order of its links, then every version. Those runs name their own. */
  private sourcesOf(needs: Need[], { sources }: Resolved): Source[] {
    const runs = new Set(needs.flatMap(({ run }) => run ?? []));
    return [...[...runs].map((run) => ({ run })), ...sources.filter((source) => !('run' in source))];
  }

  private needsOf(document: unknown, at?: Path): Need[] {
    return findAll(document, isLink).flatMap(({ path, value }) =>
      within(at ? [] : path, () => this.links.through(value, () => this.needsAt(value, at ?? path))),
    );
  }

  private needsAt(link: Link, at: Path): Need[] {
    const { snapshot } = this.links;
    if ('fromRun' in link) return [{ run: link.fromRun }];
    if ('fromFolder' in link)
      return snapshot.folder(link.fromFolder).flatMap(({ content }) => this.needsOf(snapshot.content(content), at));
    const signed = this.links.signedRun(link);
    if (signed) return [{ run: signed.id }];
    const version = snapshot.version(link.fromItem, link.version);
    const content = snapshot.content(version.content);
    if (!CATALOGUE.has(version.kind)) return this.needsOf(content, at);
    const root = rootOf(link.path);
    if (link.path !== undefined && root !== 'result')
      return this.needsOf(root ? content : valueAt(content, link.path.split('.')), at);
    const isPinned = link.version !== undefined;
    const step = this.steps.get(keyOf(version)) ?? {
      version,
      isPinned,
      byResult: false,
      at,
      needs: this.needsOf(content, at),
    };
    step.byResult ||= root === 'result';
    step.isPinned &&= isPinned;
    this.steps.set(keyOf(version), step);
    return [step];
  }
}

/** The chain of a document that is no item of the workspace. */
export const chainOf = (store: Store, document: unknown): Chain => new Chain(new Links(store), document);
