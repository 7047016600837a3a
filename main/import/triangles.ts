import { refuse } from '../../engine/analysis/input-error.ts';
import { listText } from '../../engine/exhibits/format.ts';
import { findBlocks } from './blocks.ts';
import { CLAIM_COUNT, findHeader, longColumns } from './long-columns.ts';
import { readLong } from './long.ts';
import { readLossRun } from './loss-run.ts';
import { type ImportOptions, Question } from './options.ts';
import { type Context, emptyTrace, type Reading, type Trace } from './reading.ts';
import { keyOf, type Sheet, type Source } from './sheet.ts';
import { readWide } from './wide.ts';

/** The sheet asked for, or else the only one that `suits`. */
export function chooseSheet(
  { sheets }: Source,
  { sheet: name }: ImportOptions,
  suits: (sheet: Sheet) => boolean,
): Sheet {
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
  if (options.cap && !columns.transactions) refuse([], 'only a loss run has single claims to cap');
  return columns.transactions ? readLossRun(context, columns, withCounts) : readLong(context, columns);
}

/** The one reader of triangles, for files, pastes and the command line alike. */
export function readTriangles(
  source: Source,
  options: ImportOptions,
  many: boolean,
  trace: Trace = emptyTrace(),
): Reading {
  Object.assign(trace.found, source.found);
  const sheet = chooseSheet(
    source,
    options,
    (own) => findHeader(own) !== undefined || findBlocks(own).some(({ rows }) => rows.length > 1),
  );
  trace.sheet = sheet;
  trace.found.sheet = sheet.name || undefined;
  const context: Context = { sheet, options, trace, many, notes: [] };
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
    if (options.cap) refuse([], 'only a loss run has single claims to cap');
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
