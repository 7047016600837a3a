import { refuse } from '#engine/foundation/documents/input-error.ts';
import { type Area, parseArea } from '#engine/foundation/notation/areas.ts';
import type { ImportOptions } from './options.ts';

/** The cells that the user has pointed at. */
export interface Range {
  sheet?: string;
  amounts: Area;
  origins?: Area;
  ages?: Area;
}

export function rangeOf({ range }: ImportOptions): Range | undefined {
  if (range === undefined) return undefined;
  const [, sheet, parts] = /^(?:'?([^!]+?)'?!)?(.*)$/s.exec(range) ?? [];
  const fault = `the range "${range}" should be like B2:F6, or B2:F6,A2:A6,B1:F1 for the amounts, the origins and the ages`;
  const [amounts, origins, ages, ...more] = parts
    .split(/[,;]/)
    .map((part) => (part.trim() ? (parseArea(part) ?? refuse([], fault)) : undefined));
  if (more.length) refuse([], fault);
  return { sheet, amounts: amounts ?? refuse([], 'mark the amounts too: a range starts with them'), origins, ages };
}
