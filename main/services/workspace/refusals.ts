import type { Store } from '#db/store.ts';
import { InputError, type Path } from '#engine/foundation/documents/input-error.ts';
import { findAll, withValue } from '#engine/foundation/documents/json.ts';
import { placeOf } from '#engine/foundation/analysis/places.ts';
import { fieldsAlong } from '#engine/foundation/inputs/field.ts';
import { isLink } from '#engine/foundation/inputs/links.ts';
import { formOf } from './analyses.ts';
import { Links } from './links.ts';

const LISTED = 3;

/** The places of an item's form, in its words. A path that the form lacks has none. */
export function placesIn(store: Store, item: number): (path: Path) => string | undefined {
  const links = new Links(store);
  const given = links.snapshot.document(links.snapshot.version(item));
  // Rows are named from what is linked too, as far as that can be followed.
  const document = findAll(given, isLink).reduce<unknown>((own, { path, value }) => {
    try {
      return withValue(own, path, links.follow(value).value);
    } catch (error) {
      if (error instanceof InputError) return own;
      throw error;
    }
  }, given);
  const form = formOf(document);
  return (path) => (fieldsAlong(form, document, path).length ? placeOf(form, document, path) : undefined);
}

/** Work on an item, whose refusal then names the item and the place, for a screen that does not show its form. */
export async function namingPlaces<T>(store: Store, item: unknown, work: () => T): Promise<Awaited<T>> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError) || typeof item !== 'number' || error.issues[0].path.length === 0) throw error;
    const { name } = store.get<{ name: string }>('SELECT name FROM items WHERE item = ?', item) ?? {};
    const place = name === undefined ? undefined : placesIn(store, item);
    if (!place?.(error.issues[0].path)) throw error;
    const lines = error.issues
      .slice(0, LISTED)
      .map(({ path, message }) => [place(path) ?? [], message].flat().join(': '));
    if (error.issues.length > LISTED) lines.push(`and ${error.issues.length - LISTED} more`);
    throw Object.assign(new InputError(error.issues), { message: `In “${name}”, ${lines.join('; ')}` });
  }
}
