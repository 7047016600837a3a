import { pathText, refuse } from './input-error.ts';
import { checkValues, HOLDER } from './size.ts';

/** No document needs twenty levels, and some thousands overflow the stack of whatever walks it. */
const DEEPEST = 100;
/** An archive's contents are the longest set of fields. Listing millions of names takes more memory than they hold. */
const MOST_FIELDS = 500_000;
const SHOWN = 6;

function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at;
}

/** The most that parsing takes, in bytes: for a character, for a value, and for a field whose name is new. */
const [PER_CHARACTER, PER_VALUE, PER_FIELD] = [2, 24, 64];

/** Scans JSON text from outside for depth and size, since even parsing it can exhaust memory. Gives the bytes that it may take. */
export function checkNesting(text: string, name: string): number {
  const path: (string | number)[] = [];
  const fieldCounts: number[] = [];
  let [quoted, values, fields] = ['', 0, 0];
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') quoted = text.slice(at + 1, (at = closingQuote(text, at)));
    else if (mark === '[' || mark === '{') {
      if (path.push(mark === '[' ? 0 : '') > DEEPEST)
        refuse([], `${name} is nested more than ${DEEPEST} levels deep, at ${pathText(path.slice(0, SHOWN))}…`);
      values += HOLDER + 1;
      fieldCounts[path.length] = 0;
    } else if (mark === ']' || mark === '}') path.pop();
    else if (mark === ':' && path.length) {
      path[path.length - 1] = quoted;
      fields++;
      if (++fieldCounts[path.length] > MOST_FIELDS)
        refuse([], `too large: ${name} has an object of more than ${MOST_FIELDS.toLocaleString('en')} fields`);
    } else if (mark === ',') {
      values++;
      const key = path.at(-1);
      if (typeof key === 'number') path[path.length - 1] = key + 1;
    }
  }
  checkValues(values, [], name);
  return PER_CHARACTER * text.length + PER_VALUE * values + PER_FIELD * fields;
}
