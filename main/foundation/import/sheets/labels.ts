import { isPeriod, parseAge, parseWhen, unitIn } from '#engine/foundation/notation/periods.ts';
import { smallest } from '#engine/foundation/numerics/arrays.ts';
import { type Cell, textOf } from './sheet.ts';

/** Whether labels are ages at a steady step, in any order. */
export function areAges(cells: (Cell | undefined)[]): boolean {
  const ages = cells.map((cell) => parseAge(cell)?.value ?? NaN).sort((a, b) => a - b);
  if (ages.some(Number.isNaN) || cells.some(isPeriod)) return false;
  if (ages.length === 1) return [0, 1, 3, 6, 12].includes(ages[0]);
  const gaps = ages.slice(1).map((age, k) => age - ages[k]);
  const step = smallest(gaps);
  return (
    [1, 3, 6, 12].includes(step) &&
    ages[0] <= Math.max(12, 3 * step) &&
    gaps.every((gap) => gap % step === 0) &&
    gaps.filter((gap) => gap === step).length >= 0.6 * gaps.length
  );
}

export const isAge = (cell: Cell | undefined): boolean => parseAge(cell) !== undefined && !isPeriod(cell);

export const isYear = (cell: Cell | undefined): boolean => /^(19|20)\d\d(\.0+)?$/.test(String(cell).trim());

/** The first month of a period or a date, in whichever order it can be read. */
export function roughMonth(cell: Cell | undefined): number | undefined {
  if (!isPeriod(cell)) return undefined;
  const when = parseWhen(cell ?? '', 'dmy') ?? parseWhen(cell ?? '', 'mdy');
  return when?.month ?? 12 * Number(/\d{4}/.exec(String(cell))?.[0]);
}

/** A year and its quarter, half or month as one label. A bare number needs its heading to say which it is. */
export function joinedPeriod(
  year: Cell | undefined,
  part: Cell | undefined,
  heading: Cell | undefined,
): string | undefined {
  const text = textOf(part);
  if (!isYear(year) || !text || text.length > 12) return undefined;
  const unit = /^\d\d?$/.test(text)
    ? { 1: 'M', 3: 'Q', 6: 'H' }[
        unitIn(
          textOf(heading)
            .toLowerCase()
            .replace(/^.*[_ ](?=[qm]$)/, ''),
        ) ?? 0
      ]
    : '';
  const label = `${parseInt(String(year))} ${unit}${text}`;
  const span = unit === undefined ? 0 : parseWhen(label, 'dmy')?.span;
  return span && span < 12 ? label : undefined;
}

const EPOCH = Date.UTC(1899, 11, 30);

/** Excel's day number, from 1954 to 2077, as an ISO date. A fraction is the time of day. */
export function serialDate(cell: Cell | undefined): string | undefined {
  const day = typeof cell === 'number' ? Math.floor(cell) : Number(/^\s*(\d{5})([.,]\d*)?\s*$/.exec(cell ?? '')?.[1]);
  return day >= 20_000 && day < 65_000 ? new Date(EPOCH + day * 86_400_000).toISOString().slice(0, 10) : undefined;
}
