import {
  barChart,
  chart,
  type ColumnSpec,
  type FigureSpec,
  figureTable,
  headline,
  orReason,
  present,
  section,
  series,
  table,
  waterfall,
} from '#engine/foundation/exhibits/build.ts';
import type { Cell, Section, Table } from '#engine/foundation/exhibits/exhibit.ts';
import { decimalsOf, listText } from '#engine/foundation/exhibits/format.ts';
import { type Unit, UNIT_SIZES } from '#engine/foundation/exhibits/units.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { range, ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { BESIDE_TITLE, besideColumns } from '../reserving/expenses/exhibits.ts';
import type { Beside } from '../reserving/expenses/expenses.ts';
import { besideOfLine } from './beside.ts';
import type { Close } from './close.ts';
import { type SideName, SIDES } from './schema.ts';
import { type Emergence, type Figures, type Movement, STEPS, STILL } from './side.ts';

type Result = Omit<Close, 'warnings' | 'basis'>;
type Row = Figures & { name: string };

const NO_INCURRED = 'there is no incurred triangle for some of it';
const nameColumn = (label: string): ColumnSpec<{ name: string }> => [label, 'text', ({ name }) => name];

/** A close's exhibits, with amounts in its unit. */
export class CloseExhibits {
  private readonly close: Result;
  private readonly size: number;
  /** Of every table, which would otherwise give its small amounts, such as the ceded ones, more than the gross have. */
  private readonly decimals?: number;

  constructor(close: Result, unit: Unit = 'units') {
    this.close = close;
    this.size = UNIT_SIZES[unit];
    const { paid, reserve } = close.total.gross;
    const [whole, leading] = [Math.max(paid, reserve), Math.abs(reserve)].map((amount) => amount / this.size);
    this.decimals = decimalsOf('amount', whole) === 0 && leading >= 100 ? 0 : undefined;
  }

  /** As a stored run has them. The gross figures come first, and ceded and net only where something is ceded. */
  all(): Section[] {
    const others = this.isReinsured ? (['ceded', 'net'] as const) : [];
    const named = (side: SideName, { title, exhibits }: Section): Section => ({
      title: `${SIDES[side]}: ${title.toLowerCase()}`,
      exhibits,
    });
    return [
      this.summary(),
      ...this.details('gross'),
      ...others.flatMap((side) =>
        [section('Reserves', this.lines(side)), ...this.details(side)].map((own) => named(side, own)),
      ),
      this.judgements(),
    ];
  }

  summary(side: SideName = 'gross'): Section {
    const { gross, net } = this.close.total;
    const { movement } = gross;
    const figures = present<[string, number]>([
      ['Gross reserve', gross.reserve],
      this.isReinsured && ['Net reserve', net.reserve],
      movement && ['Change in gross reserve', movement.closing - movement.opening],
      movement && ['Prior years’ development', movement.experience + movement.assumptions],
      !movement && gross.ibnr !== null && ['IBNR', gross.ibnr],
      ['Ultimate', gross.ultimate],
      ['Paid to date', gross.paid],
      ['To pay within a year', gross.cashFlows[0] ?? 0],
    ]);
    return section(
      'Reserves',
      headline(...figures.slice(0, 4).map(([label, amount]): FigureSpec => [label, this.scaled(amount), 'amount'])),
      this.lines(side),
      barChart(
        'Gross reserve by line',
        ['Reserve', 'amount'],
        this.largestLines().map(({ name, reserve }) => [name, this.scaled(reserve)]),
      ),
    );
  }

  private lines(side: SideName): Table {
    const total = this.totalRow(side);
    const foreign = this.close.lines.filter(({ rate }) => rate !== 1);
    const notes = present([
      total.unexpired !== 0 &&
        'Unexpired is the claims expected in the rest of an open origin, and is no part of the reserve.',
      foreign.length > 0 &&
        `Converted at ${listText([...new Set(foreign.map(({ name, currency, rate }) => `${rate} per ${currency ?? `unit of ${name}`}`))])}.`,
    ]);
    return table(
      `${SIDES[side]} reserves by line`,
      this.lineRows(side),
      [nameColumn('Line'), ...this.reserveColumns(total)],
      { total, note: notes.join(' ') || undefined },
    );
  }

  details(side: SideName): Section[] {
    const sections = [
      this.origins(side),
      this.movement(side),
      this.emergence(side),
      this.cashFlows(side),
      side === 'gross' && this.beside(),
      side === 'gross' && this.range(),
    ];
    return present(sections).filter(({ exhibits }) => exhibits.length > 0);
  }

  private get isReinsured(): boolean {
    return this.close.total.ceded.origins.length > 0;
  }

  private scaled<T extends number | null>(amount: T): T {
    return (amount === null ? amount : amount / this.size) as T;
  }

