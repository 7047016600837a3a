import { decimalEvidence, isBlank } from '#engine/foundation/notation/numbers.ts';
import { isPeriod, parseAge } from '#engine/foundation/notation/periods.ts';
import { largest, range } from '#engine/foundation/numerics/arrays.ts';
import { type Cell, isPremiumWord, isTotalWord, keyOf, refuseCell, type Sheet, textOf } from './sheet.ts';

/** A rectangle of amounts with the labels along its top and its side, where it has them. */
export interface Block {
  title: string;
  header?: number;
  labelColumn?: number;
  /** R writes a header without a corner, so that its labels stand one column early. */
  shift: number;
  rows: number[];
  columns: number[];
  /** Rows with amounts that are not part of it, such as totals. */
  strays: number[];
  /** Text columns beside the labels, by heading, that tell stacked blocks apart. */
  segment: Record<string, string>;
}

export const isAmount = (cell: Cell | undefined): boolean =>
  typeof cell === 'number' || (cell !== undefined && decimalEvidence(cell) !== undefined);

/** Whether labels are ages at a steady step, in any order. */
export function areAges(cells: (Cell | undefined)[]): boolean {
  const ages = cells.map((cell) => parseAge(cell)?.value ?? NaN).sort((a, b) => a - b);
  if (ages.some(Number.isNaN) || cells.some(isPeriod)) return false;
  if (ages.length === 1) return [0, 1, 3, 6, 12].includes(ages[0]);
  const gaps = ages.slice(1).map((age, k) => age - ages[k]);
  const step = Math.min(...gaps);
  return (
    [1, 3, 6, 12].includes(step) &&
    ages[0] <= Math.max(12, 3 * step) &&
    gaps.every((gap) => gap % step === 0) &&
    gaps.filter((gap) => gap === step).length >= 0.6 * gaps.length
  );
}

/** The columns of a run of ages or periods that starts here. Empty columns inside it are passed over. */
function headerRun({ head }: Sheet, r: number, start: number): number[] | undefined {
  const row = head[r];
  const like = isPeriod(row[start])
    ? isPeriod
    : (cell: Cell): boolean => parseAge(cell) !== undefined && !isPeriod(cell);
  const columns: number[] = [];
  for (let c = start; c < row.length; c++) {
    if (textOf(row[c]) === '' && c > start && textOf(head[r + 1]?.[c]) === '') continue;
    if (!like(row[c]) || columns.some((other) => row[other] === row[c])) break;
    columns.push(c);
  }
  if (columns.length === 0) return undefined;
  return (like === isPeriod ? columns.length > 1 : areAges(columns.map((c) => row[c]))) ? columns : undefined;
}

function labelColumnOf(
  { head }: Sheet,
  header: number,
  sample: number[],
  first: number,
  floor: number,
): number | undefined {
  const candidates = range(first - floor)
    .map((k) => first - 1 - k)
    .filter((c) => !isPremiumWord(head[header][c]) && sample.some((r) => textOf(head[r][c])));
  const mostly =
    (test: (cell: Cell) => boolean) =>
    (c: number): boolean =>
      sample.filter((r) => test(head[r][c])).length > sample.length / 2;
  return (
    candidates.find(mostly(isPeriod)) ??
    candidates.find(mostly((cell) => parseAge(cell) !== undefined)) ??
    candidates.find(mostly((cell) => !isAmount(cell))) ??
    candidates.find(mostly((cell) => /^(19|20)\d\d([1-4]|\.\d\d?)$/.test(textOf(cell))))
  );
}

function titleAbove({ head }: Sheet, row: number, from: number, to: number): string {
  for (let r = row - 1; r >= Math.max(0, row - 4); r--) {
    const cells = head[r].slice(from, to + 1).filter(textOf);
    if (cells.length > 2) break;
    const words = cells.find((cell) => !isAmount(cell) && !/^(dev|age|lag|months|abwickl)/.test(keyOf(cell)));
    if (words) return textOf(words);
  }
  return '';
}

