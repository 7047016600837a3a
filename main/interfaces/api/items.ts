import { z } from 'zod';
import { getContent } from '#db/contents.ts';
import { importEntriesOf } from '#db/import-entries.ts';
import { createItem, getVersion, listItems, saveItem, type Version, versionsOf } from '#db/items.ts';
import { CATALOGUE } from '#engine/catalogue.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { isLink, type Link } from '#engine/foundation/inputs/links.ts';
import { companyOf } from '#main/services/company/company.ts';
import { changesOf, differencesOf } from '#main/services/workspace/changes.ts';
import { blankOf, templateOf } from '#main/services/workspace/examples.ts';
import { usersOf } from '#main/services/workspace/history.ts';
import { follow } from '#main/services/workspace/links.ts';
import { pinOf } from '#main/services/workspace/pins.ts';
import { route } from './route.ts';

const DATA_KINDS = ['triangle', 'curve', 'recipe'];
const DESCRIBED = 100;
const item = z.int();
const locale = z.string().refine(isLocale, 'must be a language tag such as en-GB');
const draft = {
  name: z.string().trim().min(1).max(200).optional(),
  folder: z.string().trim().max(500).optional(),
  content: z.unknown().optional(),
  note: z.string().optional(),
};

function isLocale(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length > 0;
  } catch {
    return false;
  }
}

export const itemRoutes = {
  'items.list': route(z.object({}), ({ store }) => listItems(store)),

  'items.get': route(z.object({ item, version: z.int().optional() }), ({ store }, input) => {
    const version = getVersion(store, input.item, input.version);
    return { ...version, value: getContent(store, version.content) };
  }),

  'items.starts': route(z.object({ kind: z.string() }), ({ store }, { kind }) => ({
    blank: blankOf(kind, companyOf(store)?.currency),
    example: templateOf(kind),
  })),

  // A draft is stored as it is, valid or not, so that nothing typed is lost.
  'items.create': route(z.object({ kind: z.string(), ...draft }), ({ store }, { kind, content, ...rest }) => {
    if (!CATALOGUE.has(kind) && !DATA_KINDS.includes(kind)) refuse(['kind'], `"${kind}" is not known`);
    return createItem(store, kind, { ...rest, content: content ?? templateOf(kind) });
  }),

  'items.save': route(
    z.object({ item, base: z.int().optional(), archived: z.boolean().optional(), ...draft }),
    ({ store }, input) => saveItem(store, input.item, input, input.base),
  ),

  // Describing a version reads its content, so only a page of them is described, however many are listed.
  'items.history': route(
    z.object({ item, before: z.int().optional(), limit: z.int().min(1).optional(), locale: locale.default('en') }),
    async ({ store }, input) => {
      const entries = importEntriesOf(store, input.item);
      const versions = versionsOf(store, input.item, input).map((own) => ({
        ...own,
        imported: entries.get(own.version),
      }));
      const before = (listed: Version[]): Version | undefined =>
        listed.length ? versionsOf(store, input.item, { before: listed.at(-1)?.version, limit: 1 })[0] : undefined;
      const described = versions.slice(0, DESCRIBED);
      const changes = await changesOf(store, described, before(described), input.locale);
      return {
        versions: versions.map((version, k) => ({ ...version, changes: changes.at(k) })),
        more: before(versions) !== undefined,
        runs: usersOf(store, 'item', input.item),
      };
    },
  ),

  'items.compare': route(
    z.object({ item, from: z.int(), to: z.int(), locale: locale.default('en') }),
    ({ store }, input) => {
      const [from, to] = [input.from, input.to].map((version) => getVersion(store, input.item, version));
      return differencesOf(store, from, to, input.locale);
    },
  ),

  'items.restore': route(z.object({ item, version: z.int() }), ({ store }, input) =>
    saveItem(store, input.item, {
      content: getContent(store, getVersion(store, input.item, input.version).content),
      note: `Restored from version ${input.version}`,
    }),
  ),

  'links.follow': route(z.object({ link: z.custom<Link>(isLink) }), async ({ store }, { link }) => {
    const { sources, ...followed } = await follow(store, link);
    return { ...followed, pin: pinOf(store, link) };
  }),
};
