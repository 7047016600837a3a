import type { Store } from '#db/store.ts';
import { InputError } from '#engine/foundation/documents/input-error.ts';
import { type JsonObject, valueAt } from '#engine/foundation/documents/json.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { nameKey } from '#engine/foundation/notation/names.ts';
import { last } from '#engine/foundation/numerics/arrays.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { shapeOf } from '#engine/foundation/triangle/shape.ts';
import type { CloseInput, CloseLine } from '#engine/subjects/close/schema.ts';
import { sameAges } from '#engine/subjects/reserving/interpolation.ts';
import { carryForward, type Fate, restatedCells } from '#engine/subjects/reserving/review/carry.ts';
import type { ReserveInput } from '#engine/subjects/reserving/review/schema.ts';
import { type Replacement, replacementOf } from '../workspace/replacement.ts';
import { closesOf } from './company.ts';
import { onPriorAges } from './continuation.ts';
import { planNotes } from './notes.ts';
import {
  chosenRoles,
  measured,
  type Measured,
  type Offered,
  type PairedLine,
  pairedLines,
  proposedRoles,
  type Role,
  type Roles,
  ROLES,
} from './pairing.ts';

// What a new close will hold, worked out before anything is stored. The first close has no prior.

export interface Choices {
  /** Blank takes the proposal. */
  roles?: Roles;
  leaveOut?: string[];
  /** For triangles that state none. */
  valuationDate?: string;
  /** For reviews that have an open origin, and have not said. */
  openPremium?: 'whole' | 'to-date';
}

export interface PlannedLine {
  name: string;
  triangles: Partial<Record<Role, Measured>>;
  /** The reviews' fields, without their triangles. */
  gross: JsonObject;
  ceded?: JsonObject;
  /** A share or ratios, where there is no ceded review. */
  cession?: JsonObject;
  isNew: boolean;
  restated: string[];
  fates: Fate[];
}

export interface Plan {
  measures: string[];
  roles: Roles;
  /** Those that are left out too. */
  names: string[];
  valuationDate?: string;
  lines: PlannedLine[];
  /** Some review needs `openPremium`. */
  asksPremium: boolean;
  /** While there are any, the close cannot be made. */
  obstacles: string[];
  /** Worth knowing, though it can. */
  notes: string[];
}

/** Where each role's triangle stands in a line. */
export const PLACES: Record<Role, string[]> = {
  paid: ['gross', 'triangle'],
  incurred: ['gross', 'incurred', 'triangle'],
  counts: ['gross', 'counts', 'triangle'],
  closed: ['gross', 'closed', 'triangle'],
  cededPaid: ['ceded', 'triangle'],
  cededIncurred: ['ceded', 'incurred', 'triangle'],
};

function freshLine({ name, triangles }: PairedLine): PlannedLine {
  return { name, triangles, gross: {}, ceded: triangles.cededPaid && {}, isNew: true, restated: [], fates: [] };
}

/** A whole history whose ages are counted back from its own date shares no cell with the last one. */
function isRegrouped(before: Triangle, after: Triangle): boolean {
  const [from, to] = [before, after].map(shapeOf);
  const isWhole =
    after.values.every((row) => row.slice(0, -1).every((cell) => cell !== null)) &&
    after.values.slice(0, -1).some(([first]) => first);
  return !sameAges(from, to) && from.labels[0] === to.labels[0] && isWhole;
}

/** A file may hold the whole history or only the new diagonal. */
function continued(
  before: CloseLine,
  { triangles }: PairedLine,
  obstacles: string[],
): Pick<PlannedLine, 'triangles' | 'restated'> {
  const restated: string[] = [];
  const next = (Object.keys(ROLES) as Role[]).flatMap((role): [Role, Measured][] => {
    const [then, now] = [valueAt(before, PLACES[role]) as Triangle | undefined, triangles[role]];
    const what = `${before.name}, ${ROLES[role].toLowerCase()}`;
    if (then && !now) obstacles.push(`${what}: the prior close had this triangle, and nothing here continues it.`);
    if (!then || !now) return now ? [[role, now]] : [];
    if (isRegrouped(then, now.triangle)) return [[role, now]];
    const replaced = replacementOf(then, now.triangle);
    const hasGaps =
      now.triangle.values.some((row) => row.includes(null)) && !sameAges(shapeOf(then), shapeOf(now.triangle));
    const joined = (replaced.loss ?? hasGaps) && !replaced.merged ? onPriorAges(then, now.triangle) : undefined;
    const { triangle, loss, merged }: Replacement = joined ? { triangle: joined, merged: true } : replaced;
    if (loss) obstacles.push(`${what}: the triangle ${loss}`);
    else for (const cell of restatedCells(then, triangle)) restated.push(`${ROLES[role]}, ${cell}`);
    return [[role, { ...now, triangle, item: merged ? undefined : now.item, added: merged && now.triangle }]];
  });
  return { triangles: Object.fromEntries(next), restated };
}

