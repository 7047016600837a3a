import bidiFactory, { type EmbeddingLevels } from 'bidi-js';

const bidi = bidiFactory();

/** The right-to-left scripts that the PDF's fonts have. */
const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Nko}]/u;
/** A word in such a script, or any one other character with its accents. */
const UNIT = /(?:(?=\p{L})[\p{scx=Hebrew}\p{scx=Arabic}\p{scx=Nko}][\p{M}\u200c\u200d]*)+|.\p{M}*/gsu;

export const hasRightToLeft = (text: string): boolean => RIGHT_TO_LEFT.test(text);

export interface Line {
  /** From left to right. Each must be set on its own, since the font reverses whatever holds a right-to-left letter. */
  pieces: string[];
  /** It belongs to a right-to-left paragraph of several lines. */
  flushRight: boolean;
}

/** By its first word, unless that is merely a name at the start of an English sentence. */
function directionOf(paragraph: string): 'ltr' | 'rtl' {
  const words = paragraph.match(/\p{L}[\p{L}\p{M}]*/gu) ?? [];
  return hasRightToLeft(words[0] ?? '') && words.filter(hasRightToLeft).length > 0.4 * words.length ? 'rtl' : 'ltr';
}

/** Where each line starts. A word is split only if it is too long for a line of its own. */
function lineStarts(paragraph: string, fits: (line: string) => boolean): number[] {
  const starts = [0];
  const parts = [...paragraph.matchAll(/\S+/g)].flatMap(({ 0: word, index }) =>
    fits(word)
      ? [[index, index + word.length]]
      : [...word.matchAll(/.\p{M}*/gu)].map((letter) => [
          index + letter.index,
          index + letter.index + letter[0].length,
        ]),
  );
  for (const [start, end] of parts.slice(1)) if (!fits(paragraph.slice(starts.at(-1), end))) starts.push(start);
  return starts;
}

function piecesOf(paragraph: string, embedding: EmbeddingLevels, start: number, line: string): string[] {
  const end = start + line.length;
  const order = bidi.getReorderedIndices(paragraph, embedding, start, end - 1).slice(start, end);
  const units = new Map([...line.matchAll(UNIT)].map(({ 0: text, index }) => [start + index, text]));
  const pieces: string[] = [];
  for (const index of order) {
    const unit = units.get(index)?.replace(/\p{Bidi_Control}/gu, '');
    if (!unit) continue;
    const text = (embedding.levels[index] % 2 === 1 && unit.length === 1 && bidi.getMirroredCharacter(unit)) || unit;
    if (pieces.length === 0 || hasRightToLeft(text + pieces[pieces.length - 1])) pieces.push(text);
    else pieces[pieces.length - 1] += text;
  }
  return pieces;
}

/** Text in the order of display (Unicode Standard Annex 9). That differs line by line, so it is wrapped first. */
export function visualLines(text: string, fits: (line: string) => boolean = () => true): Line[] {
  return text.split('\n').flatMap((paragraph) => {
    const direction = directionOf(paragraph);
    const embedding = bidi.getEmbeddingLevels(paragraph, direction);
    const starts = lineStarts(paragraph, fits);
    return starts.map((start, k) => ({
      pieces: piecesOf(paragraph, embedding, start, paragraph.slice(start, starts[k + 1]).trimEnd()),
      flushRight: direction === 'rtl' && starts.length > 1,
    }));
  });
}
