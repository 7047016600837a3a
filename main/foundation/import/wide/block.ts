import { type Area, areaText } from '#engine/foundation/notation/areas.ts';
import { isPeriod } from '#engine/foundation/notation/periods.ts';
import { largest, range, smallest } from '#engine/foundation/numerics/arrays.ts';
import { isAge } from '../sheets/labels.ts';
import { type Cell, isAmount, type Sheet, textOf } from '../sheets/sheet.ts';
import { isDevelopmentWord, isPremiumWord } from '../sheets/words.ts';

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
  /** Known only where the user has pointed at the origins or the ages. */
  transposed?: boolean;
  /** It is raised when the block is read, so that it hides no other. */
  fault?: { row: number; text: string };
}

export function areaOf({ rows, columns }: Pick<Block, 'rows' | 'columns'>): Area {
  return { top: smallest(rows), left: smallest(columns), bottom: largest(rows), right: largest(columns) };
}

/** The block as the `range` option would give it. */
export function rangeText(block: Block, transposed: boolean): string {
  const { header, labelColumn, shift } = block;
  const area = areaOf(block);
  const top =
    header === undefined
      ? ''
      : areaText({ top: header, bottom: header, left: area.left - shift, right: area.right - shift });
  const side = labelColumn === undefined ? '' : areaText({ ...area, left: labelColumn, right: labelColumn });
  return [areaText(area), ...(transposed ? [top, side] : [side, top])].join().replace(/,+$/, '');
}

export const headingOf = ({ head }: Sheet, { header, shift }: Block, column: number): Cell =>
  header === undefined ? '' : (head[header][column - shift] ?? '');

export const labelOf = ({ head }: Sheet, { labelColumn }: Pick<Block, 'labelColumn'>, row: number): Cell =>
  labelColumn === undefined ? '' : (head[row]?.[labelColumn] ?? '');

export const cornerOf = (sheet: Sheet, block: Block): string =>
  block.labelColumn === undefined ? '' : textOf(headingOf(sheet, block, block.labelColumn));

/** The column to the left of `first` that best labels these rows. */
export function labelColumnOf(
  { head }: Sheet,
  header: number | undefined,
  sample: number[],
  first: number,
  floor = 0,
): number | undefined {
  const candidates = range(first - floor)
    .map((k) => first - 1 - k)
    .filter((c) => !isPremiumWord(head[header ?? -1]?.[c]) && sample.some((r) => textOf(head[r][c])));
  const mostly =
    (test: (cell: Cell) => boolean) =>
    (c: number): boolean =>
      sample.filter((r) => test(head[r][c])).length > sample.length / 2;
  const varies = (c: number): boolean => new Set(sample.map((r) => head[r][c])).size >= sample.length / 2;
  const counts = (c: number): boolean =>
    sample.length < 2 ||
    sample
      .slice(1)
      .some((r, k) =>
        [1, 3, 6, 12].includes(
          Math.abs(Number(/\d+/.exec(String(head[r][c]))) - Number(/\d+/.exec(String(head[sample[k]][c])))),
        ),
      );
  const [periods, ages] = [candidates.filter(mostly(isPeriod)), candidates.filter(mostly(isAge))];
  const isNumber = (c: number): boolean => mostly(isAmount)(c);
  return (
    periods.find((c) => varies(c) && (!isNumber(c) || counts(c))) ??
    ages.find(counts) ??
    periods[0] ??
    ages[0] ??
    candidates.find(mostly((cell) => !isAmount(cell))) ??
    candidates.find(mostly((cell) => /^(19|20)\d\d([1-4]|\.\d\d?)$/.test(textOf(cell))))
  );
}

/** The words in the rows above a block, the nearest first, as far as the next table. */
export function wordsAbove({ head }: Sheet, row: number, from: number, to: number, reach = 7): string[] {
  const words: string[] = [];
  for (let r = row - 1; r >= Math.max(0, row - reach); r--) {
    const cells = head[r].slice(from, to + 1).filter(textOf);
    if (cells.filter(isAmount).length > 1) break;
    words.push(...cells.filter((cell) => !isAmount(cell)).map(textOf));
  }
  return words;
}

export function titleAbove({ head }: Sheet, row: number, from: number, to: number): string {
  for (let r = row - 1; r >= Math.max(0, row - 5); r--) {
    const cells = head[r].slice(from, to + 1).filter(textOf);
    if (cells.length > 2) break;
    const words = cells.find(
      (cell) =>
        !isAmount(cell) &&
        !(isDevelopmentWord(cell) && textOf(cell).length < 30) &&
        !/^\(.*\)$|^column labels$/i.test(textOf(cell)),
    );
    if (words) return textOf(words);
  }
  return '';
}

/** Everything that is written about a block, the nearest first. */
export function captionsOf(sheet: Sheet, block: Block): string[] {
  const { top, left, right } = areaOf(block);
  const from = Math.min(left, block.labelColumn ?? left);
  const isFirst =
    block.header !== undefined &&
    !sheet.head
      .slice(block.header + 1, top)
      .some((row, k) => row.some(isAmount) && !block.strays.includes((block.header ?? 0) + 1 + k));
  const above = wordsAbove(sheet, isFirst ? (block.header ?? top) : top, Math.max(0, from - 1), right);
  return [
    ...Object.values(block.segment),
    block.title,
    isFirst ? cornerOf(sheet, block) : '',
    ...above,
    sheet.name,
  ].filter(Boolean);
}
