import { refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { findBlocks } from './blocks.ts';
import { CLAIM_COUNT, longColumns } from './long-columns.ts';
import { findHeader } from './long-header.ts';
import { readLong } from './long.ts';
import { readLossRun } from './loss-run.ts';
import { openSheet } from './open-sheet.ts';
import { type ImportOptions, Question } from './options.ts';
import type { Context, Reading, Trace } from './reading.ts';
import type { Sheet, Source } from './sheet.ts';
import { readWide } from './wide.ts';

function refuseClaimOptions({ cap, threshold }: ImportOptions): void {
  if (cap || threshold) refuse([], `only a loss run has single claims to ${cap ? 'cap' : 'split at a threshold'}`);
}

function readTable(context: Context, header: number): Reading {
  const { options, many } = context;
  const columns = longColumns(context, header);
  const asked = options.columns?.value === undefined ? options.columns?.values : [options.columns.value];
  const withCounts =
    columns.transactions &&
    (asked
      ? asked.includes(CLAIM_COUNT) && !columns.headings.includes(CLAIM_COUNT)
      : many && columns.claim !== undefined);
  const names = [...columns.measures.map((c) => columns.headings[c]), ...(withCounts ? [CLAIM_COUNT] : [])];
  context.trace.found.columns = { ...context.trace.found.columns, values: names };
  if (names.length === 0)
    throw new Question('columns.value', 'Which column holds the amounts?', context.trace.headings);
  if (names.length > 1 && !many)
    throw new Question('columns.value', `The table has several measures: ${listText(names, 12)}.`, names);
  if (!columns.transactions) refuseClaimOptions(options);
  return columns.transactions ? readLossRun(context, columns, withCounts) : readLong(context, columns);
}

/** The one reader of triangles, for files, pastes and the command line alike. */
export function readTriangles(source: Source, options: ImportOptions, many: boolean, trace: Trace): Reading {
  if (options.part && !options.threshold) refuse([], `give the threshold that tells which claims are ${options.part}`);
  const suits = (own: Sheet): boolean =>
    findHeader(own) !== undefined || findBlocks(own).some(({ rows }) => rows.length > 1);
  const context = openSheet(source, suits, { options, trace, many });
  const { sheet } = context;
  const isWide = options.layout === 'wide' || options.layout === 'transposed';
  const header = isWide ? undefined : findHeader(sheet, options.headerRow, options.columns?.origin);
  let reading: Reading;
  if (header !== undefined) reading = readTable(context, header);
  else {
    if (options.layout && !isWide)
      refuse([], 'no row of headings was found: a long table needs one, with origin, development and amount columns');
    const blocks = findBlocks(sheet, options.headerRow);
    if (blocks.length === 0)
      refuse(
        [],
        'no triangle was found. Expected origins down the side and ages along the top, or a long table with origin, development and amount columns',
      );
    if (!sheet.complete) refuse([], 'too large: the limit for a text file of wide triangles is 8 MB; use a long table');
    refuseClaimOptions(options);
    reading = readWide(context, blocks);
  }
  if (reading.triangles.length === 0) refuse([], 'the table is empty: it has labels but no amounts');
  const {
    incremental = false,
    originGrain,
    developmentGrain,
    valuationDate,
    yearEndMonth,
  } = reading.triangles[0].triangle;
  Object.assign(trace.found, { incremental, originGrain, developmentGrain, valuationDate, yearEndMonth });
  return reading;
}
