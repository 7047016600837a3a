import { refuse } from '#engine/foundation/documents/input-error.ts';
import type { Field } from '#engine/foundation/inputs/field.ts';
import { refuseCalendarYears } from './curves/calendar-years.ts';
import { proposeCurve } from './curves/curves.ts';
import { readList, readMatrix, readRows } from './forms/tables.ts';
import { SURELY_A_CURVE, whatWasSeen } from './seen.ts';
import { openSheet, type Request, sheetsToWeigh, whichSheet } from './sheets/open-sheet.ts';
import type { ImportOptions } from './sheets/options.ts';
import { rangeOf } from './sheets/range.ts';
import type { NamedTriangle, Reading, Reconciliation, Trace } from './sheets/reading.ts';
import { cropped, firstRows, isAmount, type Source } from './sheets/sheet.ts';
import { shorteningNotes, shortName } from './sheets/short-names.ts';
import { credible, isConvincing, leaders, pointsOf, reasonsFor } from './sheets/weighing.ts';
import { readTriangles, triangleHoldings } from './triangles.ts';

/** What a file is to become. "any" is triangles or a curve, whichever it holds. */
export type Target =
  { as: 'triangle' | 'triangles' | 'curve' | 'any' } | { as: 'table'; field: Field; names?: string[] };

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

function readCurve(source: Source, request: Request): Imported {
  const sheets = sheetsToWeigh(source, request.options);
  const proposals = sheets.flatMap((sheet) =>
    proposeCurve(sheet, request.options).map((own) => ({ ...own, whole: sheet })),
  );
  const found = sheets.length > 1 ? leaders(credible(proposals)) : proposals;
  const context = openSheet(found[0]?.whole ?? sheets[0], request);
  request.trace.holds = 'curve';
  if (found.length === 0) refuseCalendarYears(sheets);
  if (found.length === 0)
    refuse([], `no yield curve was found. ${whatWasSeen(sheets)} Expected maturities with a rate beside or under each`);
  if (found.length > 1)
    throw whichSheet(
      found.map(({ sheet }) => sheet),
      'curves',
    );
  request.trace.reasons.push(...reasonsFor(found[0]));
  return { value: found[0].read({ ...context, sheet: found[0].sheet }), notes: context.notes };
}

function readField(source: Source, { field, names }: Extract<Target, { as: 'table' }>, request: Request): Imported {
  const sheets = sheetsToWeigh(source, request.options);
  const filled = sheets.filter(({ head }) => head.some((row) => row.some(isAmount)));
  if (filled.length > 1) throw whichSheet(filled, 'data');
  const opened = openSheet(filled[0] ?? sheets[0], request);
  const area = rangeOf(request.options)?.amounts;
  const context = area ? { ...opened, sheet: cropped(opened.sheet, area) } : opened;
  const value =
    field.type === 'rows'
      ? readRows(context, field.row, names)
      : field.type === 'matrix'
        ? readMatrix(context, names)
        : readList(context, field);
  return { value, notes: context.notes };
}

export function readSource(source: Source, target: Target, options: ImportOptions, trace: Trace): Imported {
  Object.assign(trace.found, source.found);
  const request = { options, trace, many: target.as === 'triangles' || target.as === 'any' };
  if (target.as === 'table') return readField(source, target, request);
  if (target.as === 'curve') return readCurve(source, request);
  const holdings = triangleHoldings(source, options);
  const isCurve = (): boolean =>
    sheetsToWeigh(source, options).some((sheet) =>
      proposeCurve(firstRows(sheet, 300), options).some((own) => pointsOf(own) >= SURELY_A_CURVE),
    );
  if (target.as === 'any' && !holdings.some(isConvincing) && isCurve())
    return readCurve(source, { ...request, many: false });
  if (target.as === 'any' && holdings.length === 0) refuseCalendarYears(sheetsToWeigh(source, options));
  trace.holds = holdings.length ? 'triangles' : 'table';
  return withShortNames(readTriangles(source, request, holdings));
}
