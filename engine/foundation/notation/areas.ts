import { columnLetters } from './columns.ts';

/** A rectangle of cells, counted from 0. Its bottom is infinite where it runs to the end of the table. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

const columnOf = (letters: string): number =>
  [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;

/** "B2:F6", "$B$2", or "C2:C" for the rest of a column. */
export function parseArea(text: string): Area | undefined {
  const match = /^([A-Z]{1,3})([1-9]\d*)(?::([A-Z]{1,3})([1-9]\d*)?)?$/.exec(text.replace(/[$\s]/g, '').toUpperCase());
  if (!match) return undefined;
  const rows = [Number(match[2]) - 1, match[3] ? Number(match[4] ?? Infinity) - 1 : Number(match[2]) - 1];
  const columns = [columnOf(match[1]), columnOf(match[3] ?? match[1])];
  return { top: Math.min(...rows), left: Math.min(...columns), bottom: Math.max(...rows), right: Math.max(...columns) };
}

export function areaText({ top, left, bottom, right }: Area): string {
  return `${columnLetters(left)}${top + 1}:${columnLetters(right)}${Number.isFinite(bottom) ? bottom + 1 : ''}`;
}