  private amount<T>(label: string, of: (row: T) => number | null | undefined, reason?: string): ColumnSpec<T> {
    return [
      label,
      'amount',
      (row): Cell => {
        const value = of(row);
        if (value === undefined) return '';
        const { decimals } = this;
        return value === null || decimals === undefined
          ? orReason(this.scaled(value), reason)
          : { value: this.scaled(value), decimals };
      },
    ];
  }

  private lineRows(side: SideName): Row[] {
    return this.close.lines.map((line) => ({ ...line[side], name: line.name }));
  }

  private largestLines(): Row[] {
    return this.lineRows('gross')
      .sort((a, b) => b.reserve - a.reserve)
      .slice(0, 15);
  }

  private totalRow(side: SideName): Row {
    return { ...this.close.total[side], name: 'Total' };
  }

  private reserveColumns(total: Row): (ColumnSpec<Row> | false | undefined)[] {
    const some = (key: 'ibnr' | 'premium'): boolean => this.close.lines.some(({ gross }) => Boolean(gross[key]));
    const moved = ({ movement }: Row): Movement => movement ?? STILL;
    const hasPrior = this.close.priorDate !== undefined;
    return [
      this.amount('Paid', (row) => row.paid),
      some('ibnr') && this.amount('Case', (row) => row.caseReserve, NO_INCURRED),
      some('ibnr') && this.amount('IBNR', (row) => row.ibnr, NO_INCURRED),
      this.amount('Reserve', (row) => row.reserve),
      total.unexpired !== 0 && this.amount('Unexpired', (row) => row.unexpired),
      hasPrior && this.amount('Prior', (row) => moved(row).opening),
      hasPrior && this.amount('Change', (row) => row.reserve - moved(row).opening),
      some('premium') && [
        'Loss ratio',
        'percent',
        (row) =>
          row.premium === 0
            ? ''
            : orReason(ratio(row.ultimate, row.premium), 'some premium, or ceded premium, is not given'),
      ],
    ];
  }

  private origins(side: SideName): Section {
    const rows = this.close.total[side].origins.map((own) => ({ ...own, name: own.origin }));
    const total = this.totalRow(side);
    const bars = (name: string, of: (row: Row) => number | null) =>
      series(
        name,
        'bar',
        rows,
        (row) => row.name,
        (row) => this.scaled(of(row)),
      );
    return section(
      'By origin',
      rows.length > 0 &&
        table<Row>(
          'Reserves by origin',
          rows,
          [nameColumn('Origin'), ...this.reserveColumns(total), this.amount('Ultimate', (row) => row.ultimate)],
          { total },
        ),
      rows.length > 0 &&
        chart(
          'Reserve by origin',
          ['Origin', 'text'],
          ['Reserve', 'amount'],
          total.ibnr === null
            ? [bars('Reserve', (row) => row.reserve)]
            : [bars('Case', (row) => row.caseReserve), bars('IBNR', (row) => row.ibnr)],
          { stacked: true },
        ),
    );
  }

  private movement(side: SideName): Section {
    const [rows, total] = [this.lineRows(side), this.totalRow(side)];
    const { movement } = total;
    if (!movement) return section('Movement');
    const steps = (Object.keys(STEPS) as (keyof Movement)[]).filter(
      (step) => !['exchange', 'restated'].includes(step) || rows.some((row) => row.movement?.[step]),
    );
    return section(
      'Movement',
      table(
        side === 'gross' ? 'Movement by line' : `${SIDES[side]} movement by line`,
        rows,
        [nameColumn('Line'), ...steps.map((step) => this.amount<Row>(STEPS[step], (row) => row.movement?.[step] ?? 0))],
        {
          total,
          note: `Experience is the new data under the prior close’s selections, and assumptions the change of those selections, which includes a rule moving on to younger origins. Together they are the prior years’ development. New exposure is the ultimate of what has been earned since.${steps.includes('restated') ? ' Restated is what corrected history does to the ultimate, less the correction of paid claims itself.' : ''}`,
        },
      ),
      waterfall(
        `From ${dateText(this.close.priorDate ?? '')} to ${dateText(this.close.valuationDate)}`,
        'Reserve',
        steps.map((step) => [
          STEPS[step],
          this.scaled(movement[step]),
          step === 'opening' || step === 'closing' || undefined,
        ]),
      ),
    );
  }

  private beside(): Section {
    const { lines, besideClaims: total } = this.close;
    if (!total) return section(BESIDE_TITLE);
    const rows = lines.map((line) => ({ ...besideOfLine(line), name: line.name }));
    return section(
      BESIDE_TITLE,
      table<Beside & { name: string }>(
        'Recoveries and expenses by line',
        rows,
        [nameColumn('Line'), ...besideColumns(total, (label, of) => this.amount(label, of))],
        {
          total: { ...total, name: 'Total' },
          note: 'Gross, and still to come; recoveries are taken off. A blank is not estimated. The reserve, its movement and its cash flows are of the claims alone.',
        },
      ),
    );
  }

