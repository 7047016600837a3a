import { table } from '#engine/foundation/exhibits/build.ts';
import type { Section, Table } from '#engine/foundation/exhibits/exhibit.ts';

/** Not its title, currency or date, which a close and its line word differently. */
const contentOf = ({ columns, rows, note = '' }: Table): string =>
  JSON.stringify([columns.map(({ label }) => label), rows, note.split(' ')[0]]);

/** Gives a function that takes each run's inputs in turn, and puts a reference in place of a table already printed. */
export function inputsOnce(): (inputs: Section, chapter: string) => Section {
  const printed = new Map<string, string>();
  return ({ title, exhibits }, chapter) => {
    const repeated: [string, string][] = [];
    const own = exhibits.filter((exhibit) => {
      if (exhibit.type !== 'table' || exhibit.title === 'Settings') return true;
      const content = contentOf(exhibit);
      const place = printed.get(content);
      if (place) repeated.push([exhibit.title, place]);
      else printed.set(content, `${chapter}: ${exhibit.title}`);
      return !place;
    });
    const references = table('Inputs printed earlier', repeated, [
      ['Input', 'text', ([name]) => name],
      ['The same as', 'text', ([, place]) => place],
    ]);
    return { title, exhibits: repeated.length ? [...own, references] : own };
  };
}
