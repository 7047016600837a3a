import { isBlank } from '#engine/foundation/notation/numbers.ts';
import { isPeriod, parseAge } from '#engine/foundation/notation/periods.ts';
import { largest, last, range } from '#engine/foundation/numerics/arrays.ts';
import { areAges, isAge, roughMonth } from '../sheets/labels.ts';
import { type Cell, isAmount, isFigure, keyOf, type Sheet, textOf } from '../sheets/sheet.ts';
import { isPremiumWord, isPriorWord, isTotalWord, isWorkingWord } from '../sheets/words.ts';
import { type Block, labelColumnOf, labelOf, titleAbove } from './block.ts';

// Finds every block of amounts under a run of ages or periods. Whether one is a triangle is weighed afterwards.

/** Amounts can look like years, but do not follow each other closely. */
function arePeriodsInTurn(cells: Cell[]): boolean {
  if (!cells.every((cell) => /^\d{4}$/.test(textOf(cell)))) return cells.length > 1;
  const months = cells.map((cell) => roughMonth(cell) ?? NaN).sort((a, b) => a - b);
  return (
    cells.length > 1 && months.slice(1).filter((month, k) => month - months[k] === 12).length >= (cells.length - 1) / 2
  );
}

/** The columns of a run of ages or periods that starts here. Empty columns inside it are passed over. */
export function headerRun({ head }: Sheet, r: number, start: number): number[] | undefined {
  const row = head[r];
  const like = isPeriod(row[start]) ? isPeriod : isAge;
  const columns: number[] = [];
  for (let c = start; c < row.length; c++) {
    if (textOf(row[c]) === '' && c > start && textOf(head[r + 1]?.[c]) === '') continue;
    if (!like(row[c]) || columns.some((other) => row[other] === row[c])) break;
    // "12-Ult" and "Ultimate 2023" head results. "12 months cumulative" heads amounts, like its neighbours.
    if (columns.length && isWorkingWord(row[c]) && !isWorkingWord(row[start])) break;
    if (columns.length > 1 && parseAge(row[c])?.from !== undefined && parseAge(row[last(columns)])?.from === undefined)
      break;
    columns.push(c);
  }
  const cells = columns.map((c) => row[c]);
  if (like === isPeriod) return arePeriodsInTurn(cells) ? columns : undefined;
  if (cells.length && areAges(cells)) return columns;
  // A last age that is out of step is asked about as a neighbour.
  return cells.length > 4 && areAges(cells.slice(0, -1)) ? columns.slice(0, -1) : undefined;
}

/** What the blocks under one header share. */
interface Frame extends Pick<Block, 'labelColumn' | 'shift' | 'columns'> {
  header: number;
  /** Headed columns to the left of the labels. */
  tags: number[];
  /** The test that the side's labels pass, unless they are any text, or absent. */
  kind?: (cell: Cell) => boolean;
}

