import type { Store } from '#db/store.ts';
import { InputError } from '#engine/foundation/documents/input-error.ts';
import type { JsonObject } from '#engine/foundation/documents/json.ts';
import { BASIS, type Link } from '#engine/foundation/inputs/links.ts';
import { segmentNamed } from '#engine/foundation/segments/segments.ts';
import type { SolvencyInput } from '#engine/subjects/solvency/position/schema.ts';
import type { Evaluate } from '../workspace/running.ts';
import { type CloseSummary, companyOf, storedClose } from './company.ts';
import { addPart, partOf } from './parts.ts';
import { currentRun } from './sign-off.ts';

/** What holds from one close to the next. Amounts, rates and the regime belong to their date, and are asked for again. */
const CARRIED = [
  'timing',
  'reinsurers',
  'regions',
  'parameters',
  'catastrophe',
  'notExposed',
  'licence',
  'capitalAddOn',
] as const;

/** The prior's run, unless it has no figures. */
async function priorLink(store: Store, item: number, evaluate: Evaluate): Promise<Link | undefined> {
  try {
    return { fromRun: await currentRun(store, item, evaluate), path: BASIS };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function carried(before: Partial<SolvencyInput>, { valuationDate }: CloseSummary, names: string[]): JsonObject {
  const kept = Object.fromEntries(CARRIED.map((key) => [key, before[key]]));
  return {
    ...kept,
    regions: before.regions?.filter(({ name }) => names.includes(name)),
    exposuresAt: before.catastrophe && (before.exposuresAt ?? valuationDate),
  };
}

/** Gives a close its solvency position, linked to it, and with what the prior close's can lend. */
export async function startSolvency(store: Store, item: number, evaluate: Evaluate): Promise<number> {
  const { close, earlier, before } = partOf<SolvencyInput>(store, item, 'solvency');
  if (close.parts.solvency) return close.parts.solvency;
  const stored = storedClose(store, item);
  const names = stored.lines.map(({ name }) => name);
  const profiles = companyOf(store)?.lines ?? [];
  return addPart(store, close, 'Solvency', {
    kind: 'solvency',
    close: { fromItem: item, path: 'result.books' },
    spotRates: stored.spotRates,
    ...(earlier && carried(before, earlier, names)),
    premiums: names.map((name) => ({ name })),
    terms: names.map(
      (name) =>
        before.terms?.find((own) => own.name === name) ?? {
          name,
          segment: profiles.find((own) => own.name === name)?.segment ?? segmentNamed(name),
        },
    ),
    prior: earlier?.parts.solvency && (await priorLink(store, earlier.parts.solvency, evaluate)),
  });
}
