import { getContent } from '#db/contents.ts';
import { createItem, getVersion, itemsInFolder, saveItem, type Version } from '#db/items.ts';
import type { Store } from '#db/store.ts';
import { WorkspaceError } from '#db/workspace-error.ts';
import { amountText, listText } from '#engine/foundation/exhibits/format.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import type { Imported } from '#main/foundation/import/import.ts';
import { shortName } from '#main/foundation/import/sheets/short-names.ts';
import { type Replacement, replacementOf } from './replacement.ts';

export interface Destination {
  /** The name of a single triangle or curve; for a set, its folder. */
  name: string;
  folder?: string;
  /** Whether an item of the same name and folder gets a new version, as for next quarter's file. */
  replace?: boolean;
  /** The item that a single triangle replaces, whatever its name. */
  into?: number;
  /** Whether a triangle is replaced even where that loses known cells. */
  discard?: boolean;
}

/** One triangle or curve of a file. */
interface Part {
  name: string;
  folder: string;
  content: unknown;
}

/** A part, with the item that it goes into if it is not a new one. */
type Plan = Part & Omit<Replacement, 'triangle'> & { target?: Version };

export function reconciliationText({ unit, used, leftOut }: NonNullable<Imported['reconciliation']>): string {
  const left = Object.entries(leftOut).map(
    ([reason, { count, amount }]) => `; left out, ${reason}: ${amountText(count)} (${amountText(amount)})`,
  );
  return `${amountText(used.count)} ${unit} used (${amountText(used.amount)})${left.join('')}`;
}

function partsOf({ triangles, value }: Imported, { name, folder = '' }: Destination): Part[] {
  if (!triangles || triangles.length === 1) return [{ name, folder, content: triangles?.[0].triangle ?? value }];
  return triangles.map((own) => ({
    name: own.name,
    folder: [folder, name, own.folder].filter(Boolean).join('/'),
    content: own.triangle,
  }));
}

/** The item that each part replaces, if any. */
function targetsOf(store: Store, kind: string, parts: Part[], { replace, into }: Destination): (Version | undefined)[] {
  if (!replace) return [];
  const chosen = into !== undefined && parts.length === 1 ? getVersion(store, into) : undefined;
  if (chosen?.kind === kind) return [chosen];
  // A stored name may be longer than an import gives.
  const placeOf = ({ folder, name }: Part): string => `${folder}\n${shortName(name)}`;
  const existing = [...new Set(parts.map(({ folder }) => folder))].flatMap((own) => itemsInFolder(store, kind, own));
  const byPlace = new Map(existing.map((version) => [placeOf(version), version]));
  return parts.map((part) => {
    const target = byPlace.get(placeOf(part));
    byPlace.delete(placeOf(part));
    return target;
  });
}

function planOf(store: Store, part: Part, target?: Version): Plan {
  if (target?.kind !== 'triangle') return { ...part, target };
  const { triangle, ...outcome } = replacementOf(getContent(store, target.content), part.content as Triangle);
  return { ...part, ...outcome, content: triangle, target };
}

function refuseLosses(plans: Plan[]): void {
  const nameOf = (plan: Plan): string => `“${[plan.target?.folder, plan.target?.name].filter(Boolean).join('/')}”`;
  const [first, ...others] = plans.filter(({ loss }) => loss);
  if (!first) return;
  const more = others.length ? ` Cells would be lost from ${listText(others.map(nameOf), 4)} too.` : '';
  throw new WorkspaceError('loss', `Nothing was imported: ${nameOf(first)} ${first.loss}${more}`);
}

/** Stores what a file gave in one transaction. Each version's note names the file, its hash and the reconciliation. */
export function storeImport(
  store: Store,
  imported: Imported,
  file: { name: string; sha256: string },
  destination: Destination,
): (Version & Pick<Replacement, 'merged' | 'unchanged'>)[] {
  const reconciliation = imported.reconciliation ? `: ${reconciliationText(imported.reconciliation)}` : '';
  const origin = `from ${file.name} (SHA-256 ${file.sha256})${reconciliation}`;
  const kind = imported.triangles ? 'triangle' : 'curve';
  const parts = partsOf(imported, destination);
  return store.write(() => {
    const targets = targetsOf(store, kind, parts, destination);
    const plans = parts.map((part, k) => planOf(store, part, targets[k]));
    if (!destination.discard) refuseLosses(plans);
    return plans.map(({ name, folder, content, target, merged, unchanged }) => {
      if (target && unchanged) return { ...target, unchanged };
      const draft = { name, folder, content, note: `${merged ? 'Next diagonal imported' : 'Imported'} ${origin}` };
      const saved = target ? saveItem(store, target.item, draft) : createItem(store, kind, draft);
      return { ...saved, merged, unchanged: saved.version === target?.version || undefined };
    });
  });
}
