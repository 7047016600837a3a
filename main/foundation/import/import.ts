import { InputError } from '#engine/foundation/documents/input-error.ts';
import type { Field } from '#engine/foundation/inputs/field.ts';
import { isAmount } from './blocks.ts';
import { maturitiesOf, readCurve } from './curves.ts';
import { openSheet } from './open-sheet.ts';
import { type Choice, type ImportOptions, Question } from './options.ts';
import { emptyTrace, type Mark, type NamedTriangle, type Reading, type Reconciliation, type Trace } from './reading.ts';
import type { Cell, Source } from './sheet.ts';
import { shorteningNotes, shortName } from './short-names.ts';
import { type Reader, withSource } from './source.ts';
import { readList, readMatrix, readRows } from './tables.ts';
import { readTriangles } from './triangles.ts';

const SHOWN = { rows: 300, columns: 130 };

/** What a file is to become. */
export type Target = { as: 'triangle' | 'triangles' | 'curve' } | { as: 'table'; field: Field; names?: string[] };

export interface Imported {
  triangles?: NamedTriangle[];
  reconciliation?: Pick<Reconciliation, 'unit' | 'measure' | 'used' | 'leftOut'>;
  /** A curve, or the value of a form's field. */
  value?: unknown;
  notes?: string[];
}

/** A lone triangle is named by the user, so its own name is not worth a note. */
function withShortNames(reading: Reading): Imported {
  if (reading.triangles.length === 1) return reading;
  return {
    ...reading,
    triangles: reading.triangles.map((own) => ({ ...own, name: shortName(own.name), folder: shortName(own.folder) })),
    notes: shorteningNotes(reading.triangles.flatMap(({ name, folder }) => [name, folder])),
  };
}

function readSource(source: Source, target: Target, options: ImportOptions, trace: Trace): Imported {
  if (target.as === 'triangle' || target.as === 'triangles')
    return withShortNames(readTriangles(source, options, target.as === 'triangles', trace));
  const context = openSheet(
    source,
    (own) => (target.as === 'curve' ? maturitiesOf(own) !== undefined : own.head.some((row) => row.some(isAmount))),
    { options, trace, many: false },
  );
  if (target.as !== 'table') return { value: readCurve(context), notes: context.notes };
  const { field, names } = target;
  const value =
    field.type === 'rows'
      ? readRows(context, field.row)
      : field.type === 'matrix'
        ? readMatrix(context, names)
        : readList(context, field);
  return { value, notes: context.notes };
}

export function importFile(path: string, target: Target, options: ImportOptions, reader?: Reader): Promise<Imported> {
  return withSource(path, options, (source) => readSource(source, target, options, emptyTrace()), reader);
}

/** A reading as the import screen shows it: the raw table, what was recognised, and the result or what stands in its way. */
export interface Preview extends Imported {
  raw: Cell[][];
  marks: Mark[];
  found: ImportOptions;
  sheets: string[];
  blocks: string[];
  headings: string[];
  question?: { option: string; text: string; choices: Choice[] };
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
  let outcome: Partial<Preview>;
  try {
    outcome = await withSource(
      path,
      options,
      (source) => {
        sheets = source.sheets;
        return readSource(source, target, options, trace);
      },
      { progress },
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    outcome =
      error instanceof Question
        ? { question: { option: error.option, text: error.question, choices: error.choices } }
        : { refusal: error.message };
  }
  const { sheet = sheets[0], ...recognised } = trace;
  const raw = sheet?.head.slice(0, SHOWN.rows).map((row) => row.slice(0, SHOWN.columns)) ?? [];
  return { raw, sheets: sheets.map(({ name }) => name).filter(Boolean), ...recognised, ...outcome };
}