function carriedReview(
  before: CloseLine['gross'],
  paid: Measured,
  incurred?: Measured,
): { fields: JsonObject; fates: Fate[] } {
  const { fields, fates } = carryForward(before as ReserveInput, {
    triangle: paid.triangle,
    incurred: incurred?.triangle,
  });
  const { name, comment, ...kept } = fields;
  return { fields: kept, fates };
}

function carriedCession(
  { share, ratios }: NonNullable<CloseLine['ceded']>,
  labels: string[],
): { cession: JsonObject; fate: Fate } {
  if (!ratios?.length)
    return {
      cession: { share },
      fate: { judgement: `Ceded share ${percentText(share ?? 0)}`, outcome: 'kept', becomes: 'Kept' },
    };
  const added = share === undefined ? labels.filter((label) => !ratios.some(({ origin }) => origin === label)) : [];
  const { ratio } = last(ratios);
  return {
    cession: {
      share,
      ratios: [
        ...ratios.filter(({ origin }) => labels.includes(origin)),
        ...added.map((origin) => ({ origin, ratio })),
      ],
    },
    fate: {
      judgement: 'Ceded ratios by origin',
      outcome: added.length ? 'changed' : 'kept',
      becomes: added.length ? `${listText(added)} takes ${percentText(ratio)}` : 'Kept',
    },
  };
}

function rolledLine(before: CloseLine, paired: PairedLine, obstacles: string[]): PlannedLine {
  const known = obstacles.length;
  const line = { ...freshLine(paired), ...continued(before, paired, obstacles), name: before.name, isNew: false };
  const { paid, incurred, cededPaid, cededIncurred } = line.triangles;
  if (!paid || obstacles.length > known) return line;
  const gross = carriedReview(before.gross, paid, incurred);
  const { triangle } = before.ceded ?? {};
  const ceded =
    cededPaid &&
    triangle &&
    carriedReview({ ...(before.ceded as CloseLine['gross']), triangle }, cededPaid, cededIncurred);
  const shared = before.ceded && !triangle ? carriedCession(before.ceded, shapeOf(paid.triangle).labels) : undefined;
  const fates = present<Fate>([
    ...gross.fates,
    ...(ceded?.fates ?? []).map((fate) => ({ ...fate, judgement: `Ceded: ${fate.judgement}` })),
    shared &&
      (cededPaid ? { ...shared.fate, outcome: 'lost', becomes: 'The ceded triangle takes its place' } : shared.fate),
    before.rate !== undefined && {
      judgement: `Exchange rate ${before.rate}`,
      outcome: 'lost',
      becomes: 'The new close asks for its own',
    },
  ]);
  return {
    ...line,
    gross: gross.fields,
    ceded: ceded?.fields ?? line.ceded,
    cession: cededPaid ? undefined : shared?.cession,
    fates,
  };
}

/** A file's one premium column goes with every triangle in it, and is not the ceded premium. */
function withoutGrossPremium({ triangles, ...line }: PairedLine): PairedLine {
  const gross = JSON.stringify(triangles.paid?.triangle.premium);
  const own = Object.entries(triangles).map(([role, measure]) =>
    role.startsWith('ceded') && measure.item === undefined && JSON.stringify(measure.triangle.premium) === gross
      ? [role, { ...measure, triangle: { ...measure.triangle, premium: undefined } }]
      : [role, measure],
  );
  return { ...line, triangles: Object.fromEntries(own) };
}

