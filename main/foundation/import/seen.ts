import { amountText, listText } from '#engine/foundation/exhibits/format.ts';
import { areaText } from '#engine/foundation/notation/areas.ts';
import { curveTableOf } from './curves/maturities.ts';
import { firstRows, isFigure, type Sheet, textOf, UNCALCULATED } from './sheets/sheet.ts';
import { pointsOf } from './sheets/weighing.ts';
import { areaOf } from './wide/block.ts';
import { withPlainLabels } from './wide/plain-labels.ts';
import { candidatesOn } from './wide/wide.ts';

/** Maturities, and two more signs of a curve. */
export const SURELY_A_CURVE = 4;

/** The widest row of words above the first figures. */
export function tableHeadings({ head }: Sheet): string[] {
  const first = head.findIndex((row) => row.some(isFigure));
  const rows = head.slice(0, first < 0 ? 1 : first).map((row) => row.map(textOf).filter(Boolean));
  return rows.toReversed().sort((a, b) => b.length - a.length)[0] ?? [];
}

function contentOf(sheet: Sheet): string {
  const { head, complete } = sheet;
  if (head.some((row) => row.includes(UNCALCULATED)))
    return 'formulas that were never calculated: open it in Excel, and save it again';
  if (!head.some((row) => row.some(isFigure))) return head.some((row) => row.some(textOf)) ? 'only text' : 'nothing';
  const start = firstRows(sheet, 300);
  const curve = curveTableOf(start);
  if (curve && pointsOf(curve) >= SURELY_A_CURVE) return 'a yield curve';
  const ratios = candidatesOn(withPlainLabels(start), {}).find(({ holdsRatios }) => holdsRatios);
  if (ratios) return `factors or percentages at ${areaText(areaOf(ratios))}`;
  const headings = tableHeadings(sheet).map((heading) => `"${heading.slice(0, 40)}"`);
  const count = head.filter((row) => row.some(isFigure)).length;
  const rows = count === 1 ? 'one row' : `${complete ? amountText(count) : 'many'} rows`;
  return `${rows} of figures${headings.length ? ` under ${listText(headings, 8)}` : ' without headings'}`;
}

/** For a refusal: what each sheet holds in place of what was wanted. */
export function whatWasSeen(sheets: Sheet[]): string {
  const lines = sheets
    .slice(0, 6)
    .map((sheet) => `${sheet.name ? `Sheet "${sheet.name}"` : 'The file'} holds ${contentOf(sheet)}.`);
  return lines.join(' ');
}
