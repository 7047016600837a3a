import { largest, sumBy } from '../numerics/arrays.ts';
import type { Chart } from './exhibit.ts';

/** How the categories under a chart are written. Lengths here are in ems. */
export interface CategoryLabels {
  /** The lines of each category's label. */
  lines: string[][];
  /** Degrees from the horizontal. */
  angle: 0 | 45 | 90;
  /** One category in this many is labelled. */
  step: number;
  depth: number;
}

const MOST_LINES = 4;
/** The room that a category needs for a slanted label, and for an upright one. */
const SLANTED = 1.5;
const UPRIGHT = 1.05;
/** Labels as short as this are periods, which can be told from their neighbours. */
const SHORT = 5;
const GAP = 0.6;
const LONGEST_IN_LEGEND = 30;

/** A letter with its accents, so that no cut falls between them. */
const lettersOf = (text: string): string[] => text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];

/** An estimate, since charts are laid out where no font can be measured. */
function letterWidth(letter: string): number {
  if (/^[\u1100-\u11ff\u2e80-\u{10ffff}MWmw@%…]/u.test(letter)) return 1;
  if (/^[ fijlrt.,:;'()-]/.test(letter)) return 0.35;
  return /^\p{Lu}/u.test(letter) ? 0.72 : 0.62;
}

const widthOf = (text: string): number => sumBy(lettersOf(text), letterWidth);

function fitting(letters: string[], width: number): string[] {
  let used = 0;
  return letters.filter((letter) => (used += letterWidth(letter)) <= width);
}

const startOf = (text: string, width: number): string => fitting(lettersOf(text), width).join('').trimEnd();
const endOf = (text: string, width: number): string =>
  fitting(lettersOf(text).reverse(), width).reverse().join('').trimStart();

/** Names that start alike keep their ends too, and are numbered if that is not enough. */
function shortened(names: string[], width: number): string[] {
  const cuts: ((name: string, k: number) => string)[] = [
    (name) => `${startOf(name, width - 1)}…`,
    (name) => `${startOf(name, (width - 1) / 2)}…${endOf(name, (width - 1) / 2)}`,
    (name, k) => `${startOf(name, width - widthOf(`… (${k + 1})`))}… (${k + 1})`,
  ];
  let labels = names;
  for (const [attempt, cut] of cuts.entries()) {
    const alike = Map.groupBy(labels, (label) => label);
    labels = labels.map((label, k) => {
      const isUnclear = attempt === 0 || alike.get(label)?.length !== 1;
      return isUnclear && widthOf(names[k]) > width ? cut(names[k], k) : label;
    });
  }
  return labels;
}

function wrapped(name: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of name.split(/(?<=[ /-])/)) {
    if (lines.length && widthOf((lines[lines.length - 1] + word).trimEnd()) <= width) lines[lines.length - 1] += word;
    else lines.push(word);
  }
  return lines.map((line) => line.trimEnd());
}

/** In their order on the axis. None where the axis is of numbers. */
export function categoriesOf({ x, series }: Chart): string[] {
  return x.format === 'text' ? [...new Set(series.flatMap((own) => own.x.map(String)))] : [];
}

/** Wrapped where every name then fits, or else turned and shortened. Labels are skipped only where none could fit. */
export function categoryLabels(categories: string[], room: { width: number; depth: number }): CategoryLabels {
  const names = categories.map((name) => name.replace(/\s+/g, ' ').trim());
  const slot = room.width / Math.max(1, names.length);
  const level = categories.map((name) => name.split('\n').flatMap((line) => wrapped(line, slot - GAP)));
  if (level.every((lines) => lines.length <= MOST_LINES && lines.every((line) => widthOf(line) <= slot - GAP)))
    return { lines: level, angle: 0, step: 1, depth: largest([1, ...level.map(({ length }) => length)]) };

  const widest = largest(names.map(widthOf));
  if (slot < UPRIGHT && widest <= SHORT)
    return { lines: names.map((name) => [name]), angle: 0, step: Math.ceil((widest + 1) / slot), depth: 1 };

  const isUpright = slot >= UPRIGHT && slot < SLANTED;
  const sine = isUpright ? 1 : Math.SQRT1_2;
  return {
    lines: shortened(names, room.depth / sine).map((label) => [label]),
    angle: isUpright ? 90 : 45,
    step: isUpright ? 1 : Math.ceil(SLANTED / slot),
    depth: Math.min(room.depth, widest * sine + 1),
  };
}

/** By the series' own names. */
export function legendLabels({ series }: Chart): Map<string, string> {
  const names = [...new Set(series.map(({ name }) => name))];
  return new Map(shortened(names, LONGEST_IN_LEGEND).map((label, k) => [names[k], label]));
}
