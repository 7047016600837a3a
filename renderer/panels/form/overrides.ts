import type { Path } from '#engine/foundation/documents/input-error.ts';
import { differences, findAll, isObject, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import { isLink, type Link, type Overrides } from '#engine/foundation/inputs/links.ts';

type Found = { path: Path; value: Link }[];
const found = new WeakMap<object, Found>();

/** An edit shares what it leaves alone, so a table of 100,000 rows is searched once, and not on every edit beside it. */
export function linksIn(value: unknown): Found {
  if (typeof value !== 'object' || value === null) return [];
  if (isLink(value)) return [{ path: [], value }];
  if (isObject(value))
    return Object.entries(value).flatMap(([key, child]) =>
      linksIn(child).map((own) => ({ ...own, path: [key, ...own.path] })),
    );
  const links = found.get(value) ?? findAll(value, isLink);
  found.set(value, links);
  return links;
}

/** The link without its overrides, as a key to its source's answer. */
export const sourceKey = ({ with: own, ...source }: Link): string => JSON.stringify(source);

export const isOverridden = (link: Link, inside: Path): boolean => Object.hasOwn(link.with ?? {}, inside.join('.'));

export function withOverrides(link: Link, overrides: Overrides = {}): Link {
  return withValue(link, ['with'], Object.keys(overrides).length ? overrides : undefined) as Link;
}

/** A list inside the source is overridden whole, since a newer source may have other rows. */
function changesOf(source: unknown, value: unknown, path: Path): [string, unknown][] {
  const under = (key: string | number): [string, unknown][] =>
    changesOf(valueAt(source, [key]), valueAt(value, [key]), [...path, key]);
  if (isObject(source) && isObject(value)) return Object.keys({ ...source, ...value }).flatMap(under);
  if (path.length === 0 && Array.isArray(value)) return [...value.keys()].flatMap(under);
  return differences(source, value).length ? [[path.join('.'), value ?? null]] : [];
}

/** The link that stands for `value`, if overrides can say it: they cannot remove rows, or hold other links. */
export function linkFor(link: Link, source: unknown, value: unknown): Link | undefined {
  const fits = Array.isArray(source)
    ? Array.isArray(value) && value.length >= source.length
    : isObject(source) && isObject(value);
  if (!fits || findAll(value, isLink).length > 0) return undefined;
  return withOverrides(link, Object.fromEntries(changesOf(source, value, [])));
}

/** The links that an edit has removed, other than by putting another in their place. */
export function droppedLinks(before: unknown, after: unknown): Found {
  const left = linksIn(after).map(({ value }) => sourceKey(value));
  const gone = linksIn(before).filter(({ value }) => {
    const place = left.indexOf(sourceKey(value));
    return place < 0 || !left.splice(place, 1);
  });
  return gone.filter(({ path }) => {
    const successor = valueAt(after, path);
    return !isLink(successor) || !left.includes(sourceKey(successor));
  });
}
