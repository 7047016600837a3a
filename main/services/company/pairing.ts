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
  /** What was offered, where `triangle` is the prior close's with that added. */
  added?: Triangle;
}

// In English, German, French, Italian, Spanish and Dutch.
const PAID =
  /paid|payment|[bg]ezahlt|zahlung|pay[ée]e?s?(?!\p{L})|paiement|r[èée]gl(ement|é)|pagad|pagat|pagament|\bpagos?\b|betaald|betaling|uitkering/iu;
const INCURRED = /incur|aufwand|aufwendung|encouru|schadelast|schadenlast|geleden|siniestralidad/i;
/** A heading that spells the sum out, as "paid + case" does, names the incurred. */
const PLUS_RESERVES = /\+ ?(case|outstanding|r[eéi]serv|r[üu]ckst|provis|voorzien)/i;
/** Words for a cost, which is the incurred one unless more is said. */
const COST =
  /^(?!.*(ultim|final|moyen|medi[oa]|frais|handling)).*(?<!\p{L})(charge|charges(?= d| sin)|co[uû]ts?|cost[eo]|oner[ei])(?!\p{L})/iu;
const COUNTS = /\bcounts?\b|claim_?counts?|_counts?\b|number|\bno\. of|anzahl|nombre|n[uú]mero|aantal/i;
const CLOSED = /closed|settled|geschlossen|erledigt|\bclos\b|clôtur|cerrad|chius|gesloten|afgewikkeld/i;
const OPEN = /\bopen\b|offen|ouvert|apert|abiert/i;
const CEDED = /\bRI\b|ceded|reinsur|recover|zediert|cédé|\bcedee?s?\b|cedut|cedid|gecedeerd/i;
const NET = /\bnet(s|te?s?|t?[oi]s?)?\b|net_|_net/i;
const MEASURE_WORDS =
  /\b(?:(?:gross|ceded|net|cumulative)[ _-]+)*(?:(?:(?:closed|settled|reported) )?(?:claim )?counts?|closed(?: claims)?|paid|incurred|reported)\b/i;
const UNNAMED = 'Amounts';

const namesRole = (text: string): boolean =>
  [PAID, INCURRED, COST, COUNTS, CLOSED, /reported/i].some((words) => words.test(text));

/** A file's folder is a heading, slashes and all. A stored one is a path, whose last part may be only the end of a heading. */
function measureIn({ folder, item }: Offered, folders: string[][]): string {
  if (item === undefined) return folder;
  const parts = folder.split('/');
  const last = parts[parts.length - 1];
  const parting = parts.findIndex((part, k) => folders.some((other) => other[k] !== part));
  return namesRole(last) || parting < 0 ? last : parts.slice(parting).join('/');
}

/** As from a file of one line, whose triangles go by their headings. */
function areMeasures(names: string[]): boolean {
  const paid = names.filter((name) => PAID.test(name) && !PLUS_RESERVES.test(name));
  if (names.every((name) => !name.includes(' '))) return paid.length > 0;
  const hasIncurred = names.some((name) => INCURRED.test(name) || COST.test(name));
  return paid.length === 1 && hasIncurred && !MEASURE_WORDS.test(paid[0]);
}

/** The measure is the triangle's folder where there are several, and otherwise a word in its name. */
export function measured(triangles: Offered[]): Measured[] {
  const folders = [...new Set(triangles.map(({ folder }) => folder))].map((folder) => folder.split('/'));
  const byName = areMeasures(triangles.map(({ name }) => name));
  return triangles.map((own) => {
    if (folders.length > 1) return { ...own, line: own.name, measure: measureIn(own, folders) || UNNAMED };
    if (byName) return { ...own, line: 'All lines', measure: own.name };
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
      (measure) =>
        (PLUS_RESERVES.test(measure) ? words === INCURRED : words.test(measure)) &&
        !COUNTS.test(measure) &&
        CEDED.test(measure) === ceded &&
        !NET.test(measure),
    );
  const costOf = (ceded: boolean): string | undefined => {
    const cost = amountOf(COST, ceded);
    return cost && !PAID.test(cost) ? cost : undefined;
  };
  const isClosed = (measure: string): boolean =>
    CLOSED.test(measure) && (COUNTS.test(measure) || /^closed([ _]claims)?$/i.test(measure));
  const counts = only((measure) => COUNTS.test(measure) && !isClosed(measure) && !OPEN.test(measure));
  return {
    paid: amountOf(PAID, false) ?? only(() => true),
    incurred:
      measures.length > 1 ? (amountOf(INCURRED, false) ?? amountOf(/reported/i, false) ?? costOf(false)) : undefined,
    counts: measures.length > 1 ? counts : undefined,
    closed: measures.length > 1 ? only(isClosed) : undefined,
    cededPaid: amountOf(PAID, true),
    cededIncurred: amountOf(INCURRED, true) ?? costOf(true),
  };
}

/** The roles that were chosen, if they fit. One remembered by only the end of its heading still finds it. */
export function chosenRoles(chosen: Roles, measures: string[]): Roles | undefined {
  const whole = (name?: string): string | undefined =>
    name && measures.includes(name) ? name : measures.find((measure) => name && measure.endsWith(`/${name}`));
  const roles: Roles = Object.fromEntries(Object.entries(chosen).map(([role, name]) => [role, whole(name)]));
  return roles.paid ? roles : undefined;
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
