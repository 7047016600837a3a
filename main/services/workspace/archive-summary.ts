import { listText } from '#engine/foundation/exhibits/format.ts';
import { counted, itemText, mergeHeadline, placeText, statusText } from './archive-headline.ts';
import type { ImportedItem } from './archive-items.ts';
import type { ImportedRun, Merged } from './archive-merge.ts';

/** An import in sentences, the same in the window and on the command line. */
export interface MergeSummary {
  headline: string;
  lines: string[];
  /** What the user should now look at. */
  warnings: string[];
}

const HEADINGS = {
  added: 'Added',
  reused: 'Reused, as already here',
  updated: 'Updated to the archive’s later version',
  older: 'Left as current, with the archive’s earlier version stored',
} as const;

function runLine({ id, added, reviewsAdded, status }: ImportedRun): string {
  if (added) return `Run ${id} verified and imported.`;
  if (reviewsAdded === 0) return `Run ${id} was here already.`;
  return `Run ${id} was here already; ${counted(reviewsAdded, 'review')} arrived, and its status is ${statusText(status)}.`;
}

function warningsOf(item: ImportedItem): string[] {
  const name = placeText(item);
  return [
    item.outcome === 'diverged' &&
      `${name} differs on the two sides. Yours stays current; the archive’s is its version ${item.theirVersion}, which Versions can restore.`,
    item.namesake &&
      `${name} was added beside a different item of that name. Archive or move one if they should not both count.`,
    item.brokenLinks && `${name} links to something that the archive lacks. Choose it again before running it.`,
  ].filter((warning) => typeof warning === 'string');
}

export function mergeSummary({ runs, items }: Merged): MergeSummary {
  const itemLines = Object.entries(HEADINGS).flatMap(([outcome, heading]) => {
    const names = items.filter((item) => item.outcome === outcome).map(itemText);
    return names.length ? [`${heading}: ${listText(names)}.`] : [];
  });
  return {
    headline: mergeHeadline({ runs, items }),
    lines: [...runs.map(runLine), ...itemLines],
    warnings: items.flatMap(warningsOf),
  };
}
