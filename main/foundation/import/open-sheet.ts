import { refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { type ImportOptions, Question } from './options.ts';
import type { Context } from './reading.ts';
import { keyOf, type Sheet, type Source } from './sheet.ts';

/** The sheet asked for, or else the only one that `suits`. */
function chooseSheet({ sheets }: Source, { sheet: name }: ImportOptions, suits: (sheet: Sheet) => boolean): Sheet {
  if (name !== undefined && sheets[0].name) {
    const named =
      sheets.find((sheet) => sheet.name === name) ?? sheets.find((sheet) => keyOf(sheet.name) === keyOf(name));
    return (
      named ??
      refuse(
        [],
        `there is no sheet "${name}"; the sheets are ${listText(
          sheets.map((sheet) => sheet.name),
          20,
        )}`,
      )
    );
  }
  const suitable = sheets.length > 1 ? sheets.filter((sheet) => !sheet.hidden && suits(sheet)) : sheets;
  if (suitable.length > 1)
    throw new Question(
      'sheet',
      `${suitable.length} sheets hold data.`,
      suitable.map((sheet) => sheet.name),
    );
  return suitable[0] ?? sheets[0];
}

/** Chooses the sheet, records what is known so far, and gives its readers their context. */
export function openSheet(
  source: Source,
  suits: (sheet: Sheet) => boolean,
  { options, trace, many }: Omit<Context, 'sheet' | 'notes'>,
): Context {
  Object.assign(trace.found, source.found);
  const sheet = chooseSheet(source, options, suits);
  trace.sheet = sheet;
  trace.found.sheet = sheet.name || undefined;
  return { sheet, options, trace, many, notes: [] };
}
