import { nameKey } from '#engine/foundation/notation/names.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';

// Which triangle is which line's paid, incurred or counts. The window shows the proposal before anything is made.

export const ROLES = {
  paid: 'Paid',
  incurred: 'Incurred',
  counts: 'Claim counts',
  closed: 'Closed counts',
  cededPaid: 'Ceded paid',
  cededIncurred: 'Ceded incurred',
} as const;
export type Role = keyof typeof ROLES;

/** The measure that plays each role. */
export type Roles = Partial<Record<Role, string>>;

/** From a file, or already stored as `item`. */
export interface Offered {
  name: string;
  folder: string;
  triangle: Triangle;
  item?: number;
}

export interface Measured extends Offered {
  line: string;
  measure: string;
}

const PAID = /paid|payment|bezahlt|zahlung|payé|règlement|pagad|pagat|betaald/i;
const INCURRED = /incur|aufwand|encouru|incurrid/i;
const COUNTS = /\bcounts?\b|claim_?counts?|_counts?\b|number|\bno\. of|anzahl|nombre/i;
const CLOSED = /closed|settled|geschlossen|erledigt|\bclos\b|clôtur|cerrad|chius/i;
const OPEN = /\bopen\b|offen|ouvert/i;
const CEDED = /\bRI\b|ceded|reinsur|recover|zediert|cédé/i;
const NET = /\bnet\b|net_|_net/i;
const MEASURE_WORDS =
  /\b(?:(?:gross|ceded|net|cumulative)[ _-]+)*(?:(?:(?:closed|settled|reported) )?(?:claim )?counts?|closed(?: claims)?|paid|incurred|reported)\b/i;
const UNNAMED = 'Amounts';

/** The measure is the triangle's folder where there are several, and otherwise a word in its name. */
export function measured(triangles: Offered[]): Measured[] {
  const byFolder = new Set(triangles.map(({ folder }) => folder)).size > 1;
  const areMeasures =
    !byFolder && triangles.every(({ name }) => !name.includes(' ')) && triangles.some(({ name }) => PAID.test(name));
  return triangles.map((own) => {
    if (byFolder) return { ...own, line: own.name, measure: own.folder.split('/').at(-1) || UNNAMED };
    if (areMeasures) return { ...own, line: 'All lines', measure: own.name };
    const [word] = MEASURE_WORDS.exec(own.name) ?? [];
    const line = (word ? own.name.replace(word, '') : own.name)
      .replace(/\b(19|20)\d\d\b/g, '')
      .replace(/^[\s,·_-]+|[\s,·_-]+$/g, '');
    return {
      ...own,
      line: line || 'All lines',
      measure: word ? word[0].toUpperCase() + word.slice(1).toLowerCase() : UNNAMED,
    };
  });
}

/** A role that several measures could play is left for the user. */
export function proposedRoles(measures: string[]): Roles {
  const only = (test: (measure: string) => boolean): string | undefined => {
    const found = measures.filter(test);
    return found.length === 1 ? found[0] : undefined;
  };
  const amountOf = (words: RegExp, ceded: boolean): string | undefined =>
    only(
      (measure) => words.test(measure) && !COUNTS.test(measure) && CEDED.test(measure) === ceded && !NET.test(measure),
    );
  const isClosed = (measure: string): boolean =>
    CLOSED.test(measure) && (COUNTS.test(measure) || /^closed([ _]claims)?$/i.test(measure));
  const counts = only((measure) => COUNTS.test(measure) && !isClosed(measure) && !OPEN.test(measure));
  return {
    paid: amountOf(PAID, false) ?? only(() => true),
    incurred: measures.length > 1 ? (amountOf(INCURRED, false) ?? amountOf(/reported/i, false)) : undefined,
    counts: measures.length > 1 ? counts : undefined,
    closed: measures.length > 1 ? only(isClosed) : undefined,
    cededPaid: amountOf(PAID, true),
    cededIncurred: amountOf(INCURRED, true),
  };
}

export interface PairedLine {
  name: string;
  triangles: Partial<Record<Role, Measured>>;
  /** Roles that two triangles claim. */
  doubled: Role[];
}

export function pairedLines(triangles: Measured[], roles: Roles): PairedLine[] {
  return [...Map.groupBy(triangles, ({ line }) => nameKey(line)).values()].map((own) => {
    const played = Object.entries(roles).map(
      ([role, name]) => [role as Role, own.filter(({ measure }) => measure === name)] as const,
    );
    return {
      name: own[0].line,
      triangles: Object.fromEntries(played.flatMap(([role, [first]]) => (first ? [[role, first]] : []))),
      doubled: played.flatMap(([role, found]) => (found.length > 1 ? role : [])),
    };
  });
}
