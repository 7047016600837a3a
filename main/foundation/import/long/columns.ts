import { refuse } from '#engine/foundation/documents/input-error.ts';
import type { ImportOptions } from '../sheets/options.ts';
import type { Context, Mark, Trace } from '../sheets/reading.ts';
import { type Cell, textOf } from '../sheets/sheet.ts';
import { isPaymentWord, isPremiumWord, isTermWord } from '../sheets/words.ts';
import { columnNamed, headingsOf } from './header.ts';
import { Survey } from './survey.ts';

export const CLAIM_COUNT = 'Claim count';

export interface LongColumns {
  header: number;
  headings: string[];
  origin: number;
  development: number;
  measures: number[];
  /** Columns that could tell segments apart, or those asked for. */
  segments: number[];
  claim?: number;
  premium?: number;
  transactions: boolean;
  /** Whether a row passes `where`. */
  keeps(row: Cell[]): boolean;
}

interface Filter {
  column: number;
  /** In lower case. */
  text: string;
}

/** Gives each column its role: the one asked for, or else the one that its heading and its cells suggest. */
export function longColumns({ sheet, options, trace }: Context, header: number): LongColumns {
  const headings = headingsOf(sheet, header);
  trace.headings = headings.filter(Boolean);
  trace.found.headerRow = header + 1 || undefined;
  const asked = options.columns ?? {};
  const named = (name?: string): number | undefined => (name === undefined ? undefined : columnNamed(headings, name));
  const askedMeasures = measuresAskedFor(options, headings);
  const survey = new Survey(sheet, header, headings, askedMeasures ?? []);

  const origin = named(asked.origin) ?? survey.originColumn();
  const development = named(asked.development) ?? survey.developmentColumn(origin);
  if (origin === development) refuse([], 'the origin and the development cannot be the same column');

  const filters = filtersOf(options, headings);
  const others = survey.columnsBeside(origin, development);
  // "Claim" alone may head the amounts.
  const claim =
    named(asked.claim) ??
    survey.claimColumn(
      others.filter(
        (c) =>
          !askedMeasures?.includes(c) &&
          (!survey.holdsAmounts(c) || others.some((own) => own !== c && survey.holdsAmounts(own))),
      ),
    );
  const transactions = isLossRun(options, survey, { origin, development, claim, headings });

  const filtered = filters.map(({ column }) => column);
  const figures = others.filter((c) => c !== claim && !filtered.includes(c) && survey.holdsAmounts(c));
  const amounts = figures.every((c) => isTermWord(headings[c]))
    ? figures
    : figures.filter((c) => !isTermWord(headings[c]));
  const labels = others.filter((c) => !figures.includes(c) && !askedMeasures?.includes(c));
  const askedSegments = asked.segments?.map((name) => columnNamed(headings, name));
  const { losses, premium } = setPremiumApart(amounts, headings);

  const columns: LongColumns = {
    header,
    headings,
    origin,
    development,
    measures: askedMeasures ?? losses.filter((c) => !askedSegments?.includes(c)),
    segments: askedSegments ?? (transactions ? [] : labels),
    claim: transactions ? claim : undefined,
    premium: named(asked.premium) ?? premium,
    transactions,
    keeps: (row) => filters.every((filter) => passes(row, filter)),
  };
  traceColumns(trace, columns);
  return columns;
}

function measuresAskedFor({ columns = {} }: ImportOptions, headings: string[]): number[] | undefined {
  if (!columns.value && !columns.values) return undefined;
  const names = [columns.value, ...(columns.values ?? [])].filter((name) => name !== undefined);
  // The claim count is worked out, unless the table has a column of that name.
  const inTable = names.filter((name) => name !== CLAIM_COUNT || headings.includes(name));
  return inTable.map((name) => columnNamed(headings, name));
}

function filtersOf({ where = {} }: ImportOptions, headings: string[]): Filter[] {
  return Object.entries(where).map(([name, value]) => ({
    column: columnNamed(headings, name),
    text: textOf(value).toLowerCase(),
  }));
}

function passes(row: Cell[], { column, text }: Filter): boolean {
  const cell = String(row[column] ?? '');
  return cell.trim().toLowerCase() === text;
}

/** A loss run develops by date, and either names its claims or has dates that fall inside a period. */
function isLossRun(
  options: ImportOptions,
  survey: Survey,
  { origin, development, claim, headings }: Pick<LongColumns, 'origin' | 'development' | 'claim' | 'headings'>,
): boolean {
  if (options.layout) return options.layout === 'transactions';
  if (!survey.holdsDates(development)) return false;
  if (survey.hasMidPeriodDate(origin)) return true;
  if (claim !== undefined) return true;
  if (options.incremental === false) return false;
  return (
    survey.hasMidPeriodDate(development) || (survey.holdsDays(development) && isPaymentWord(headings[development]))
  );
}

/** Premiums are no measures, unless the table holds nothing else. Of several premiums, none is chosen. */
function setPremiumApart(amounts: number[], headings: string[]): { losses: number[]; premium?: number } {
  const premiums = amounts.filter((c) => isPremiumWord(headings[c]));
  const losses = amounts.filter((c) => !premiums.includes(c));
  if (losses.length === 0) return { losses: amounts };
  return { losses, premium: premiums.length === 1 ? premiums[0] : undefined };
}

/** Marks whole columns for the import screen, from the header down. */
export function markColumns(trace: Trace, header: number, role: Mark['role'], columns: number[]): void {
  trace.marks.push({ role, rows: [Math.max(0, header), Number.MAX_SAFE_INTEGER], columns });
}

function traceColumns(trace: Trace, columns: LongColumns): void {
  const { header, headings, origin, development, measures, claim, premium } = columns;
  markColumns(trace, header, 'origin', [origin]);
  markColumns(trace, header, 'development', [development]);
  markColumns(trace, header, 'value', measures);
  if (premium !== undefined) markColumns(trace, header, 'premium', [premium]);
  trace.found.layout = columns.transactions ? 'transactions' : 'long';
  trace.found.columns = {
    origin: headings[origin],
    development: headings[development],
    values: measures.map((c) => headings[c]),
    claim: claim === undefined ? undefined : headings[claim],
    premium: premium === undefined ? undefined : headings[premium],
  };
}
