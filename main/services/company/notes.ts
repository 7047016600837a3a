import { listText } from '#engine/foundation/exhibits/format.ts';
import { isBlanksNote } from '#main/foundation/import/calendar/blanks.ts';
import type { Measured } from './pairing.ts';

interface Line {
  name: string;
  triangles: Record<string, Measured>;
}

/** The blanks of a file that is added to the prior close's history are filled from that. */
function readingNotes({ triangle, added }: Measured): string[] {
  return added ? (added.notes ?? []).filter((note) => !isBlanksNote(note)) : (triangle.notes ?? []);
}

/** What a new close leaves unused, and how its triangles were read. */
export function planNotes(lines: Line[], unused: string[]): string[] {
  const found = lines.flatMap(({ name, triangles }) =>
    [...new Set(Object.values(triangles).flatMap(readingNotes))].map((note) => ({ name, note })),
  );
  const notes = [...Map.groupBy(found, ({ note }) => note)].map(([note, own]) =>
    own.length === lines.length
      ? note
      : `${listText(
          own.map(({ name }) => name),
          3,
        )}: ${note}`,
  );
  if (unused.length === 0) return notes;
  const names = listText(
    unused.map((measure) => `“${measure}”`),
    8,
  );
  return [`The close does not use ${names}. To use a measure, choose it as incurred, counts or ceded.`, ...notes];
}
