import { createItem, saveItem } from '#db/items.ts';
import { getRun, sourcesOf } from '#db/runs.ts';
import type { Store } from '#db/store.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { type JsonObject, withValue } from '#engine/foundation/documents/json.ts';
import type { Link } from '#engine/foundation/inputs/links.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import type { Company } from '#engine/subjects/close/company.ts';
import { companyOf, folderOf, reviewItemOf, storedClose, type StoredLine } from './company.ts';
import { type Role, ROLES } from './pairing.ts';
import { PLACES, type Plan, type PlannedLine } from './plan.ts';

// Stores a planned close. Each close gets triangles and reviews of its own, so that next period's cannot change it.

export interface Opening {
  /** For a workspace that has no company yet. */
  company?: Pick<Company, 'name' | 'currency' | 'unit'>;
  /** Kept with the company, for the next file. */
  reading?: JsonObject;
  /** Where the triangles came from, for their first version. */
  note: string;
  /** The prior close's stored run. */
  priorRun?: number;
}

/** A file's currency column becomes part of its lines' names, as in "Marine · GBP". */
function currencyIn(name: string): string | undefined {
  const codes = Intl.supportedValuesOf('currency');
  return name.split(' · ').find((part) => part !== name && codes.includes(part));
}

function companyFor(store: Store, { lines }: Plan, { company, reading }: Opening): number {
  const { item, ...known } = companyOf(store) ?? {
    item: undefined,
    ...(company ?? refuse(['company'], 'give the company’s name and currency')),
  };
  const { lines: listed = [], ...settings } = known as Partial<Company>;
  const added = lines
    .filter(({ name }) => !listed.some((own) => own.name === name))
    .map(({ name }) => ({ name, currency: currencyIn(name) }));
  const content = { ...settings, lines: [...listed, ...added], reading: reading ?? settings.reading };
  return (
    item === undefined ? createItem(store, 'company', { name: 'Company', content }) : saveItem(store, item, { content })
  ).item;
}

/** The run of a line's review that the prior close was stored with, for the review to show last period beside this. */
function priorLinks(store: Store, priorRun?: number): (name: string, side: 'gross' | 'ceded') => Link | undefined {
  const run = priorRun === undefined ? undefined : getRun(store, priorRun);
  if (!run?.item) return () => undefined;
  const lines = new Map(storedClose(store, run.item).lines.map((line) => [line.name, line]));
  const runs = new Map(
    sourcesOf(run).flatMap((source) => ('run' in source ? [[getRun(store, source.run).item, source.run]] : [])),
  );
  return (name, side) => {
    const line = lines.get(name);
    const fromRun = line && runs.get(reviewItemOf(line, side) ?? 0);
    return fromRun ? { fromRun, path: 'result.basis' } : undefined;
  };
}

function storedLine(
  store: Store,
  line: PlannedLine,
  folder: string,
  note: string,
  priorOf: ReturnType<typeof priorLinks>,
): StoredLine {
  const { name, cession } = line;
  const reviews = Object.entries(line.triangles).reduce<unknown>(
    (fields, [role, { item, triangle }]) => {
      const draft = { name, folder: `${folder}/${ROLES[role as Role]}`, content: triangle, note };
      return withValue(fields, PLACES[role as Role], { fromItem: item ?? createItem(store, 'triangle', draft).item });
    },
    { gross: line.gross, ceded: line.ceded },
  ) as Pick<PlannedLine, 'gross' | 'ceded'>;
  const linked = (side: 'gross' | 'ceded', title: string): Link | undefined => {
    const content = reviews[side] && { ...reviews[side], kind: 'reserve', prior: priorOf(name, side) };
    return content && { fromItem: createItem(store, 'reserve', { name: title, folder, content }).item };
  };
  return { name, gross: linked('gross', name), ceded: linked('ceded', `${name.slice(0, 190)}, ceded`) ?? cession };
}

/** In one transaction. Gives the close's item. */
export function openClose(store: Store, plan: Plan, opening: Opening): number {
  const { valuationDate = '', obstacles } = plan;
  if (obstacles.length) refuse([], obstacles[0]);
  const [folder, { priorRun }] = [folderOf(valuationDate), opening];
  return store.write(() => {
    const fromItem = companyFor(store, plan, opening);
    const priorOf = priorLinks(store, priorRun);
    const content = {
      kind: 'close',
      company: { fromItem, path: 'name' },
      currency: { fromItem, path: 'currency' },
      unit: { fromItem, path: 'unit' },
      profiles: { fromItem, path: 'lines' },
      valuationDate,
      lines: plan.lines.map((line) => storedLine(store, line, folder, opening.note, priorOf)),
      prior: priorRun === undefined ? undefined : { fromRun: priorRun, path: 'result.basis' },
    };
    return createItem(store, 'close', { name: `Close at ${dateText(valuationDate)}`, folder, content }).item;
  });
}
