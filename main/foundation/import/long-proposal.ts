import { refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import type { Area } from '#engine/foundation/notation/areas.ts';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { isPeriod } from '#engine/foundation/notation/periods.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { CLAIM_COUNT, longColumns } from './long/columns.ts';
import { headingsOf, NO_HEADER, possibleHeaders } from './long/header.ts';
import { readLong } from './long/long.ts';
import { writtenOut } from './long/mends.ts';
import { Survey } from './long/survey.ts';
import { readLossRun } from './loss-run/loss-run.ts';
import { isAge } from './sheets/labels.ts';
import { dropRest, type ImportOptions, Question } from './sheets/options.ts';
import type { Range } from './sheets/range.ts';
import type { Context, Proposal, Reading } from './sheets/reading.ts';
import { cropped, isAmount, keyOf, mended, type Sheet, textOf } from './sheets/sheet.ts';
import { sign, strongest } from './sheets/weighing.ts';

export function refuseClaimOptions({ cap, threshold }: ImportOptions): void {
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

function proposalAt(given: Sheet, header: number, options: ImportOptions): Proposal {
  const { origin, development, value, values = [], segments = [] } = options.columns ?? {};
  const named = [origin, development, value, ...values, ...segments, ...Object.keys(options.where ?? {})]
    .filter(Boolean)
    .map(keyOf);
  const { sheet, reasons } = writtenOut(given, header, (heading) => named.includes(keyOf(heading)));
  const headings = headingsOf(sheet, header);
  const isNamed = [origin, development].some(
    (name) => name !== undefined && headings.some((own) => keyOf(own) === keyOf(name)),
  );
  const evidence = [
    ...new Survey(sheet, header, headings, [])
      .evidence()
      .map((own) => (header === NO_HEADER ? { ...own, points: own.points && 1 } : own)),
    ...sign(isNamed || options.layout, 20, 'you have said where it is'),
  ];
  return {
    sheet,
    evidence,
    read(context) {
      context.trace.reasons.push(...reasons);
      return readTable(context, header);
    },
  };
}

/** The best reading of a sheet as a long table or a loss run, if it has a row of headings or is all data. */
export function proposeLong(sheet: Sheet, options: ImportOptions): Proposal[] {
  const best = strongest(
    possibleHeaders(sheet, options.headerRow, options.columns?.origin).map((header) =>
      proposalAt(sheet, header, options),
    ),
  );
  return best ? [best] : [];
}

/** Next period's file has more rows than the range that its recipe holds. */
function checkEnd({ sheet, options }: Context, { bottom, left, right }: Area): void {
  if (options.dropRest || !Number.isFinite(bottom)) return;
  let goesOn = false;
  sheet.scan((row, r) => {
    goesOn =
      r === bottom + 1 &&
      row.slice(left, right + 1).some(isAmount) &&
      row.some((cell) => isPeriod(cell) || isAge(cell));
    return r > bottom;
  });
  if (goesOn)
    throw new Question('range', `The table goes on below row ${bottom + 1}.`, [
      { label: 'Take all of it', value: String(options.range).replace(/(:\$?[A-Z]+)\$?\d+/gi, '$1') },
      dropRest('Keep to the range'),
    ]);
}

const within = (whole: Sheet, area: Area, proposal: Proposal, columns?: ImportOptions['columns']): Proposal => ({
  ...proposal,
  read(context) {
    checkEnd({ ...context, sheet: whole }, area);
    return proposal.read({ ...context, options: { ...context.options, columns: columns ?? context.options.columns } });
  },
});

/** A range is a long table if it holds one with its headings, or if its origins and its ages are both columns. */
export function proposeLongRange(whole: Sheet, options: ImportOptions, { amounts, origins, ages }: Range): Proposal[] {
  if (!origins && !ages) return proposeLong(cropped(whole, amounts), options).map((own) => within(whole, amounts, own));
  if (!origins || !ages || [origins, ages].some(({ bottom }) => bottom < amounts.top)) return [];
  // A drag may start on the heading.
  const first = whole.head[amounts.top]?.[amounts.left];
  const header = textOf(first) && !isAmount(first) ? amounts.top : amounts.top - 1;
  const given =
    header === NO_HEADER
      ? headingsOf(whole, header)
      : range(Math.max(whole.head[header]?.length ?? 0, whole.head[header + 1]?.length ?? 0)).map((c) =>
          textOf(whole.head[header]?.[c]),
        );
  const headings = given.map((heading, c) =>
    heading && !isAmount(heading) && !isPeriod(heading) && given.indexOf(heading) === c
      ? heading
      : `Column ${columnLetters(c)}`,
  );
  const sheet = mended(
    whole,
    () => (row, r) => (r === header ? headings : r > header && r <= amounts.bottom ? row : []),
  );
  const columns = {
    ...options.columns,
    origin: headings[origins.left],
    development: headings[ages.left],
    value: undefined,
    values: headings.slice(amounts.left, amounts.right + 1),
  };
  if (!columns.origin || !columns.development || columns.values.length === 0)
    refuse([], 'the range lies outside the table');
  return [within(whole, amounts, proposalAt(sheet, header, { ...options, columns }), columns)];
}