function frameOf(sheet: Sheet, header: number, run: number[], floor: number): Frame | undefined {
  const { head } = sheet;
  // An origin followed by unreadable figures counts, so that the refusal names one of them.
  const isUnreadable = ([label, first]: Cell[]): boolean =>
    isPeriod(label) && /\d/.test(textOf(first)) && !isPeriod(first);
  const isAside = (r: number): boolean =>
    head[r].slice(floor, run[0]).some((cell) => isPriorWord(cell) || isTotalWord(cell));
  const below = range(Math.min(12, head.length - header - 1))
    .map((k) => header + 1 + k)
    .filter(
      (r) =>
        !isAside(r) &&
        (run.some((c) => isFigure(head[r][c]) || isFigure(head[r][c + 1])) ||
          (run[0] > 0 && isUnreadable(head[r].slice(run[0] - 1)))),
    );
  const labelled = below.filter((r) =>
    head[r].slice(floor, run[0]).some((cell) => textOf(cell) && !isWorkingWord(cell)),
  );
  const sample = (labelled.length > 1 ? labelled : below).slice(0, 3);
  if (sample.length === 0) return undefined;
  const cornerless =
    run[0] === 0 &&
    sample.every((r) => isPeriod(head[r][0]) || !isAmount(head[r][0]) || head[sample[0]].length > head[header].length);
  const shift = cornerless ? 1 : 0;
  const columns = run.map((c) => c + shift);
  const after = largest(columns) + 1;
  const onRight = columns[0] === floor && textOf(head[header][after]) && sample.every((r) => isPeriod(head[r][after]));
  const labelColumn = onRight ? after : labelColumnOf(sheet, header, sample, columns[0], floor);
  const kind = [isPeriod, isAge].find(
    (test) => sample.filter((r) => test(labelOf(sheet, { labelColumn }, r))).length > sample.length / 2,
  );
  const tags = range(onRight ? 0 : (labelColumn ?? 0)).filter(
    (c) => c >= floor && textOf(head[header][c]) && !isPremiumWord(head[header][c]) && textOf(head[sample[0]][c]),
  );
  return { header, labelColumn, shift, columns, tags, kind };
}

const formOf = (cell: Cell): string => keyOf(cell).replace(/\d+/g, '');

/** Whether a row's label is one of the side's. "Avg last 3" has a number, but does not carry on the count. */
function isLabelled(sheet: Sheet, frame: Frame, r: number, before: number[]): boolean {
  const label = labelOf(sheet, frame, r);
  if (isPriorWord(label) || isPremiumWord(label) || isTotalWord(label)) return false;
  const [earlier, previous] = [before.at(-2), before.at(-1)].map((own) =>
    own === undefined ? undefined : labelOf(sheet, frame, own),
  );
  if (
    isWorkingWord(label) &&
    (previous === undefined
      ? !frame.kind?.(label) || !isWorkingWord(labelOf(sheet, frame, r + 1))
      : formOf(label) !== formOf(previous))
  )
    return false;
  if (!frame.kind)
    return (
      frame.columns.some((c) => isFigure(sheet.head[r][c])) && (frame.labelColumn === undefined || textOf(label) !== '')
    );
  if (frame.kind === isPeriod || !frame.kind(label)) return frame.kind(label);
  if (previous === undefined || earlier === undefined || formOf(label) === formOf(previous)) return true;
  const [a, b, c] = [earlier, previous, label].map((cell) => parseAge(cell)?.value ?? NaN);
  return c - b === b - a;
}

/** Whether another table starts here: its ages, or a heading for each figure in the next row. */
function startsTable(sheet: Sheet, { header, columns, shift }: Frame, r: number, interrupted: boolean): boolean {
  const { head } = sheet;
  const isAgain = columns.every((c) => head[r][c - shift] === head[header][c - shift]);
  if (
    (interrupted || isAgain) &&
    [0, 1].some(
      (k) =>
        !isAmount(head[r][columns[0] - shift + k - 1]) &&
        (headerRun(sheet, r, columns[0] - shift + k)?.length ?? 0) > 1,
    )
  )
    return true;
  const filled = columns.filter((c) => isFigure(head[r + 1]?.[c]));
  return filled.length > 0 && filled.every((c) => !isBlank(head[r][c]) && !isFigure(head[r][c]));
}

