import { refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { isBlank } from '#engine/foundation/notation/numbers.ts';
import { isBoundary, isPeriod, parseAge, parseWhen } from '#engine/foundation/notation/periods.ts';
import { largest, range } from '#engine/foundation/numerics/arrays.ts';
import { slopeOf } from '../calendar/pattern.ts';
import { areAges, isAge, roughMonth } from '../sheets/labels.ts';
import { Question } from '../sheets/options.ts';
import { type Cell, isFigure, keyOf, type Sheet, textOf } from '../sheets/sheet.ts';
import { type Evidence, leaders, pointsOf, sign, strongest, type Weighed } from '../sheets/weighing.ts';
import {
  isCalendarWord,
  isClosingWord,
  isDevelopmentWord,
  isMeasureWord,
  isOriginWord,
  isPaymentWord,
  isReportWord,
  isTotalWord,
  isValuationWord,
} from '../sheets/words.ts';

const CLAIM =
  /^(claim|clm|schaden|sinistre|siniestro|sinistro|loss)(id|no|nr|num|number|nummer|ref|reference|key)$|^(claim|schaden|sinistre)$|^(id|no|numero|num)(de)?(claim|sinistre|siniestro|sinistro)$/;
const IDENTIFIER =
  /code$|(?<!pa)id$|^id|nr$|^segment|^lob|^line|^company|^group|^entity|^class|^branch|^portfolio|^region|^product|^unnamed|^(index|row|x|no|n)$/;
const SAMPLE_ROWS = 300;
const MOST = 0.7;

interface Contender extends Weighed {
  column: number;
}

/** What the headings and the first rows of a long table say about the role of each column. */
export class Survey {
  readonly sample: Cell[][];
  private readonly headings: string[];
  private readonly headed: number[];
  /** The columns of dates or periods, those of ages, and those of other small whole numbers. */
  private readonly dated: number[];
  private readonly aged: number[];
  private readonly counted: number[];
  private readonly months = new Map<Cell, number | undefined>();

  /** Columns that were asked for as measures are never taken for dates or ages. */
  constructor(sheet: Sheet, header: number, headings: string[], askedMeasures: number[]) {
    const rows = sheet.head.slice(header + 1, header + 1 + SAMPLE_ROWS);
    this.headings = headings;
    this.sample = rows.filter((row) => row.filter(textOf).length > 1 && !row.some(isTotalWord));
    this.headed = range(headings.length).filter((c) => headings[c]);
    const unasked = this.headed.filter(
      (c) => !askedMeasures.includes(c) && !CLAIM.test(keyOf(headings[c])) && !this.isNumberedMeasure(c),
    );
    this.dated = unasked.filter((c) => this.holdsMostly(c, isPeriod));
    this.counted = unasked.filter(
      (c) => !this.dated.includes(c) && this.holdsMostly(c, (cell) => isAge(cell) || isPeriod(cell)),
    );
    this.aged = this.counted.filter((c) => areAges([...new Set(this.cellsOf(c).filter(isAge))]) && !this.countsRows(c));
  }

  originColumn(): number {
    return this.onlyColumn('origin', 'origin period or loss date', this.origins());
  }

  developmentColumn(origin: number): number {
    const contenders = this.developments(origin);
    if (contenders.length === 0 && this.holdsDays(origin))
      refuse(
        [],
        'this is a list of claims with no payment history. A triangle needs each payment with its date, or each claim’s total at every valuation',
      );
    this.checkHistory(leaders(contenders).map(({ column }) => column));
    return this.onlyColumn('development', 'development age or date', contenders);
  }

  /** That it is a long table or a loss run at all. */
  evidence(): Evidence[] {
    const origin = strongest(this.origins());
    const development = origin && strongest(this.developments(origin.column));
    if (!origin) return [];
    const name = ({ column }: Contender): string => `"${this.headings[column]}"`;
    const isDaily = this.holdsDays(origin.column);
    const rows = [
      ...Map.groupBy(this.cellsOf(origin.column), (cell) =>
        isDaily ? Math.floor((this.monthOf(cell) ?? 0) / 12) : cell,
      ).values(),
    ];
    const repeats = rows.length < 0.9 * this.sample.length || (isDaily && this.claimColumn(this.headed) !== undefined);
    // Bare numbers under any heading are origins only if each has fewer rows than the last.
    if (
      !this.holdsDates(origin.column) &&
      !isOriginWord(this.headings[origin.column]) &&
      (rows.length < 3 || !slopeOf(rows.map(({ length }) => length)))
    )
      return [];
    const isHeaded = isOriginWord(this.headings[origin.column]);
    if (!development) return sign(isHeaded && this.holdsDays(origin.column), 2, '');
    const isBothHeaded = isHeaded && this.headsDevelopment(development.column);
    // A table of results has one row for each origin, like a single diagonal.
    return [
      ...sign(
        repeats || isBothHeaded,
        2,
        `${name(origin)} holds the origins, and ${name(development)} the development`,
      ),
      ...sign(repeats && pointsOf(development) > 0, isBothHeaded ? 3 : 1, ''),
    ];
  }

  /** The columns that are neither axis, nor another way to state one, such as a calendar year beside a lag. */
  columnsBeside(origin: number, development: number): number[] {
    const axes = [...this.dated, ...this.aged].filter(
      (c) => isOriginWord(this.headings[c]) || this.headsDevelopment(c) || isReportWord(this.headings[c]),
    );
    return this.headed.filter((c) => c !== origin && c !== development && !axes.includes(c));
  }

  claimColumn(among: number[]): number | undefined {
    return among.find((c) => CLAIM.test(keyOf(this.headings[c])));
  }

  holdsDates(column: number): boolean {
    return this.dated.includes(column);
  }

  /** Days, and not years or quarters. */
  holdsDays(column: number): boolean {
    return (
      this.holdsDates(column) &&
      this.holdsMostly(column, (cell) => (parseWhen(cell, 'dmy') ?? parseWhen(cell, 'mdy'))?.span === 0)
    );
  }

  /** Excel's errors count, so that they are refused at their cells. Numbered companies, lines and rows do not. */
  holdsAmounts(column: number): boolean {
    return !IDENTIFIER.test(keyOf(this.headings[column])) && this.holdsMostly(column, isFigure);
  }

  hasMidPeriodDate(column: number): boolean {
    return this.sample.some((row) => isMidPeriod(row[column] ?? ''));
  }

  /** A claim's report or closing date is seldom when its amounts arose. */
  private checkHistory(columns: number[]): void {
    const kindOf = (c: number): string | false =>
      isReportWord(this.headings[c]) ? 'report' : isClosingWord(this.headings[c]) && 'closing';
    const isOfClaims = this.claimColumn(this.headed) !== undefined || columns.some((c) => this.hasMidPeriodDate(c));
    if (columns.length === 0 || !columns.every(kindOf) || !isOfClaims) return;
    const dates = listText(columns.map((c) => `"${this.headings[c]}" is the ${kindOf(c)} date`));
    throw new Question(
      'columns.development',
      `This is a list of claims with no payment history: ${dates}. Dating each whole amount then shows that delay, and not how claims are paid or their estimates grow. A file with a row for each payment would.`,
      columns.map((c) => ({ label: `Date each amount by ${this.headings[c]} all the same`, value: this.headings[c] })),
    );
  }

  private origins(): Contender[] {
    const isHeaded = (c: number): boolean => isOriginWord(this.headings[c]) && !this.headsDevelopment(c, true);
    const unheaded = (this.dated.length ? this.dated : this.aged).filter(
      (c) => !this.headsDevelopment(c) && !isReportWord(this.headings[c]),
    );
    const headed = [...this.dated, ...this.counted].filter(isHeaded);
    const months = (c: number): number => new Set(this.cellsOf(c).map((cell) => this.monthOf(cell))).size;
    const finest = headed.filter((c) => this.holdsDates(c)).sort((a, b) => months(b) - months(a))[0];
    return (headed.length ? headed : unheaded).map((column) => ({
      column,
      evidence: [
        ...sign(this.holdsDates(column), 2, ''),
        // Of a loss date and its accident year, the date tells more.
        ...sign(
          column === finest && headed.every((c) => !this.holdsDates(c) || c === column || this.sameYears(c, column)),
          2,
          '',
        ),
        ...sign(
          headed.length === 0 &&
            this.dated.every((c) => !this.isEverBefore(c, column)) &&
            this.dated.some((c) => this.isEverBefore(column, c)),
          2,
          '',
        ),
        ...sign(
          headed.length === 0 && !this.holdsDates(column) && column === unheaded[0] && unheaded.length === 2,
          2,
          '',
        ),
      ],
    }));
  }

  private developments(origin: number): Contender[] {
    const columns = [...this.dated, ...this.counted].filter(
      (c) =>
        c !== origin &&
        !(isOriginWord(this.headings[c]) && !this.headsDevelopment(c)) &&
        (this.holdsDates(c)
          ? !this.isEverBefore(c, origin, 0.3)
          : this.aged.includes(c)
            ? !IDENTIFIER.test(keyOf(this.headings[c]))
            : this.headsDevelopment(c)),
    );
    const cells = (c: number): number => new Set(this.sample.map((row) => `${row[origin]} ${row[c]}`)).size;
    const most = largest(columns.map(cells));
    const hasDays = columns.some((c) => this.holdsDays(c) && this.headsDevelopment(c));
    return columns.map((column) => ({
      column,
      evidence: [
        ...sign(this.headsDevelopment(column), 4, ''),
        // An age says as much as the calendar period beside it, and needs no date order.
        ...sign(
          this.headsDevelopment(column) &&
            (this.holdsDays(origin) && hasDays ? this.holdsDays(column) : !this.holdsDates(column)),
          2,
          '',
        ),
        ...sign(cells(column) >= 0.6 * most, 3, ''),
        ...sign(this.holdsDates(column) && isPaymentWord(this.headings[column]), 2, ''),
      ],
    }));
  }

  /** `surely` leaves out what also heads an origin. */
  private headsDevelopment(column: number, surely = false): boolean {
    const heading = this.headings[column];
    if (surely) return isDevelopmentWord(heading) || isPaymentWord(heading);
    if (isReportWord(heading) || isClosingWord(heading)) return false;
    return (
      [isDevelopmentWord, isPaymentWord, isValuationWord, isCalendarWord].some((says) => says(heading)) ||
      /lag|dev|reporting/.test(keyOf(heading))
    );
  }

  private isNumberedMeasure(column: number): boolean {
    const heading = this.headings[column];
    const isAxis =
      isDevelopmentWord(heading) || /year|date|period|quarter|month/i.test(heading.replace(/to.?date/i, ''));
    return (isMeasureWord(heading) || /^payments?$/i.test(heading)) && !isAxis && this.holdsMostly(column, isFigure);
  }

  private countsRows(column: number): boolean {
    return (
      this.sample.length > 3 &&
      !this.headsDevelopment(column) &&
      !isOriginWord(this.headings[column]) &&
      this.sample.every((row, k) => parseAge(row[column])?.value === k + Number(this.sample[0][column]))
    );
  }

  /** By year, since a year end and a day of that year may name one period. */
  private isEverBefore(column: number, other: number, share = 0): boolean {
    const at = (cell: Cell): number => Math.floor((this.monthOf(cell) ?? NaN) / 12);
    return this.sample.filter((row) => at(row[column]) < at(row[other])).length > share * this.sample.length;
  }

  private monthOf(cell: Cell): number | undefined {
    if (!this.months.has(cell)) this.months.set(cell, roughMonth(cell));
    return this.months.get(cell);
  }

  private sameYears(column: number, other: number): boolean {
    return !this.isEverBefore(column, other) && !this.isEverBefore(other, column);
  }

  private cellsOf(column: number): Cell[] {
    return this.sample.map((row) => row[column]).filter((cell) => !isBlank(cell));
  }

  private holdsMostly(column: number, test: (cell: Cell) => boolean): boolean {
    const cells = this.cellsOf(column);
    return cells.length > 0 && cells.filter(test).length >= MOST * cells.length;
  }

  private onlyColumn(option: string, role: string, contenders: Contender[]): number {
    const shortlist = leaders(contenders).map(({ column }) => column);
    if (shortlist.length === 1) return shortlist[0];
    const choices = (shortlist.length ? shortlist : this.headed).map((c) => this.headings[c]);
    throw new Question(`columns.${option}`, `Which column holds the ${role}?`, choices);
  }
}

/** A date that neither starts nor ends a period, whether its day or its month comes first. */
function isMidPeriod(cell: Cell): boolean {
  const readings = [parseWhen(cell, 'dmy'), parseWhen(cell, 'mdy')].filter((when) => when !== undefined);
  return readings.length > 0 && !readings.some((when) => isBoundary(when));
}