/** Walks down from a header. The same header can serve several blocks, each starting where an origin comes again. */
function blocksUnder(sheet: Sheet, header: number, run: number[], floor: number): Block[] {
  const { head } = sheet;
  // An origin followed by unreadable figures counts, so that the refusal names one of them.
  const isUnreadable = ([label, first]: Cell[]): boolean =>
    isPeriod(label) && /\d/.test(textOf(first)) && !isPeriod(first);
  const below = range(Math.min(12, head.length - header - 1))
    .map((k) => header + 1 + k)
    .filter(
      (r) =>
        run.some((c) => isAmount(head[r][c]) || isAmount(head[r][c + 1])) ||
        (run[0] > 0 && isUnreadable(head[r].slice(run[0] - 1))),
    )
    .slice(0, 3);
  if (below.length === 0) return [];
  const cornerless =
    run[0] === 0 &&
    below.every((r) => isPeriod(head[r][0]) || !isAmount(head[r][0]) || head[below[0]].length > head[header].length);
  const shift = cornerless ? 1 : 0;
  const columns = run.map((c) => c + shift);
  const after = largest(columns) + 1;
  const onRight = columns[0] === floor && textOf(head[header][after]) && below.every((r) => isPeriod(head[r][after]));
  const labelColumn = onRight ? after : labelColumnOf(sheet, header, below, columns[0], floor);
  const labelOf = (r: number): Cell | undefined => (labelColumn === undefined ? undefined : head[r][labelColumn]);
  const isAge = (cell: Cell | undefined): boolean => parseAge(cell) !== undefined;
  const fits = [isPeriod, isAge].find((test) => below.filter((r) => test(labelOf(r))).length > below.length / 2);
  const tags = range(onRight ? 0 : (labelColumn ?? 0)).filter(
    (c) => c >= floor && textOf(head[header][c]) && !isPremiumWord(head[header][c]) && textOf(head[below[0]][c]),
  );
  const left = Math.min(labelColumn ?? columns[0], ...tags);

  const blocks: Block[] = [];
  /** Rows with amounts above the first origin, such as "Prior". */
  const early: number[] = [];
  let [seen, interrupted] = [new Set<string>(), true];
  let stray: number | undefined;
  for (let r = header + 1; r < head.length; r++) {
    const [row, label] = [head[r], labelOf(r)];
    const hasAmounts = columns.some((c) => isAmount(row[c]) || (textOf(row[c]).startsWith('#') && !isBlank(row[c])));
    const fitting =
      !isTotalWord(label) && (fits ? fits(label) : hasAmounts && (labelColumn === undefined || textOf(label) !== ''));
    if (
      blocks.length &&
      (!fitting || !fits) &&
      (headerRun(sheet, r, run[0])?.length ?? 0) > 1 &&
      (interrupted || run.every((c) => row[c] === head[header][c]))
    )
      break;
    if (!fitting) {
      if (hasAmounts && blocks.length && !isTotalWord(label) && !interrupted) stray = r;
      if (hasAmounts) (blocks.at(-1)?.strays ?? early).push(r);
      interrupted ||= !hasAmounts || isTotalWord(label);
      continue;
    }
    const key = labelColumn === undefined ? String(r) : textOf(label);
    const segment = Object.fromEntries(
      tags.map((c) => [
        textOf(head[header][c]),
        textOf(row[c]) || (blocks.at(-1)?.segment[textOf(head[header][c])] ?? ''),
      ]),
    );
    const retagged =
      JSON.stringify(segment) !== JSON.stringify(blocks.at(-1)?.segment) &&
      (seen.has(key) || tags.every((c) => !isAmount(row[c])));
    if (blocks.length === 0 || retagged || (seen.has(key) && interrupted)) {
      const title =
        Object.values(segment).join(' ') || titleAbove(sheet, blocks.length ? r : header, left, largest(columns));
      blocks.push({
        title,
        header,
        labelColumn,
        shift,
        rows: [],
        columns,
        strays: blocks.length ? [] : early,
        segment,
      });
      seen = new Set();
    } else if (seen.has(key)) refuseCell(sheet, r, labelColumn ?? 0, label, 'appears twice');
    else if (stray !== undefined)
      refuseCell(sheet, stray, labelColumn ?? 0, labelOf(stray), 'is not a label like those above and below it');
    [interrupted, stray] = [false, undefined];
    seen.add(key);
    blocks[blocks.length - 1].rows.push(r);
  }
  return blocks;
}

/** Amounts without a header are a triangle only if they form a staircase. */
function bareBlock({ head }: Sheet): Block | undefined {
  const top = head.findIndex((row) => row.filter(isAmount).length > 1);
  if (top < 0) return undefined;
  const end = head.findIndex((row, r) => r > top && (!row.some(isAmount) || row.some(isTotalWord)));
  const rows = range((end < 0 ? head.length : end) - top).map((k) => top + k);
  const left = Math.min(...rows.slice(0, 600).map((r) => head[r].findIndex(textOf)));
  const side = rows.map((r) => head[r][left]);
  const labelled =
    side.every((cell) => !isAmount(cell) && textOf(cell)) ||
    (rows.length > 1 &&
      side.every(
        (cell, k) =>
          (isPeriod(cell) && !isAmount(cell)) ||
          (k === 0 && (isPeriod(cell) || Number(cell) <= 1)) ||
          (k > 0 && Math.abs(Number(cell) - Number(side[k - 1])) === 1),
      ));
  const ends = rows.map((r) => head[r].findLastIndex(isAmount));
  const falls = ends.slice(1).map((last, k) => Math.sign(ends[k] - last));
  if (rows.length === 1 && labelled) return undefined;
  if (rows.length > 1 && (!falls.some(Boolean) || (falls.includes(1) && falls.includes(-1)))) return undefined;
  const first = left + (labelled ? 1 : 0);
  return {
    title: '',
    labelColumn: labelled ? left : undefined,
    shift: 0,
    rows,
    columns: range(largest(ends) + 1 - first).map((k) => first + k),
    strays: [],
    segment: {},
  };
}

export function findBlocks(sheet: Sheet, headerRow?: number): Block[] {
  const blocks: Block[] = [];
  /** For each column, the first row that no block has taken. */
  const free: number[] = [];
  sheet.head.forEach((row, r) => {
    if (headerRow !== undefined && r !== headerRow - 1) return;
    for (let c = 0, floor = 0; c < row.length; c++) {
      // A header's run follows a corner of words, or nothing; after a number or a period this is a row of data.
      if (r < (free[c] ?? 0) || !textOf(row[c]) || (c > floor && (isAmount(row[c - 1]) || isPeriod(row[c - 1]))))
        continue;
      const run = headerRun(sheet, r, c);
      const found = run ? blocksUnder(sheet, r, run, floor).filter(({ rows }) => rows.length) : [];
      if (!run || found.length === 0) continue;
      blocks.push(...found);
      const bottom = largest(found.flatMap(({ rows, strays }) => [...rows, ...strays]));
      for (let taken = floor; taken <= largest(run) + 1; taken++) free[taken] = bottom + 1;
      c = largest(run);
      floor = c + 1;
    }
  });
  const isRatios = ({ header = 0, columns, shift }: Block): boolean =>
    (parseAge(sheet.head[header][columns[0] - shift])?.from ?? 0) > 1;
  const amounts = blocks.filter((block) => !isRatios(block));
  if (blocks.length) return amounts.length ? amounts : blocks;
  const bare = bareBlock(sheet);
  return bare ? [bare] : [];
}
