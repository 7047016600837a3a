import { checkDistinct } from '#engine/foundation/documents/input-error.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import { type Adjusted, developed, factorsOf } from './adjusted.ts';
import { type Adequacy, adequacyAdjusted, type Settlement, settlementAdjusted } from './berquist-sherman.ts';
import { attempted, type Book, completed, lacks, trended } from './book.ts';
import { type CaseDevelopment, caseDevelopment } from './case-outstanding.ts';
import { type Disposal, disposalOf } from './frequency-severity.ts';
import { type Inflated, inflationAdjusted } from './inflation.ts';
import { type Adjustments, type Outlook, TEXTBOOK_NAMES, type TextbookName } from './schema.ts';

/** The adjusted triangles and selected ratios behind the ultimates. */
export interface Workings {
  settlement?: Settlement;
  adequacy?: Adequacy;
  disposal?: Disposal;
  cases?: CaseDevelopment;
  inflation?: Inflated;
}

interface Worked {
  ultimates: number[];
  workings: Workings;
  outlookOf(origin: number): Outlook;
}

export interface Textbook {
  methods: Partial<Record<TextbookName, Row>>;
  unavailable: Partial<Record<TextbookName, string>>;
}

function byFactors(ladder: ChainLadder, adjusted: Adjusted, workings: Workings): Worked {
  const byAge = factorsOf(ladder, adjusted);
  return { ultimates: developed(ladder.losses, byAge), workings, outlookOf: () => ({ byAge }) };
}

const WORK: Record<TextbookName, (book: Book) => Worked> = {
  'berquist-sherman-paid'(book) {
    const settlement = settlementAdjusted(book);
    return byFactors(book.paid, settlement, { settlement });
  },
  'berquist-sherman-incurred'(book) {
    const adequacy = adequacyAdjusted(book);
    return byFactors(book.incurred(), adequacy, { adequacy });
  },
  'frequency-severity'(book) {
    const [{ paid }, disposal] = [book, disposalOf(book)];
    const [{ losses }, { perClaim, unclosed }, tail] = [paid, disposal, paid.tail.factor];
    const levels = unclosed.map((_, i) => trended(losses, book.severityTrend(), unclosed.length - 1, i));
    return {
      ultimates: losses.origins.map(
        ({ age }, i) => (completed(paid, i) + unclosed[i] * perClaim[age] * levels[i]) * tail,
      ),
      workings: { disposal },
      outlookOf: (i) => ({ byAge: perClaim.map((cost) => cost * levels[i]), tail, unclosed: unclosed[i] }),
    };
  },
  'case-outstanding'(book) {
    const [{ paid }, incurred, cases] = [book, book.incurred(), caseDevelopment(book)];
    const tail = incurred.tail.factor;
    return {
      ultimates: paid.losses.origins.map(({ age }, i) => {
        const amount = completed(paid, i);
        return (amount + (completed(incurred, i) - amount) * cases.perCase[age]) * tail;
      }),
      workings: { cases },
      outlookOf: () => ({ byAge: cases.perCase, tail }),
    };
  },
  'inflation-adjusted'(book) {
    const { paths, ...inflation } = inflationAdjusted(book);
    return { ultimates: inflation.ultimates, workings: { inflation }, outlookOf: (i) => ({ byAge: paths[i] }) };
  },
};

export interface WorkedTextbook extends Textbook {
  worked: Partial<Record<TextbookName, Worked>>;
}

/** A review that has shown no interest in these methods is not told what each lacks. */
export function textbookOf(book: Book, weighed: TextbookName[], selectedOnly: boolean): WorkedTextbook {
  const found: WorkedTextbook = { methods: {}, unavailable: {}, worked: {} };
  const { closed, adjustments = {} } = book.sources;
  checkDistinct(
    (adjustments.inflationByYear ?? []).map(({ year }) => String(year)),
    (k) => ['adjustments', 'inflationByYear', k, 'year'],
  );
  const isAsked = closed !== undefined || Object.values(adjustments).some((value) => value !== undefined);
  for (const name of selectedOnly ? weighed : TEXTBOOK_NAMES) {
    const outcome = attempted(() => {
      const worked = WORK[name](book);
      return worked.ultimates.every(Number.isFinite) ? worked : lacks('gives no finite ultimate on these amounts');
    });
    if (typeof outcome !== 'string') [found.methods[name], found.worked[name]] = [outcome.ultimates, outcome];
    else if (isAsked || weighed.includes(name) || (name === 'case-outstanding' && book.sources.incurred))
      found.unavailable[name] = outcome;
  }
  return found;
}

export function workingsOf({ worked }: WorkedTextbook): Workings | undefined {
  const all = Object.values(worked).map(({ workings }) => workings);
  return all.length ? Object.assign({}, ...all) : undefined;
}

/** A yearly rate beyond this is more often a slip of the decimal point than a belief. */
const STEEPEST = 0.5;

export function trendWarnings({ severityTrend, pastInflation, futureInflation }: Adjustments = {}): Warning[] {
  const rates = {
    'Severity trend': severityTrend,
    'Past inflation': pastInflation,
    'Future inflation': futureInflation,
  };
  return Object.entries(rates).flatMap(([name, rate = 0]) =>
    Math.abs(rate) > STEEPEST
      ? checkThis(`${name} is ${percentText(rate)} a year. Is the decimal point in its place?`)
      : [],
  );
}