/** Walks down from a header. The same header can serve several blocks, each starting where the origins start again. */
function blocksUnder(sheet: Sheet, frame: Frame): Block[] {
  const { head } = sheet;
  const { header, labelColumn, shift, columns, tags, kind } = frame;
  const length = (r: number): number => columns.findLastIndex((c) => isFigure(head[r][c]) && Number(head[r][c]) !== 0);
  const blocks: Block[] = [];
  /** Rows with amounts above the first origin, such as "Prior". */
  const early: number[] = [];
  let [seen, interrupted] = [new Set<string>(), true];
  for (let r = header + 1; r < head.length; r++) {
    const [row, label, block] = [head[r], labelOf(sheet, frame, r), blocks.at(-1)];
    const rows = block?.rows ?? [];
    const fitting = isLabelled(sheet, frame, r, rows);
    if (block && (!fitting || !kind) && startsTable(sheet, frame, r, interrupted)) break;
    if (!fitting) {
      const hasAmounts = columns.some((c) => isFigure(row[c]));
      if (hasAmounts) (block?.strays ?? early).push(r);
      interrupted ||= !hasAmounts || isWorkingWord(label);
      continue;
    }
    const key = labelColumn === undefined ? String(r) : textOf(label);
    const segment = Object.fromEntries(
      tags.map((c) => [textOf(head[header][c]), textOf(row[c]) || (block?.segment[textOf(head[header][c])] ?? '')]),
    );
    const retagged =
      JSON.stringify(segment) !== JSON.stringify(block?.segment) &&
      (seen.has(key) || tags.every((c) => !isAmount(row[c])));
    const restarts =
      seen.has(key) && (interrupted || (rows.length > 2 && key === textOf(labelOf(sheet, frame, rows[0]))));
    // Without labels that count, a staircase ends where a row grows longer again.
    const regrows =
      !kind &&
      rows.length > 1 &&
      length(last(rows)) < length(rows[0]) &&
      length(r) > length(last(rows)) &&
      (interrupted || length(last(rows)) === 0);
    if (!block || retagged || restarts || regrows) {
      const left = Math.min(labelColumn ?? columns[0], ...tags);
      const title = Object.values(segment).join(' ') || titleAbove(sheet, block ? r : header, left, largest(columns));
      blocks.push({ title, header, labelColumn, shift, rows: [], columns, strays: block ? [] : early, segment });
      seen = new Set();
    } else if (seen.has(key)) block.fault ??= { row: r, text: 'appears twice' };
    interrupted = false;
    seen.add(key);
    last(blocks).rows.push(r);
  }
  return blocks;
}

/** Amounts without a header. */
function bareBlock(sheet: Sheet): Block | undefined {
  const { head } = sheet;
  const top = head.findIndex((row) => row.filter(isAmount).length > 1);
  if (top < 0) return undefined;
  const end = head.findIndex((row, r) => r > top && (!row.some(isAmount) || row.some(isWorkingWord)));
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
  if (rows.length === 1 && labelled) return undefined;
  const first = left + (labelled ? 1 : 0);
  return {
    title: titleAbove(sheet, top, left, Infinity),
    labelColumn: labelled ? left : undefined,
    shift: 0,
    rows,
    columns: range(largest(rows.map((r) => head[r].findLastIndex(isAmount))) + 1 - first).map((k) => first + k),
    strays: [],
    segment: {},
  };
}

/** `holds` says whether a block is worth keeping others out of its cells. */
export function findBlocks(sheet: Sheet, holds: (block: Block) => boolean, headerRow?: number): Block[] {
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
      if (!run) continue;
      // Forms number their columns above the real headings.
      const under =
        r + 1 < sheet.head.length && headerRow === undefined && !isPeriod(row[c])
          ? headerRun(sheet, r + 1, c)
          : undefined;
      const isAboveHeader =
        under && under.length > 2 && !isPeriod(sheet.head[r + 1][c - 1]) && !isAge(sheet.head[r + 1][c - 1]) && c > 0;
      const frame = isAboveHeader ? undefined : frameOf(sheet, r, run, floor);
      const found = frame ? blocksUnder(sheet, frame) : [];
      for (const block of found) blocks.push(block);
      const held = found.filter(holds);
      if (held.length) {
        const bottom = largest(held.flatMap(({ rows }) => rows));
        for (let taken = floor; taken <= largest(run) + 1; taken++) free[taken] = bottom + 1;
        floor = largest(run) + 1;
      }
      c = largest(run);
    }
  });
  const bare = blocks.some(holds) ? undefined : bareBlock(sheet);
  return bare ? [...blocks, bare] : blocks;
}
