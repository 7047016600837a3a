/** How many triangles or curves a file gave, and what became of them. */
export interface ImportTally {
  count: number;
  /** Those that got a new version, whether whole or as the next diagonal. */
  updated: number;
  merged: number;
  unchanged: number;
}

export function tallyOf(stored: { version: number; merged?: true; unchanged?: true }[]): ImportTally {
  return {
    count: stored.length,
    updated: stored.filter(({ version, unchanged }) => version > 1 && !unchanged).length,
    merged: stored.filter(({ merged }) => merged).length,
    unchanged: stored.filter(({ unchanged }) => unchanged).length,
  };
}

/** The same in the window and on the command line. It has no full stop, so that either can go on. */
export function importedText(name: string, { count, updated, merged, unchanged }: ImportTally): string {
  const what = count > 1 ? `${count} triangles` : name;
  if (unchanged === count) return `This file is already imported into ${what}, so nothing changed`;
  const share = (part: number, how: string): string => (part ? `, ${count > 1 ? `${part} of them ` : ''}${how}` : '');
  const hows = [
    share(merged, 'as the next diagonal'),
    share(updated - merged, 'as a new version'),
    share(unchanged, 'already imported and unchanged'),
  ];
  return `Imported ${what}${hows.join('')}`;
}
