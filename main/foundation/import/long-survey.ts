import { isBlank } from '#engine/foundation/notation/numbers.ts';
import { isBoundary, isPeriod, parseAge, parseWhen } from '#engine/foundation/notation/periods.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { areAges, isAmount } from './blocks.ts';
import { Question } from './options.ts';
import { type Cell, isTotalWord, keyOf, type Sheet, textOf } from './sheet.ts';

const ORIGIN =
  /origin|accident|^acc(y|q|m|p|d)|^(a|u|p)[yqm]$|^uw|underwriting|^yoa|lossdate|lossyear|dateofloss|^dol$|occur|incident|cohort|policyyear|eventdate|schaden|anfall|surven|sinistr|ursprung/;
const DEVELOPMENT =
  /dev|lag|^age|delay|maturity|valuation|eval|calendar|^[cd][yq]$|payment|paid(date|on|year)|datepaid|transaction|booking|booked|posting|asof|asat|report|txn|trandate|transdate|chequedate|checkdate|accountingdate|abwickl|entwickl|zahl|buchung|paiement|reglement/;
const CLAIM = /^(claim|clm|schaden|sinistre)(id|no|nr|number|nummer|ref|reference|key)?$/;
const IDENTIFIER =
  /code$|(?<!pa)id$|^id|nr$|^segment|^lob|^line|^company|^group|^entity|^class|^branch|^portfolio|^region|^product/;
const REPORT_DATE = /report(?!ing)/;
const SAMPLE_ROWS = 300;
const MOST = 0.7;

/** What the headings and the first rows of a long table say about the role of each column. */
export class Survey {
  private readonly headings: string[];
  private readonly sample: Cell[][];
  private readonly headed: number[];
  /** The columns of dates or periods, and those of ages. A column can be both. */
  private readonly dated: number[];
  private readonly aged: number[];

  /** Columns that were asked for as measures are never taken for dates or ages. */
  constructor(sheet: Sheet, header: number, headings: string[], askedMeasures: number[]) {
    const rows = sheet.head.slice(header + 1, header + 1 + SAMPLE_ROWS);
    this.headings = headings;
    this.sample = rows.filter((row) => row.filter(textOf).length > 1 && !row.some(isTotalWord));
    this.headed = range(headings.length).filter((c) => headings[c]);
    const unasked = this.headed.filter((c) => !askedMeasures.includes(c));
    this.dated = unasked.filter((c) => this.holdsMostly(c, isPeriod));
    this.aged = unasked.filter((c) => this.holdsAges(c));
  }

  originColumn(): number {
    const byHeading = this.headedLike(ORIGIN, [...this.dated, ...this.aged]);
    return this.onlyColumn('origin', 'origin period or loss date', [byHeading, this.possibleLossDates()]);
  }

  developmentColumn(origin: number): number {
    const aged = this.aged.filter((c) => c !== origin);
    const dated = this.dated.filter((c) => c !== origin);
    const datedByHeading = this.headedLike(DEVELOPMENT, dated);
    return this.onlyColumn('development', 'development age or date', [
      this.headedLike(DEVELOPMENT, aged),
      // A claim's report date is seldom when its amounts arose, so it is taken only as the one date left.
      datedByHeading.filter((c) => !this.isHeadedLike(REPORT_DATE, c)),
      dated.length > 1 ? [] : datedByHeading,
      [...dated, ...aged],
    ]);
  }

  /** The columns that are neither axis, nor another way to state one, such as a calendar year beside a lag. */
  columnsBeside(origin: number, development: number): number[] {
    const timed = [...this.dated, ...this.aged];
    const axes = [origin, development, ...this.headedLike(ORIGIN, timed), ...this.headedLike(DEVELOPMENT, timed)];
    return this.headed.filter((c) => !axes.includes(c));
  }

  claimColumn(among: number[]): number | undefined {
    return this.headedLike(CLAIM, among)[0];
  }

  holdsDates(column: number): boolean {
    return this.dated.includes(column);
  }

  /** Excel's errors count, so that they are refused at their cells. Numbered companies and lines do not. */
  holdsAmounts(column: number): boolean {
    if (this.isHeadedLike(IDENTIFIER, column)) return false;
    return this.holdsMostly(column, (cell) => isAmount(cell) || String(cell).startsWith('#'));
  }

  hasMidPeriodDate(column: number): boolean {
    return this.sample.some((row) => isMidPeriod(row[column] ?? ''));
  }

  private holdsMostly(column: number, test: (cell: Cell) => boolean): boolean {
    const cells = this.sample.map((row) => row[column]).filter((cell) => !isBlank(cell));
    return cells.length > 0 && cells.filter(test).length >= MOST * cells.length;
  }

  private holdsAges(column: number): boolean {
    if (!this.holdsMostly(column, (cell) => parseAge(cell) !== undefined)) return false;
    const ages = this.sample.map((row) => row[column]).filter((cell) => parseAge(cell));
    return areAges([...new Set(ages)]);
  }

  private isHeadedLike(pattern: RegExp, column: number): boolean {
    return pattern.test(keyOf(this.headings[column]));
  }

  private headedLike(pattern: RegExp, among: number[]): number[] {
    return among.filter((c) => this.isHeadedLike(pattern, c));
  }

  /** The dates that are not headed as a development. Of two, the loss date is the one that is never later. */
  private possibleLossDates(): number[] {
    const dates = this.dated.filter((c) => !this.isHeadedLike(DEVELOPMENT, c));
    if (dates.length !== 2) return dates;
    const month = (cell: Cell): number => parseWhen(cell, 'dmy')?.month ?? NaN;
    const isEarliest = (row: Cell[], c: number): boolean => dates.every((other) => month(row[c]) <= month(row[other]));
    return dates.filter((c) => this.sample.every((row) => isEarliest(row, c)));
  }

  /** The first shortlist that is not empty decides. Unless it holds exactly one column, the user is asked. */
  private onlyColumn(option: string, role: string, shortlists: number[][]): number {
    const shortlist = shortlists.find((columns) => columns.length > 0);
    if (shortlist?.length === 1) return shortlist[0];
    const choices = (shortlist ?? this.headed).map((c) => this.headings[c]);
    throw new Question(`columns.${option}`, `Which column holds the ${role}?`, choices);
  }
}

/** A date that neither starts nor ends a period, whether its day or its month comes first. */
function isMidPeriod(cell: Cell): boolean {
  const readings = [parseWhen(cell, 'dmy'), parseWhen(cell, 'mdy')].filter((when) => when !== undefined);
  return readings.length > 0 && !readings.some((when) => isBoundary(when));
}
