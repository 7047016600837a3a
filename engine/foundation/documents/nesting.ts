import { pathText, refuse } from './input-error.ts';
import { checkValues, HOLDER } from './size.ts';

/** No document needs twenty levels, and some thousands overflow the stack of whatever walks it. */
const DEEPEST = 100;
const SHOWN = 6;

function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at;
}

/** For JSON text from outside. It is scanned for depth and size, since even parsing it can exhaust memory. */
export function checkNesting(text: string, name: string): void {
  const path: (string | number)[] = [];
  let [quoted, values] = ['', 0];
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') quoted = text.slice(at + 1, (at = closingQuote(text, at)));
    else if (mark === '[' || mark === '{') {
      if (path.push(mark === '[' ? 0 : '') > DEEPEST)
        refuse([], `${name} is nested more than ${DEEPEST} levels deep, at ${pathText(path.slice(0, SHOWN))}…`);
      values += HOLDER + 1;
    } else if (mark === ']' || mark === '}') path.pop();
    else if (mark === ':' && path.length) path[path.length - 1] = quoted;
    else if (mark === ',') {
      values++;
      const key = path.at(-1);
      if (typeof key === 'number') path[path.length - 1] = key + 1;
    }
  }
  checkValues(values, [], name);
}
