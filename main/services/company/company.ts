import { getContent } from '#db/contents.ts';
import { getVersion, listItems } from '#db/items.ts';
import type { Store } from '#db/store.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { type JsonObject, listOf, valueAt } from '#engine/foundation/documents/json.ts';
import type { Company } from '#engine/subjects/close/company.ts';
import { signedRun } from '../workspace/snapshot.ts';

/** A close as it is stored. Its company's fields, reviews and prior are links. */
export type StoredClose = JsonObject & { valuationDate?: string; lines: StoredLine[] };
export type StoredLine = JsonObject & { name: string };

/** The kinds of which a close has one each. */
export const PARTS = ['reserve-margin', 'solvency', 'reinsurance', 'capital-plan'] as const;

export interface CloseSummary {
  item: number;
  valuationDate: string;
  /** Holds its reviews, with its triangles in subfolders. */
  folder: string;
  signed: boolean;
  /** The items that hang from it, by kind. */
  parts: Partial<Record<(typeof PARTS)[number], number>>;
}

export const folderOf = (valuationDate: string): string => `Close ${valuationDate}`;

export function contentOf(store: Store, item: number): unknown {
  return getContent(store, getVersion(store, item).content);
}

export function itemsOfKind(store: Store, kind: string): number[] {
  return listItems(store).flatMap((own) => (own.kind === kind && !own.archived ? own.item : []));
}

/** A draft, so any field may be missing. */
export function companyOf(store: Store): (Partial<Company> & { item: number }) | undefined {
  const [item] = itemsOfKind(store, 'company');
  return item === undefined ? undefined : { ...(contentOf(store, item) as Company), item };
}

export function storedClose(store: Store, item: number): StoredClose {
  if (getVersion(store, item).kind !== 'close') refuse(['item'], 'is not a close');
  const content = contentOf(store, item) as JsonObject;
  return { ...content, lines: listOf(content.lines) as StoredLine[] };
}

export function reviewItemOf(line: StoredLine, side: 'gross' | 'ceded'): number | undefined {
  const item = valueAt(line, [side, 'fromItem']);
  return typeof item === 'number' ? item : undefined;
}

/** Latest first. */
export function closesOf(store: Store): CloseSummary[] {
  const items = listItems(store).filter(({ archived }) => !archived);
  return items
    .filter(({ kind }) => kind === 'close')
    .map(({ item }) => {
      const valuationDate = String(storedClose(store, item).valuationDate ?? '');
      const folder = folderOf(valuationDate);
      const parts = Object.fromEntries(
        PARTS.map((part) => [part, items.find((own) => own.kind === part && own.folder === folder)?.item]),
      );
      return { item, valuationDate, folder, signed: Boolean(signedRun(store, item)), parts };
    })
    .sort((a, b) => b.valuationDate.localeCompare(a.valuationDate) || b.item - a.item);
}