function plannedLine(paired: PairedLine, before: CloseLine | undefined, obstacles: string[]): PlannedLine {
  const { name, triangles, doubled } = paired;
  obstacles.push(
    ...doubled.map((role) => `${name} has several triangles for ${ROLES[role].toLowerCase()}: rename or move one.`),
  );
  if (!before && !triangles.paid) obstacles.push(`${name} has no paid triangle: leave the line out.`);
  try {
    return before ? rolledLine(before, paired, obstacles) : freshLine(paired);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    obstacles.push(`${name}: ${error.issues[0].message}`);
    return freshLine(paired);
  }
}

/** The reviews with a premium for an origin that is still open, and no word on what it covers. */
function unaskedIn({ gross, ceded, triangles }: PlannedLine): JsonObject[] {
  const isOpen = (own?: Measured): boolean => {
    const shape = own?.triangle.premium?.at(-1) ? shapeOf(own.triangle) : undefined;
    return shape?.valuationAges !== undefined && last(shape.valuationAges) < shape.originMonths;
  };
  return present([isOpen(triangles.paid) && gross, isOpen(triangles.cededPaid) && ceded]).filter(
    (review) => !valueAt(review, ['exposure', 'premium']),
  );
}

function dateObstacle(store: Store, dates: string[], valuationDate?: string, prior?: CloseInput): string | false {
  if (dates.length > 1)
    return `The triangles are valued at ${listText(dates.map(dateText))}: give one valuation date to cut them at.`;
  if (!valuationDate) return 'The triangles state no date: give the valuation date.';
  if (prior && valuationDate <= prior.valuationDate)
    return `The data is valued at ${dateText(valuationDate)}, which is not after the prior close.`;
  return (
    closesOf(store).some((close) => close.valuationDate === valuationDate) &&
    `There is already a close at ${dateText(valuationDate)}. Archive it to make another.`
  );
}

export function planOf(store: Store, offered: Offered[], choices: Choices, prior?: CloseInput): Plan {
  const triangles = measured(offered);
  const measures = [...new Set(triangles.map(({ measure }) => measure))];
  const roles = chosenRoles(choices.roles ?? {}, measures) ?? proposedRoles(measures);
  const paired = pairedLines(triangles, roles);
  const before = new Map(prior?.lines.map((line) => [nameKey(line.name), line]));
  const missing = [...before].flatMap(([key, { name }]) =>
    paired.some((line) => nameKey(line.name) === key) ? [] : name,
  );
  const leftOut = new Set(choices.leaveOut?.map(nameKey));
  const obstacles = missing
    .filter((name) => !leftOut.has(nameKey(name)))
    .map((name) => `${name} was in the prior close, and is not in this data. Untick it to close without it.`);
  const kept = roles.paid ? paired.filter(({ name }) => !leftOut.has(nameKey(name))) : [];
  const lines = kept.map((line) => plannedLine(withoutGrossPremium(line), before.get(nameKey(line.name)), obstacles));
  const used = lines.flatMap((line) => Object.values(line.triangles));
  const dates = [...new Set(used.flatMap(({ triangle }) => triangle.valuationDate ?? []))].sort();
  const valuationDate = dates[0] ?? choices.valuationDate;
  const unasked = lines.flatMap(unaskedIn);
  for (const review of unasked) review.exposure = { ...(review.exposure as JsonObject), premium: choices.openPremium };
  const played = Object.values(roles).filter(Boolean);
  const general = roles.paid
    ? present([
        lines.length === 0 ? 'No line is ticked.' : dateObstacle(store, dates, valuationDate, prior),
        unasked.length > 0 &&
          !choices.openPremium &&
          'The youngest origin is still open. Say whether its premium is the whole period’s, or earned to date.',
        new Set(played).size < played.length && 'One measure is chosen twice.',
        roles.cededIncurred && !roles.cededPaid && 'Ceded incurred needs ceded paid.',
      ])
    : ['Choose the measure that holds paid claims.'];
  return {
    measures,
    roles,
    names: [...paired.map(({ name }) => name), ...missing],
    valuationDate,
    lines,
    asksPremium: unasked.length > 0,
    obstacles: [...general, ...obstacles],
    notes: planNotes(lines, roles.paid ? measures.filter((measure) => !played.includes(measure)) : []),
  };
}
