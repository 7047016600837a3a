export const LONGEST_NAME = 200;

/** What two spellings of one name share: its letters and digits, without case or accents. */
export function nameKey(name: string): string {
  const key = name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]|[^\p{L}\p{M}\p{N}]/gu, '');
  return key || name;
}
