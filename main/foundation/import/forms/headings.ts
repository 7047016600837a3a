import { refuse } from '#engine/foundation/documents/input-error.ts';
import { samePath } from '#engine/foundation/documents/json.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import type { Leaf } from '#engine/foundation/inputs/field.ts';
import { largest, range } from '#engine/foundation/numerics/arrays.ts';
import { columnNamed } from '../long/header.ts';
import { dropRest, type ImportOptions, Question } from '../sheets/options.ts';
import type { Context } from '../sheets/reading.ts';
import { type Cell, isAmount, keyOf, refuseCell, textOf } from '../sheets/sheet.ts';
import { filtersOf } from './filters.ts';

// Which column of a file fills which field of a form's table.

export interface Column {
  c: number;
  leaf: Leaf;
  /** It is one of several that add up to the field. */
  isAddend?: true;
}

interface Match {
  leaf: Leaf;
  /** 0 for the field's own name, and from 1 for its aliases. */
  rank: number;
}

const indexes = new WeakMap<Leaf[], Map<string, Match>>();

/**
 * By a heading's key. A title or a whole path comes first, then a last name that only one field has, then an alias.
 * Of namesakes, the least nested counts: "Mean claim" is the line's, not its large claims'.
 */
function indexOf(leaves: Leaf[]): Map<string, Match> {
  const index = new Map<string, Match>();
  const add = (name: Cell | undefined, leaf: Leaf, rank = 0): void => {
    if (keyOf(name) && !index.has(keyOf(name))) index.set(keyOf(name), { leaf, rank });
  };
  const outerFirst = leaves.toSorted((a, b) => a.path.length - b.path.length);
  for (const leaf of outerFirst)
    for (const name of [leaf.field.title, leaf.path.join(''), leaf.path.slice(-2).join('')]) add(name, leaf);
  for (const [name, [first, ...rest]] of Map.groupBy(outerFirst, ({ path }) => keyOf(path.at(-1))))
    if (rest.every(({ path }) => path.length > first.path.length || samePath(path, first.path))) add(name, first);
  for (const leaf of outerFirst) leaf.field.aliases?.forEach((alias, k) => add(alias, leaf, k + 1));
  indexes.set(leaves, index);
  return index;
}

function matchOf(leaves: Leaf[], heading: Cell | undefined): Match | undefined {
  return (indexes.get(leaves) ?? indexOf(leaves)).get(keyOf(textOf(heading).replace(/\(.*\)$/, '')));
}

export function leafHeaded(leaves: Leaf[], heading: Cell | undefined): Leaf | undefined {
  return matchOf(leaves, heading)?.leaf;
}

/** A heading or a choice of the file, as the user has said that it is meant. */
export function meant({ readAs = {} }: ImportOptions, cell: Cell): Cell {
  return Object.entries(readAs).find(([word]) => keyOf(word) === keyOf(cell))?.[1] ?? cell;
}

const titlesOf = (leaves: Leaf[]): string => listText([...new Set(leaves.map(({ field }) => field.title))], 30);

/** The row that names the most fields. */
export function headerOf({ sheet, options }: Context, leaves: Leaf[]): number {
  const score = (cells: Cell[] = []): number =>
    new Set(cells.flatMap((cell) => leafHeaded(leaves, meant(options, cell)) ?? [])).size;
  const header = options.headerRow ? options.headerRow - 1 : undefined;
  const scores =
    header === undefined ? sheet.head.slice(0, 100).map((cells) => score(cells)) : [score(sheet.head[header])];
  if (largest(scores) > 0) return header ?? scores.indexOf(largest(scores));
  // Headings in another language are asked about one by one.
  const isWords = (cells: Cell[]): boolean => cells.filter(textOf).length > 1 && !cells.some(isAmount);
  const first = header ?? sheet.head.slice(0, 100).findIndex(isWords);
  if (!isWords(sheet.head[first] ?? []) || (options.dropRest && header === undefined))
    refuse([], `no row of headings was found; the columns can be ${titlesOf(leaves)}`);
  return first;
}

