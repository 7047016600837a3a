import { LONGEST_NAME } from '#engine/foundation/notation/names.ts';

const KEPT_AT_END = 40;

/** Ends in a hash of the whole name, so that it is distinct, and is the same in next period's file. */
export function shortName(name: string): string {
  if (name.length <= LONGEST_NAME) return name;
  // Loading it with this file would slow every command that reads one.
  const { createHash } = process.getBuiltinModule('node:crypto');
  const mark = createHash('sha256').update(name).digest('hex').slice(0, 8);
  const end = `…${name.slice(-KEPT_AT_END)} (${mark})`;
  // A cut can leave half of a surrogate pair.
  return (name.slice(0, LONGEST_NAME - end.length) + end).replace(/\p{Cs}/gu, '');
}

/** Nothing, where every name fits. */
export function shorteningNotes(names: string[]): string[] {
  const [first, ...others] = new Set(names.filter((name) => name.length > LONGEST_NAME));
  if (!first) return [];
  const which = others.length ? `${others.length + 1} are shortened, the first` : 'one is shortened';
  return [`A name can have ${LONGEST_NAME} characters, so ${which} to “${shortName(first)}”.`];
}
