import type { Exhibit } from '#engine/foundation/exhibits/exhibit.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { abridged } from './abridge.ts';
import type { Pack } from './pack.ts';

export const BOARD_PAGES = 8;
/** In points: six pages after the first, which leaves one for the space that page breaks waste. */
const ROOM = 6 * 750;
const LINE = { letters: 100, height: 15 };
const COMMENTARY_LINES = 100;
const CAPACITY = {
  columns: 13,
  cells: Infinity,
  points: [2500, 20_000] as [number, number],
  elsewhere: 'The Actuarial report has the rest.',
};

const linesOf = (paragraph: string): number => Math.max(1, Math.ceil(paragraph.length / LINE.letters));

function heightOf(exhibit: Exhibit): number {
  if (exhibit.type === 'table') return 70 + 16 * exhibit.rows.length;
  return exhibit.type === 'chart' ? 230 : 60;
}

function shortened(commentary: string): string {
  let left = COMMENTARY_LINES;
  const kept = commentary.split('\n').flatMap((paragraph) => {
    const own = left > 0 ? paragraph.slice(0, left * LINE.letters).toWellFormed() : [];
    left -= linesOf(paragraph);
    return own;
  });
  return left < 0
    ? `${kept.join('\n')}…\n\nThe commentary is cut here. The Actuarial report has it whole.`
    : commentary;
}

const exhibitsOf = ({ chapters }: Pick<Pack, 'chapters'>): Exhibit[] =>
  chapters.flatMap(({ sections }) => sections.flatMap(({ exhibits }) => exhibits));

/** The longest chapter gives way. Headlines go last, so that a pack of many runs has the figures of as many as fit. */
export function withoutLastExhibit(pack: Pack): Pack | undefined {
  const bodies = pack.chapters
    .map((chapter) => exhibitsOf({ chapters: [chapter] }).filter(({ type }) => type !== 'headline'))
    .sort((a, b) => sumBy(a, heightOf) - sumBy(b, heightOf));
  const last = bodies.at(-1)?.at(-1) ?? exhibitsOf(pack).at(-1);
  if (!last) return undefined;
  const omitted = [...(pack.omitted ?? [])];
  const chapters = pack.chapters.map((chapter) => {
    if (!chapter.sections.some(({ exhibits }) => exhibits.includes(last))) return chapter;
    const name = last.type === 'headline' ? 'headline' : last.title;
    omitted.unshift(pack.chapters.length > 1 ? `${chapter.run.name}: ${name}` : name);
    const sections = chapter.sections.map((own) => ({ ...own, exhibits: own.exhibits.filter((one) => one !== last) }));
    return { ...chapter, sections: sections.filter(({ exhibits }) => exhibits.length > 0) };
  });
  return { ...pack, chapters, omitted };
}

/** By estimate, so that every format holds the same. The PDF then counts its pages. */
export function fitted(whole: Pack): Pack {
  const commentary = shortened(whole.commentary);
  const room = ROOM - LINE.height * sumBy(commentary.split('\n'), linesOf);
  let pack = abridged({ ...whole, commentary }, CAPACITY);
  while (sumBy(exhibitsOf(pack), heightOf) > room) pack = withoutLastExhibit(pack) ?? pack;
  return pack;
}

export function omissionText({ omitted = [] }: Pack): string {
  const names = omitted.map((name) => `“${name.slice(0, 100).toWellFormed()}”`);
  return names.length ? `Left out to keep to eight pages: ${listText(names)}. The Actuarial report has them.` : '';
}
