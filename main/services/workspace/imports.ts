import { createItem, getVersion, itemsInFolder, saveItem, type Version } from '#db/items.ts';
import type { Store } from '#db/store.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import type { Imported } from '#main/foundation/import/import.ts';

export interface Destination {
  /** The name of a single triangle or curve; for a set, its folder. */
  name: string;
  folder?: string;
  /** Whether an item of the same name and folder gets a new version, as for next quarter's file. */
  replace?: boolean;
  /** The item that a single triangle replaces, whatever its name. */
  into?: number;
}

export function reconciliationText({ unit, used, leftOut }: NonNullable<Imported['reconciliation']>): string {
  const left = Object.entries(leftOut).map(
    ([reason, { count, amount }]) => `; left out, ${reason}: ${amountText(count)} (${amountText(amount)})`,
  );
  return `${amountText(used.count)} ${unit} used (${amountText(used.amount)})${left.join('')}`;
}

/** Stores what a file gave in one transaction. Each version's note names the file, its hash and the reconciliation. */
export function storeImport(
  store: Store,
  { triangles, value, reconciliation }: Imported,
  file: { name: string; sha256: string },
  { name, folder = '', replace, into }: Destination,
): Version[] {
  const note = [
    `Imported from ${file.name} (SHA-256 ${file.sha256})`,
    ...(reconciliation ? [reconciliationText(reconciliation)] : []),
  ].join(': ');
  const kind = triangles ? 'triangle' : 'curve';
  const drafts =
    triangles && triangles.length > 1
      ? triangles.map((own) => ({
          name: own.name,
          folder: [folder, name, own.folder].filter(Boolean).join('/'),
          content: own.triangle,
        }))
      : [{ name, folder, content: triangles?.[0].triangle ?? value }];
  return store.write(() => {
    if (replace && into !== undefined && drafts.length === 1 && getVersion(store, into).kind === kind)
      return [saveItem(store, into, { ...drafts[0], note })];
    const existing = replace
      ? [...new Set(drafts.map((draft) => draft.folder))].flatMap((own) => itemsInFolder(store, kind, own))
      : [];
    const byPlace = new Map(existing.map((version) => [`${version.folder}\n${version.name}`, version.item]));
    return drafts.map((draft) => {
      const item = byPlace.get(`${draft.folder}\n${draft.name}`);
      byPlace.delete(`${draft.folder}\n${draft.name}`);
      return item ? saveItem(store, item, { ...draft, note }) : createItem(store, kind, { ...draft, note });
    });
  });
}
