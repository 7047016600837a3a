import type { Version } from '#db/items.ts';
import { findRuns, getRun, newerRun, type Run, type Source } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { WorkspaceError } from '#db/workspace-error.ts';
import { CATALOGUE } from '#engine/catalogue.ts';
import { prepared, type Result, warningsOf } from '#engine/foundation/analysis/analysis.ts';
import { placeOf } from '#engine/foundation/analysis/places.ts';
import { InputError, refuse, within } from '#engine/foundation/documents/input-error.ts';
import { findAll, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import { checkValues, MOST_VALUES, valuesIn } from '#engine/foundation/documents/size.ts';
import { inherited, type Warning } from '#engine/foundation/documents/warning.ts';
import { fieldsAlong } from '#engine/foundation/inputs/field.ts';
import {
  BASIS,
  isBasis,
  isLink,
  type ItemLink,
  type Link,
  overridden,
  rootOf,
} from '#engine/foundation/inputs/links.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { mismatchOf, type Scope, scopeOf } from '#engine/foundation/inputs/scope.ts';
import { computedTriangle, isFormula } from '#engine/foundation/triangle/formula.ts';
import { analysisOf, formOf } from './analyses.ts';
import { doubtsOf } from './doubts.ts';
import { inputDigest, runDigest } from './input-digest.ts';
import { Memo } from './memo.ts';
import { quickResult } from './quick-results.ts';
import { keyOf, labelOf, Snapshot } from './snapshot.ts';

/** The number in an imported link whose target did not come with it. Nothing stored has this number. */
export const LEFT_BEHIND = 0;

/** A simulation whose latest run is out of date, and is being used all the same. */
export interface Behind {
  item: number;
  name: string;
}

export interface Resolved {
  document: unknown;
  sources: Source[];
  /** The open warnings of the analyses that it takes figures from. */
  doubts: Warning[];
  behind: Behind[];
}

export interface Followed extends Partial<Pick<Resolved, 'doubts' | 'behind'>> {
  value: unknown;
  label: string;
  sources: Source[];
  scope?: Scope;
  /** The same link to a later run of the same analysis, if there is one. */
  newer?: Link;
}

const distinct = <T>(values: T[]): T[] => [...new Map(values.map((own) => [JSON.stringify(own), own])).values()];

/** A group that was left blank in an input stands for its defaults. */
function blankGroup(input: unknown, [root, ...inner]: string[]): object | undefined {
  if (root !== 'input') return undefined;
  const field = fieldsAlong(formOf(input), input, inner)[inner.length - 1];
  return field?.type === 'group' && Object.values(field.fields).every(({ optional }) => optional) ? {} : undefined;
}

function partOf(whole: unknown, path: string | undefined, owner: string): unknown {
  const keys = path?.split('.') ?? [];
  return valueAt(whole, keys) ?? blankGroup(valueAt(whole, ['input']), keys) ?? refuse([], `${owner} has no ${path}`);
}

/** A line inside a close's basis is in its own currency, not the close's. */
const scopeAt = (input: unknown, path?: string): Scope => (path?.startsWith(`${BASIS}.`) ? {} : scopeOf(input));

/** A source's fault is at a place in its own form, which the form that links to it does not have. */
export function blamingSource(error: unknown, name: string, document: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  const [{ path, message }] = error.issues;
  const place = path.length ? `${placeOf(formOf(document), document, path)}: ` : '';
  return new InputError([{ path: [], message: `“${name}” gives no figures. ${place}${message}` }]);
}

/** Follows links through one state of the workspace. */
export class Links {
  readonly snapshot: Snapshot;
  /** Results that a job has computed and not yet stored, by `keyOf`. */
  readonly made = new Map<string, Result>();
  private readonly documents = new Memo<Resolved>();
  private readonly digests = new Memo<string>();
  private readonly trail = new Set<string>();

  constructor(store: Store) {
    this.snapshot = new Snapshot(store);
  }

  /** Does something on the way through a link, and refuses if that comes round to the link again. */
  through<T>(link: Link, work: () => T): T {
    const key = JSON.stringify(link);
    if (this.trail.has(key)) refuse([], 'these links lead back to themselves');
    if (valueAt(link, ['fromItem']) === LEFT_BEHIND || valueAt(link, ['fromRun']) === LEFT_BEHIND)
      refuse([], 'what this was linked to did not come with its archive: choose it again');
    this.trail.add(key);
    try {
      return work();
    } catch (error) {
      if (error instanceof WorkspaceError && error.fault === 'missing') refuse([], error.message);
      throw error;
    } finally {
      this.trail.delete(key);
    }
  }

  follow(link: Link): Followed {
    return this.through(link, () => {
      const found = this.target(link);
      return { ...found, value: overridden(found.value, link) };
    });
  }

  resolve(given: unknown): Resolved {
    let values = 0;
    const found = findAll(given, isLink).map(({ path, value }) => {
      const followed = within(path, () => this.follow(value));
      checkValues((values += valuesIn(followed.value, MOST_VALUES)), path);
      return { path, ...followed };
    });
    const document = found.reduce((own, { path, value }) => withValue(own, path, value), given);
    // Only now, since the document's own currency may be a link.
    for (const { path, scope } of found) {
      const mismatch = mismatchOf(formOf(given), document, path, scope);
      if (mismatch) refuse(path, mismatch);
    }
    return {
      document,
      sources: distinct(found.flatMap(({ sources }) => sources)),
      doubts: found.flatMap(({ doubts = [] }) => doubts),
      behind: distinct(found.flatMap(({ behind = [] }) => behind)),
    };
  }

  /** The input that an item's run would have now. */
  resolveItem(version: Version): Resolved {
    return this.documents.get(keyOf(version), () => this.resolve(this.snapshot.document(version)));
  }

  /** Whether the run had the input that this version would have now. One that cannot be run has no input. */
  isUpToDate(run: Run, version: Version): boolean {
    try {
      const { document, behind } = this.resolveItem(version);
      const links = findAll(this.snapshot.document(version), isLink);
      const folders = links.flatMap(({ path, value }) => ('fromFolder' in value ? [path] : []));
      const digest = this.digests.get(keyOf(version), () => inputDigest(document, folders));
      return behind.length === 0 && digest === runDigest(this.snapshot.store, run, folders);
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  /** The run that speaks for an item: its latest, or for a pinned version the latest of that input. */
  runOf(version: Version, isPinned: boolean): Run | undefined {
    if (!isPinned) return this.snapshot.latestRun(version.item);
    return findRuns(this.snapshot.store, { item: version.item }).find((run) => this.isUpToDate(run, version));
  }

  /** The signed run that a link to a close gives in place of the close as it is now. */
  signedRun(link: ItemLink): Run | undefined {
    return link.version === undefined ? this.snapshot.signedRun(this.snapshot.version(link.fromItem)) : undefined;
  }

  private target(link: Link): Followed {
    if ('fromFolder' in link) return this.fromFolder(link.fromFolder);
    if ('fromRun' in link) {
      const run = getRun(this.snapshot.store, link.fromRun);
      const newer = newerRun(this.snapshot.store, run);
      return { ...this.fromRun(run, link.path ?? BASIS), newer: newer ? { ...link, fromRun: newer } : undefined };
    }
    const version = this.snapshot.version(link.fromItem, link.version);
    const root = CATALOGUE.has(version.kind) ? rootOf(link.path) : undefined;
    const signed = this.signedRun(link);
    const found = signed
      ? this.fromRun(signed, root ? String(link.path) : ['input', link.path ?? []].flat().join('.'))
      : root === 'result' && !CATALOGUE.get(version.kind)?.instant
        ? this.fromSimulation(version, link)
        : root
          ? this.fromAnalysis(version, link)
          : this.fromContent(version, link.path);
    return {
      ...found,
      label: signed ? `${version.name}, as signed off in run ${signed.id}` : labelOf(version),
      sources: [{ item: version.item, version: version.version }, ...found.sources],
      doubts: isBasis(link.path) ? [] : found.doubts,
    };
  }

  private fromFolder(folder: string): Followed {
    let values = 0;
    const members = this.snapshot.folder(folder).map((version) => {
      const { item, name, content } = version;
      const stored = this.snapshot.content(content);
      const own: Source[] = [{ item, version: version.version }];
      const { value, sources } = isFormula(stored) ? this.follow({ fromItem: item }) : { value: stored, sources: own };
      checkValues((values += valuesIn(value)), []);
      return { segment: { name, triangle: value }, sources };
    });
    return {
      value: members.map(({ segment }) => segment),
      label: `${folder || 'No folder'} (${members.length} triangles)`,
      sources: members.flatMap(({ sources }) => sources),
    };
  }

  private fromRun(run: Run, path: string): Followed {
    // A close's input is large, and its basis states its own currency and date, which the next close checks.
    const input = run.kind === 'close' && isBasis(path) ? {} : this.snapshot.content(run.input);
    const whole = rootOf(path) === 'input' ? { input } : { result: this.snapshot.content(run.result) };
    const label = `run ${run.id}, ${run.name}`;
    return {
      value: partOf(whole, path, label),
      label,
      sources: [{ run: run.id }],
      scope: scopeAt(input, path),
      doubts: isBasis(path) ? [] : doubtsOf(this.snapshot.store, run),
    };
  }

  private fromContent(version: Version, path?: string): Omit<Followed, 'label'> {
    const stored = this.snapshot.content(version.content);
    const owner = `“${version.name}”`;
    if (!isFormula(stored)) {
      const { document, ...rest } = this.resolve(partOf(stored, path, owner));
      const scope = this.resolve(scopeOf(stored)).document as Scope;
      return { ...rest, value: document, scope };
    }
    try {
      const { document, ...rest } = this.resolve(stored);
      const triangle = computedTriangle(document);
      return { ...rest, value: partOf(triangle, path, owner), scope: scopeOf(triangle) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return refuse([], `${owner} cannot be worked out. ${error.issues[0].message}`);
    }
  }

  /** The input of any analysis, or the result of a quick one, as they are now. */
  private fromAnalysis(version: Version, { path }: ItemLink): Omit<Followed, 'label'> {
    const given = this.snapshot.document(version);
    let found: Resolved & { input?: unknown; result?: Result };
    let shown: unknown = given;
    try {
      found = this.resolveItem(version);
      shown = found.document;
      const analysis = analysisOf(given) ?? refuse(['kind'], 'is not known');
      found =
        rootOf(path) === 'input'
          ? {
              ...found,
              input: withValue(parse(analysis.schema, prepared(analysis, found.document)), ['name'], undefined),
            }
          : { ...found, result: quickResult(found.document) };
    } catch (error) {
      throw blamingSource(error, version.name, shown);
    }
    const { input, result, sources, behind, doubts } = found;
    return {
      value: partOf({ input, result }, path, `“${version.name}”`),
      sources,
      behind,
      scope: scopeAt(found.document, path),
      doubts: result ? inherited(version.name, warningsOf(result)) : doubts,
    };
  }

  private fromSimulation(version: Version, { path = 'result', version: pin }: ItemLink): Omit<Followed, 'label'> {
    const { item, name } = version;
    const result = this.made.get(keyOf(version));
    if (result) {
      const scope = scopeOf(this.resolveItem(version).document);
      return { value: partOf({ result }, path, `“${name}”`), sources: [], scope };
    }
    const run = this.runOf(version, pin !== undefined) ?? refuse([], `“${name}” has no run yet: run it first`);
    return { ...this.fromRun(run, path), behind: this.isUpToDate(run, version) ? [] : [{ item, name }] };
  }
}

export async function follow(store: Store, link: Link): Promise<Followed> {
  return new Links(store).follow(link);
}

/** The document with every link replaced by what it stands for, so that its run is self-contained. */
export async function resolveLinks(store: Store, given: unknown): Promise<Pick<Resolved, 'document' | 'sources'>> {
  const { document, sources } = new Links(store).resolve(given);
  return { document, sources };
}
