import { refuse } from '#engine/foundation/documents/input-error.ts';
import { largest, range } from '#engine/foundation/numerics/arrays.ts';
import { roughReader } from '../sheets/conventions.ts';
import { roughMonth } from '../sheets/labels.ts';
import { type Cell, firstRows, type Sheet, textOf } from '../sheets/sheet.ts';
import { isRateWord } from '../sheets/words.ts';

const REACH = 30;
/** In per cent. */
const HIGHEST = 25;

/** The first label of rates that run by calendar year or by date, down the side or along the top. */
function firstCalendarLabel(whole: Sheet): string | undefined {
  const sheet = firstRows(whole, 300);
  const { head, name } = sheet;
  const rough = roughReader(sheet);
  const highest = [name, ...head.flat()].some(isRateWord) ? HIGHEST : HIGHEST / 100;
  const firstOf = (labels: Cell[] = [], beside: Cell[] = []): string | undefined => {
    const dated = labels.flatMap((label, k) => {
      const month = roughMonth(label);
      return month === undefined || rough(beside[k]) === null ? [] : { label, month, rate: rough(beside[k]) ?? 0 };
    });
    const isCurve = dated.every(
      ({ month, rate }, k) => Math.abs(rate) < highest && (k === 0 || month > dated[k - 1].month),
    );
    return dated.length > 2 && isCurve ? textOf(dated[0].label) : undefined;
  };
  const width = Math.min(REACH, Math.max(0, largest(head.map(({ length }) => length))));
  const columns = range(width).map((c) => head.map((row) => row[c]));
  return [columns, head.slice(0, REACH)]
    .flatMap((lines) => lines.map((line, k) => firstOf(line, lines[k + 1])))
    .find(Boolean);
}

export function refuseCalendarYears(sheets: Sheet[]): void {
  const first = sheets.map(firstCalendarLabel).find(Boolean);
  if (first)
    refuse(
      [],
      `the rates are labelled by calendar year or date, from ${first}. A yield curve needs maturities: label them 1, 2, 3…, in years from the valuation date`,
    );
}
