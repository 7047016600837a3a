import { refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { type Choice, type ImportOptions, Question } from './options.ts';
import { rangeOf } from './range.ts';
import type { Context } from './reading.ts';
import { keyOf, type Sheet, type Source } from './sheet.ts';

export const ALL_SHEETS = '*';

export type Request = Omit<Context, 'sheet' | 'notes'>;

/** The sheet asked for, or else those in view. */
export function sheetsToWeigh({ sheets }: Source, options: ImportOptions): Sheet[] {
  const name = rangeOf(options)?.sheet ?? options.sheet;
  if (sheets.length === 1 && (name === undefined || !sheets[0].name)) return sheets;
  if (name === undefined || name === ALL_SHEETS)
    return sheets.some(({ hidden }) => !hidden) ? sheets.filter(({ hidden }) => !hidden) : sheets;
  const named =
    sheets.find((sheet) => sheet.name === name) ?? sheets.find((sheet) => keyOf(sheet.name) === keyOf(name));
  const names = sheets.map((sheet) => sheet.name);
  return [named ?? refuse([], `there is no sheet "${name}"; the sheets are ${listText(names, 20)}`)];
}

export function whichSheet(sheets: Sheet[], what: string, more: Choice[] = []): Question {
  return new Question('sheet', `${sheets.length} sheets hold ${what}.`, [...sheets.map(({ name }) => name), ...more]);
}

/** Records the sheet that is being read, and gives its readers their context. */
export function openSheet(sheet: Sheet, request: Request): Context {
  request.trace.sheet = sheet;
  request.trace.found.sheet = sheet.name || undefined;
  return { ...request, sheet, notes: [] };
}
