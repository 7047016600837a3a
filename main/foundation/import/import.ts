import { InputError } from '#engine/foundation/documents/input-error.ts';
import { type Glimpsed, withPreviews } from './glimpses.ts';
import { type ImportOptions, Question } from './sheets/options.ts';
import { emptyTrace, type Trace } from './sheets/reading.ts';
import type { Cell, Source } from './sheets/sheet.ts';
import { type Reader, withSource } from './sheets/source.ts';
import { type Imported, readSource, type Target } from './targets.ts';

export type { Imported, Target };

const SHOWN = { rows: 300, columns: 130 };

export function importFile(path: string, target: Target, options: ImportOptions, reader?: Reader): Promise<Imported> {
  return withSource(path, options, (source) => readSource(source, target, options, emptyTrace()), reader);
}

/** A reading as the import screen shows it: the raw table, what was recognised, and the result or what stands in its way. */
export interface Preview extends Imported, Omit<Trace, 'sheet'> {
  raw: Cell[][];
  /** Whether the table goes on below `raw`. */
  goesOn: boolean;
  /** The sheet that `raw` is of. */
  shown?: string;
  sheets: string[];
  question?: { option: string; text: string; choices: Glimpsed[] };
  refusal?: string;
}

export async function previewFile(
  path: string,
  target: Target,
  options: ImportOptions,
  progress: (fraction: number) => void,
): Promise<Preview> {
  const trace = emptyTrace();
  let sheets: Source['sheets'] = [];
  const readOrAsk = (source: Source): Partial<Preview> => {
    sheets = source.sheets;
    try {
      return readSource(source, target, options, trace);
    } catch (error) {
      if (!(error instanceof Question)) throw error;
      return {
        question: { option: error.option, text: error.question, choices: withPreviews(source, target, options, error) },
      };
    }
  };
  const outcome = await withSource(path, options, readOrAsk, { progress }).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    return { refusal: error.message };
  });
  const { sheet = sheets[0], reasons, ...recognised } = trace;
  const raw = sheet?.head.slice(0, SHOWN.rows).map((row) => row.slice(0, SHOWN.columns)) ?? [];
  const goesOn = sheet?.head.length > SHOWN.rows;
  return {
    raw,
    goesOn,
    shown: sheet?.name || undefined,
    sheets: sheets.map(({ name }) => name).filter(Boolean),
    reasons: [...new Set(reasons)],
    ...recognised,
    ...outcome,
  };
}