/** The column that the options give to a table's principal figure, if they give one. */
function principalColumn(
  { sheet, options, trace }: Context,
  header: number,
  leaves: Leaf[],
  matches: Column[],
): Column[] {
  const leaf = leaves.find(({ field }) => field.principal);
  if (!leaf) return [];
  const headings = (trace.headings = sheet.head[header].map(textOf));
  if (options.columns?.value !== undefined) return [{ c: columnNamed(headings, options.columns.value), leaf }];
  if (matches.some((match) => match.leaf === leaf)) return [];
  const sample = sheet.head.slice(header + 1, header + 100);
  const numeric = headings.filter(
    (heading, c) => heading && !matches.some((match) => match.c === c) && sample.some((row) => isAmount(row[c])),
  );
  if (numeric.length === 0) refuse([], `a column headed "${leaf.field.title}" is needed`);
  throw new Question('columns.value', `No column is headed "${leaf.field.title}". Which one holds it?`, numeric);
}

/** Of two headings for one field, the likelier is read. Any column that is not read is asked about. */
export function columnsUnder(context: Context, header: number, leaves: Leaf[]): Column[] {
  const { sheet, options, notes } = context;
  const headings = sheet.head[header].map(textOf);
  const matches = range(headings.length).flatMap((c) => {
    const match = matchOf(leaves, meant(options, headings[c]));
    return match ? [{ c, ...match }] : [];
  });
  const chosen = principalColumn(context, header, leaves, matches);
  const columns: Column[] = [
    ...chosen,
    ...matches.filter(
      ({ c, leaf, rank }) =>
        !chosen.some((own) => own.leaf === leaf || own.c === c) &&
        !matches.some((other) => other.leaf === leaf && other.rank < rank),
    ),
  ];
  const twice = columns.find(({ leaf }, k) => columns.findIndex((other) => other.leaf === leaf) < k);
  if (twice) refuseCell(sheet, header, twice.c, headings[twice.c], 'repeats an earlier column');

  for (const leaf of leaves.filter((own) => !columns.some((column) => column.leaf === own)))
    headings.forEach(
      (heading, c) =>
        leaf.field.addends?.some((name) => keyOf(name) === keyOf(heading)) && columns.push({ c, leaf, isAddend: true }),
    );

  const used = [...columns, ...filtersOf(context, header)];
  const unread = range(headings.length).filter((c) => headings[c] && !used.some((column) => column.c === c));
  if (unread.length) {
    const names = unread.map((c) => {
      const rival = columns.find(({ leaf }) => leaf === leafHeaded(leaves, headings[c]));
      return `"${headings[c]}"${rival ? ` (beside "${headings[rival.c]}")` : ''}`;
    });
    const [listed, isOne] = [listText(names, 30), names.length === 1];
    const stranger = unread.map((c) => headings[c]).find((heading) => !leafHeaded(leaves, heading));
    const free = new Set(
      leaves.filter((leaf) => !columns.some((column) => column.leaf === leaf)).map(({ field }) => field.title),
    );
    const readings = stranger
      ? [...free].map((value) => ({ label: `${stranger} is ${value}`, option: `readAs.${stranger}`, value }))
      : [];
    if (!options.dropRest)
      throw new Question(
        'dropRest',
        `${listed} ${isOne ? 'is not a known column' : 'are not known columns'}. The columns can be ${titlesOf(leaves)}.`,
        [dropRest(isOne ? 'Leave it out' : 'Leave them out'), ...readings],
      );
    notes.push(`${isOne ? 'The column' : 'The columns'} ${listed} ${isOne ? 'is' : 'are'} left out.`);
  }
  const standIns = leaves
    .filter((leaf) => leaf.field.standIn && !columns.some((column) => column.leaf === leaf))
    .flatMap((leaf) =>
      columns.filter((column) => column.leaf.path.join() === leaf.field.standIn).map(({ c }) => ({ c, leaf })),
    );
  return [...standIns, ...columns];
}
