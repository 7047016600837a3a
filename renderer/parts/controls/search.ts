/** Without case, accents or curled apostrophes, as the store's search of runs has it. */
const folded = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replaceAll('’', "'")
    .toLowerCase();

export function matches(search: string, ...texts: string[]): boolean {
  const text = folded(texts.join(' '));
  return folded(search)
    .split(' ')
    .every((word) => text.includes(word));
}
