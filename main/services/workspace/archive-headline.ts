import { listText } from '#engine/foundation/exhibits/format.ts';
import type { ImportedItem } from './archive-items.ts';
import type { ImportedRun, Merged } from './archive-merge.ts';

const MOST_NAMED = 3;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const statusText = (status: string): string => status.replace('-', ' ');

export const placeText = ({ folder, name }: Pick<ImportedItem, 'folder' | 'name'>): string =>
  `“${folder ? `${folder}/` : ''}${name}”`;

export const itemText = (item: ImportedItem): string =>
  placeText(item) + (item.formerly ? ` (formerly ${placeText(item.formerly)})` : '');

function newsOf({ status, formerStatus, archiving, added, reviewsAdded }: ImportedRun): string[] {
  const moves = [
    formerStatus && `went from ${statusText(formerStatus)} to ${statusText(status)}`,
    archiving && `got ${archiving}`,
  ].filter((move) => typeof move === 'string');
  return moves.length || added || reviewsAdded === 0 ? moves : ['had a further review'];
}

/** Runs with the same news share a sentence, so that no kind of news is cut from a long list. */
function runSentences(runs: ImportedRun[]): string[] {
  const news = runs.flatMap((run) => newsOf(run).map((text) => ({ id: String(run.id), text })));
  return [...Map.groupBy(news, ({ text }) => text)].map(
    ([text, own]) => `${own.length === 1 ? 'Run' : 'Runs'} ${listText(own.map(({ id }) => id))} ${text}.`,
  );
}

function itemSentences(items: ImportedItem[]): string[] {
  const sentence = (outcome: ImportedItem['outcome'], verb: string): string[] => {
    const names = items.filter((item) => item.outcome === outcome).map(itemText);
    return names.length ? [`${counted(names.length, 'item')} ${verb}: ${listText(names, MOST_NAMED)}.`] : [];
  };
  return [
    ...sentence('updated', 'updated'),
    ...sentence('diverged', 'edited on both sides'),
    ...sentence('added', 'added'),
    ...items.flatMap(({ remarksAdded, ...item }) =>
      remarksAdded ? `${counted(remarksAdded, 'remark')} arrived in the review of ${placeText(item)}.` : [],
    ),
  ];
}

/** All that an import changed, for a user who reads nothing else. */
export function mergeHeadline({ runs, items }: Merged): string {
  const added = runs.filter((run) => run.added).length;
  const opening = `The archive is verified: ${counted(added, 'run')} added, ${runs.length - added} here already.`;
  return [opening, ...runSentences(runs), ...itemSentences(items)].join(' ');
}
