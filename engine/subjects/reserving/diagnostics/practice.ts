import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { section, table } from '#engine/foundation/exhibits/build.ts';
import type { Section } from '#engine/foundation/exhibits/exhibit.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { ratio } from '#engine/foundation/numerics/arrays.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import type { Shape } from '#engine/foundation/triangle/shape.ts';
import { averageCaseOf } from '../textbook/berquist-sherman.ts';
import { attempted, type Book, cellOf, mapCells, trended } from '../textbook/book.ts';
import { cellsTable } from '../textbook/exhibits.ts';
import { growthOf, type Shift, shiftOf } from './shift.ts';

// Has the way that claims are settled or reserved changed? Friedland (2010), chapter 6.

/** `least` is the smallest change worth an adjustment. */
const MEASURES = {
  closure: {
    title: 'Closure rates',
    format: 'percent',
    least: 0.02,
    note: 'Closed claims as a share of those reported.',
  },
  averageCase: { title: 'Average case reserve', format: 'amount', least: 0.1, note: 'For each open claim.' },
  paidToIncurred: { title: 'Paid to incurred', format: 'percent', least: 0.03, note: 'Cumulative.' },
  averagePaid: { title: 'Average paid', format: 'amount', least: 0.1, note: 'For each closed claim.' },
} as const;
type Measure = keyof typeof MEASURES;

/** Steady books of random claims pass it about one time in a hundred. */
const CRITICAL_SCORE = 2.8;

interface Reading {
  cells: Row[];
  shift: Shift | null;
  changed: boolean;
}

export interface Practice {
  readings: Partial<Record<Measure, Reading>>;
  /** Yearly, of average paid. */
  paidTrend: number | null;
  /** Taken out of the averages before they are tested: the review's severity trend, or else that of average paid. */
  trend: number;
}

export function practiceOf(book: Book): Practice | undefined {
  const { paid, sources } = book;
  const { losses } = paid;
  const orNone = <T extends object>(work: () => T): T | undefined => {
    const outcome = attempted(work);
    return typeof outcome === 'string' ? undefined : outcome;
  };
  const [incurred, claims] = [orNone(book.incurred), orNone(book.claims)];
  if (!incurred && !claims) return undefined;
  const over = (top: ChainLadder, bottom: ChainLadder): Row[] =>
    mapCells(losses, (i, age) => ratio(cellOf(top, i, age), cellOf(bottom, i, age)));
  const [closure, averagePaid] = claims ? [over(claims.closed, claims.reported), over(paid, claims.closed)] : [];
  const paidToIncurred = incurred && over(paid, incurred);
  const paidTrend = averagePaid ? growthOf(losses, averagePaid) : null;
  const trend = sources.adjustments?.severityTrend ?? paidTrend ?? 0;
  // An age counts by how much is still open at it.
  const open = (i: number, age: number): number => 1 - ((closure ?? paidToIncurred)?.[i][age] ?? 1);
  const read = (measure: Measure, cells: Row[] | undefined): Reading | undefined => {
    if (!cells) return undefined;
    const growth = MEASURES[measure].format === 'amount' ? trend : 0;
    const levels = cells.map((_, i) => trended(losses, growth, 0, i));
    const shift = shiftOf(
      losses,
      mapCells(losses, (i, age) => ratio(cells[i][age], levels[i])),
      open,
    );
    const changed =
      shift !== null && Math.abs(shift.score) > CRITICAL_SCORE && Math.abs(shift.change) >= MEASURES[measure].least;
    return { cells, shift, changed };
  };
  const readings = {
    closure: read('closure', closure),
    averageCase: read('averageCase', incurred && claims && averageCaseOf(book)),
    paidToIncurred: read('paidToIncurred', paidToIncurred),
    averagePaid: read('averagePaid', averagePaid),
  };
  return { readings, paidTrend, trend };
}

function findingOf(measure: Measure, { readings, trend }: Practice): string {
  const { shift, changed } = readings[measure] ?? {};
  if (!shift) return 'There are too few origins to test.';
  if (!changed) return 'No change stands out, so no adjustment is called for.';
  const rose = shift.change > 0;
  const moved = `${Math.round(100 * Math.abs(shift.change))}% ${rose ? 'above' : 'below'} earlier diagonals`;
  const beyond = `after a trend of ${percentText(Number(trend.toFixed(3)))} a year`;
  const errs = rose ? 'overstate' : 'understate';
  return {
    closure: `Claims are closing ${rose ? 'faster' : 'more slowly'}: the latest closure rates are ${moved}. Paid factors will ${errs} the ultimate: weigh Berquist-Sherman paid.`,
    averageCase: `Case reserves look ${rose ? 'stronger' : 'weaker'}: the latest averages are ${moved}, ${beyond}. Incurred factors will ${errs} the ultimate: weigh Berquist-Sherman incurred${readings.closure?.changed ? ', adjusted for settlement too' : ''}.`,
    paidToIncurred: `Paid to incurred is ${moved}: ${rose ? 'faster settlement or weaker' : 'slower settlement or stronger'} case reserves. ${readings.closure ? 'Closure rates and average case reserves' : 'Reported and closed counts would'} tell which Berquist-Sherman adjustment is called for.`,
    averagePaid: `Average paid is ${moved}, ${beyond}. ${readings.closure?.changed ? 'The change in settlement may explain that. If not, revise' : 'Revise'} the severity trend, or weigh Inflation-adjusted Chain-Ladder.`,
  }[measure];
}

/** A change is one to check while the selection rests on the factors that it distorts. */
export function practiceWarnings(practice: Practice, restsOn: { paid: boolean; incurred: boolean }): Warning[] {
  const distorts: Partial<Record<Measure, boolean>> = { closure: restsOn.paid, averageCase: restsOn.incurred };
  return (Object.keys(MEASURES) as Measure[])
    .filter((measure) => practice.readings[measure]?.changed)
    .map((measure) => (distorts[measure] ? checkThis : noteThat)(findingOf(measure, practice)));
}

export function practiceSection(practice: Practice, shape: Shape): Section {
  const { readings, paidTrend } = practice;
  const read = (Object.keys(MEASURES) as Measure[]).flatMap((measure) => {
    const reading = readings[measure];
    return reading ? { measure, ...MEASURES[measure], ...reading } : [];
  });
  const growth =
    paidTrend === null ? '' : ` Average paid has grown by ${percentText(Number(paidTrend.toFixed(3)))} a year.`;
  return section(
    'Claims practice',
    table(
      'Latest diagonal against earlier ones',
      read,
      [
        ['Measure', 'text', (own) => own.title],
        ['Change', 'percent', (own) => own.shift?.change ?? ''],
        ['Score', 'decimal', (own) => own.shift?.score ?? ''],
        ['Stands out', 'text', (own) => (own.shift ? (own.changed ? 'Yes' : 'No') : 'Not tested')],
      ],
      {
        note: `A change stands out if it is large enough to matter and its score is beyond ±${CRITICAL_SCORE}, as happens by chance about one time in a hundred.${growth}`,
      },
    ),
    ...read.map(({ measure, title, cells, format, note }) =>
      cellsTable(title, shape, cells, format, `${note} ${findingOf(measure, practice)}`),
    ),
  );
}
