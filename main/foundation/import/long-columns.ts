import { refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { isBlank } from '#engine/foundation/notation/numbers.ts';
import { isBoundary, isPeriod, parseAge, parseWhen } from '#engine/foundation/notation/periods.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { areAges, isAmount } from './blocks.ts';
import { Question } from './options.ts';
import { type Context, type Reconciliation, TOTALS } from './reading.ts';
import { type Cell, isPremiumWord, isTotalWord, keyOf, refuseCell, type Sheet, textOf } from './sheet.ts';

const ORIGIN =
  /origin|accident|^acc(y|q|m|p|d)|^(a|u|p)[yqm]$|^uw|underwriting|^yoa|lossdate|lossyear|dateofloss|^dol$|occur|incident|cohort|policyyear|eventdate|schaden|anfall|surven|sinistr|ursprung/;
const DEVELOPMENT =
  /dev|lag|^age|delay|maturity|valuation|eval|calendar|^[cd][yq]$|payment|paid(date|on|year)|datepaid|transaction|booking|booked|posting|asof|asat|report|txn|trandate|transdate|chequedate|checkdate|accountingdate|abwickl|entwickl|zahl|buchung|paiement|reglement/;
const CLAIM = /^(claim|clm|schaden|sinistre)(id|no|nr|number|nummer|ref|reference|key)?$/;
const IDENTIFIER =
  /code$|(?<!pa)id$|^id|nr$|^segment|^lob|^line|^company|^group|^entity|^class|^branch|^portfolio|^region|^product/;
const SAMPLE = 300;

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

/** The first row of three or more headings, none an age or a period, that has data under it. */
export function findHeader({ head }: Sheet, headerRow?: number, heading?: string): number | undefined {
  const isData = (cell: Cell): boolean => isAmount(cell) || isPeriod(cell);
  // Words above a wide triangle's own header are a title, however many cells they fill.
  const isCorner = (row: Cell[]): boolean =>
    !row.slice(0, 2).some(isPeriod) && row.filter(isData).length > 2 && areAges(row.filter(isData));
  const header = head.slice(0, 100).findIndex((row, r) => {
    const cells = row.filter((cell) => !isBlank(cell));
    const next = head.slice(r + 1, r + 6).find((below, k) => below.some(k ? textOf : isData)) ?? [];
    const ages = cells.filter((cell) => parseAge(cell));
    if (headerRow !== undefined && r !== headerRow - 1) return false;
    if (
      heading !== undefined &&
      cells.length >= 3 &&
      ages.length < 2 &&
      cells.some((cell) => keyOf(cell) === keyOf(heading))
    )
      return true;
    return (
      cells.length >= 3 &&
      !cells.some(isAmount) &&
      cells.filter(isPeriod).length < 2 &&
      !(ages.length > 1 && ages.length >= cells.length - 3 && areAges(ages)) &&
      next.filter(isData).length >= 2 &&
      !isCorner(next)
    );
  });
  return header < 0 ? undefined : header;
}

export function columnNamed(headings: string[], name: string): number {
  const exact = headings.indexOf(name);
  const found = exact >= 0 ? exact : headings.findIndex((heading) => keyOf(heading) === keyOf(name));
  if (found >= 0 && headings.lastIndexOf(headings[found]) !== found)
    refuse([], `two columns are headed "${headings[found]}"`);
  return found >= 0
    ? found
    : refuse([], `there is no column "${name}"; the columns are ${listText(headings.filter(Boolean), 30)}`);
}

export function longColumns({ sheet, options, trace }: Context, header: number): LongColumns {
  const headings = sheet.head[header].map(textOf);
  const asked = options.columns ?? {};
  trace.headings = headings.filter(Boolean);
  trace.found.headerRow = header + 1;
  const sample = sheet.head
    .slice(header + 1, header + 1 + SAMPLE)
    .filter((row) => row.filter(textOf).length > 1 && !row.some(isTotalWord));
  const mostly = (c: number, test: (cell: Cell) => boolean): boolean => {
    const cells = sample.map((row) => row[c]).filter((cell) => !isBlank(cell));
    return cells.length > 0 && cells.filter(test).length >= 0.7 * cells.length;
  };
  const all = range(headings.length).filter((c) => headings[c]);
  const named = (name: string | undefined): number | undefined =>
    name === undefined ? undefined : columnNamed(headings, name);
  const taken = [asked.value, ...(asked.values ?? [])].flatMap((name) =>
    name === CLAIM_COUNT && !headings.includes(name) ? [] : (named(name) ?? []),
  );
  const dated = all.filter((c) => !taken.includes(c) && mostly(c, isPeriod));
  const aged = all.filter(
    (c) =>
      !taken.includes(c) &&
      mostly(c, (cell) => parseAge(cell) !== undefined) &&
      areAges([...new Set(sample.map((row) => row[c]).filter((cell) => parseAge(cell)))]),
  );
  const matching = (pattern: RegExp, among: number[]): number[] =>
    among.filter((c) => pattern.test(keyOf(headings[c])));
  const one = (option: string, role: string, ...tiers: number[][]): number => {
    const found = tiers.find((tier) => tier.length) ?? [];
    if (found.length === 1) return found[0];
    throw new Question(
      `columns.${option}`,
      `Which column holds the ${role}?`,
      (found.length ? found : all).map((c) => headings[c]),
    );
  };
  const unnamed = dated.filter((c) => !DEVELOPMENT.test(keyOf(headings[c])));
  const month = (cell: Cell): number => parseWhen(cell, 'dmy')?.month ?? NaN;
  const earliest =
    unnamed.length === 2
      ? unnamed.filter((c) => sample.every((row) => unnamed.every((other) => month(row[c]) <= month(row[other]))))
      : unnamed;
  const origin =
    named(asked.origin) ?? one('origin', 'origin period or loss date', matching(ORIGIN, [...dated, ...aged]), earliest);
  const rest = (among: number[]): number[] => among.filter((c) => c !== origin);
  const development =
    named(asked.development) ??
    one(
      'development',
      'development age or date',
      matching(DEVELOPMENT, rest(aged)),
      // A claim's report date is seldom when its amounts arose, so it is taken only as the one date left.
      matching(DEVELOPMENT, rest(dated)).filter((c) => !/report(?!ing)/.test(keyOf(headings[c]))),
      rest(dated).length > 1 ? [] : matching(DEVELOPMENT, rest(dated)),
      rest([...dated, ...aged]),
    );
  if (origin === development) refuse([], 'the origin and the development cannot be the same column');

  const filters = Object.entries(options.where ?? {}).map(([name, value]) => ({
    column: columnNamed(headings, name),
    text: textOf(value).toLowerCase(),
  }));
  const free = all.filter(
    (c) =>
      c !== origin &&
      c !== development &&
      !matching(new RegExp(`${ORIGIN.source}|${DEVELOPMENT.source}`), [...dated, ...aged]).includes(c),
  );
  const claim = named(asked.claim) ?? matching(CLAIM, free)[0];
  const numeric = free.filter(
    (c) =>
      c !== claim &&
      !IDENTIFIER.test(keyOf(headings[c])) &&
      !filters.some(({ column }) => column === c) &&
      mostly(c, (cell) => isAmount(cell) || String(cell).startsWith('#')),
  );
  const segments = asked.segments?.map((name) => columnNamed(headings, name));
  const offBoundary = (cell: Cell): boolean =>
    (['dmy', 'mdy'] as const)
      .map((order) => parseWhen(cell, order))
      .every((when, _, both) => both.some(Boolean) && !(when && isBoundary(when)));
  const transactions = options.layout
    ? options.layout === 'transactions'
    : dated.includes(development) &&
      ((claim !== undefined && options.incremental !== false) ||
        sample.some(
          (row) =>
            offBoundary(row[origin] ?? '') || (options.incremental !== false && offBoundary(row[development] ?? '')),
        ));
  const premiums = transactions ? [] : numeric.filter((c) => isPremiumWord(headings[c]));
  const candidates = numeric.filter(
    (c) => !segments?.includes(c) && (premiums.length === numeric.length || !premiums.includes(c)),
  );
  const columns = {
    header,
    headings,
    origin,
    development,
    measures: (asked.value ?? asked.values) ? taken : candidates,
    segments: segments ?? (transactions ? [] : free.filter((c) => !numeric.includes(c) && !taken.includes(c))),
    claim: transactions ? claim : undefined,
    premium: named(asked.premium) ?? (premiums.length === 1 && numeric.length > 1 ? premiums[0] : undefined),
    transactions,
    keeps: (row: Cell[]): boolean =>
      filters.every(
        ({ column, text }) =>
          String(row[column] ?? '')
            .trim()
            .toLowerCase() === text,
      ),
  };
  const rows: [number, number] = [header, Number.MAX_SAFE_INTEGER];
  trace.marks.push(
    { role: 'origin', rows, columns: [origin] },
    { role: 'development', rows, columns: [development] },
    { role: 'value', rows, columns: columns.measures },
  );
  if (columns.premium !== undefined) trace.marks.push({ role: 'premium', rows, columns: [columns.premium] });
  trace.found.layout = transactions ? 'transactions' : 'long';
  trace.found.columns = {
    origin: headings[origin],
    development: headings[development],
    values: columns.measures.map((c) => headings[c]),
    claim: headings[columns.claim ?? -1],
    premium: headings[columns.premium ?? -1],
  };
  return columns;
}

/** Books a row that is not data, such as a total, a note or a repeated header, and says whether it was one. */
export function isAside(
  row: Cell[],
  { origin, development, headings, measures }: LongColumns,
  book: Reconciliation,
  amount: number,
): boolean {
  if (row.every(isBlank)) return true;
  const unlabelled = !textOf(row[origin]) && !textOf(row[development]);
  const aside = unlabelled
    ? row.some(isTotalWord) || !measures.some((c) => isAmount(row[c]))
    : isTotalWord(row[origin]) ||
      isTotalWord(row[development]) ||
      textOf(row[origin]) === headings[origin] ||
      !row.some((cell) => isPeriod(cell) || isAmount(cell));
  if (aside) book.leave(TOTALS, amount);
  return aside;
}

/** A cell beyond the headings means an unquoted separator, which has pushed the row's values out of their columns. */
export function checkWidth(sheet: Sheet, row: Cell[], r: number, { headings }: Pick<LongColumns, 'headings'>): void {
  const extra = row.length > headings.length ? row.findIndex((cell, c) => c >= headings.length && textOf(cell)) : -1;
  if (extra >= 0)
    refuseCell(
      sheet,
      r,
      extra,
      row[extra],
      'has no heading above it: a value in this row may contain an unquoted separator',
    );
}