  private emergence(side: SideName): Section {
    const [rows, total] = [this.lineRows(side), this.totalRow(side)];
    const tableOf = (title: string, of: (row: Row) => Emergence | undefined) =>
      of(total) &&
      table(
        title,
        rows.filter(of),
        [
          nameColumn('Line'),
          this.amount('Expected', (row) => of(row)?.expected),
          this.amount('Actual', (row) => of(row)?.actual),
          this.amount('Difference', (row) => (of(row)?.actual ?? 0) - (of(row)?.expected ?? 0)),
        ],
        { total, note: 'Since the prior close, on the origins that it had.' },
      );
    return section(
      'Actual against expected',
      tableOf('Paid', (row) => row.paidEmergence),
      tableOf('Incurred', (row) => row.incurredEmergence),
    );
  }

  private cashFlows(side: SideName): Section {
    const total = { ...this.totalRow(side), cashFlows: this.close.total[side].cashFlows };
    const discounted = this.close.discounted?.[side];
    const years = range(Math.min(total.cashFlows.length, 10));
    if (years.length === 0) return section('Cash flows');
    return section(
      'Cash flows',
      discounted !== undefined &&
        table<[string, number]>(
          'On the close’s curve',
          [
            ['Undiscounted', total.reserve],
            ['Discounted', discounted],
          ],
          [['Item', 'text', ([label]) => label], this.amount('Value', ([, value]) => value)],
          { note: 'Paid at mid-year. A curve that is too short is extended at its last forward rate.' },
        ),
      chart(
        'Expected payments',
        ['Future year', 'count'],
        ['Payments', 'amount'],
        [
          series(
            'Payments',
            'bar',
            total.cashFlows.slice(0, 30),
            (_, k) => k + 1,
            (flow) => this.scaled(flow),
          ),
        ],
      ),
      table<Row>(
        'Payments by line and future year',
        this.lineRows(side),
        [
          nameColumn('Line'),
          ...years.map((k) => this.amount<Row>(`Year ${k + 1}`, (row) => row.cashFlows?.[k])),
          total.cashFlows.length > years.length &&
            this.amount('Later', (row) => sumBy(row.cashFlows?.slice(years.length) ?? [], (flow) => flow)),
        ],
        { total, note: 'Undiscounted.' },
      ),
    );
  }

  private range(): Section {
    const { lines } = this.close;
    if (lines.every(({ standardError }) => standardError === null))
      return section(
        'Range',
        figureTable('Mack’s standard error', [
          ['Standard error', null, 'amount', 'No line has one, as at a date when the youngest origin is still open'],
        ]),
      );
    const errors = lines.every(({ standardError }) => standardError !== null)
      ? lines.map(({ standardError }) => standardError ?? 0)
      : undefined;
    const chainLadderReserve = sumBy(lines, (line) => line.chainLadderReserve);
    const rows = [
      ...lines,
      {
        name: 'Total, if lines are independent',
        chainLadderReserve,
        standardError: errors ? Math.sqrt(sumBy(errors, square)) : null,
      },
      {
        name: 'Total, if they move together',
        chainLadderReserve,
        standardError: errors ? sumBy(errors, (error) => error) : null,
      },
    ];
    const reason = 'a line has no standard error: its review says why';
    return section(
      'Range',
      table(
        'Mack’s standard error',
        rows,
        [
          nameColumn('Line'),
          this.amount('Chain-Ladder reserve', (row) => row.chainLadderReserve),
          this.amount('Standard error', (row) => row.standardError, reason),
          [
            'CV',
            'percent',
            (row) =>
              row.chainLadderReserve > 0 ? orReason(ratio(row.standardError, row.chainLadderReserve), reason) : '',
          ],
        ],
        {
          note: 'Of the gross Chain-Ladder reserve on the main triangle, which may differ from the selected one, and includes any unexpired exposure.',
        },
      ),
    );
  }

  private judgements(): Section {
    const rows = this.close.lines.flatMap(({ name, judgements }) =>
      judgements.map((own) => ({ ...own, name: own.side === 'ceded' ? `${name}, ceded` : name })),
    );
    return section(
      'Judgements',
      rows.length > 0 &&
        table(
          'Judgements and their effect',
          rows,
          [
            nameColumn('Line'),
            ['Judgement', 'text', (row) => row.text],
            ['Reason', 'text', (row) => row.reason ?? ''],
            this.amount('Effect on the reserve', (row) => row.effect, 'another judgement needs it'),
          ],
          { note: 'Each effect is that of withdrawing one judgement and keeping the others, so they do not add up.' },
        ),
    );
  }
}
