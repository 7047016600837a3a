import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { headOf, recentEntries } from '#db/log.ts';
import { HEAD_PATTERN, HEAD_RULE } from '#db/verify.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { fileFault } from '#main/foundation/file-faults.ts';
import { ENGINE_VERSION, readSettings, updateSettings } from '#main/foundation/installation.ts';
import { exampleWorkspace } from '#main/services/examples/workspace.ts';
import { route } from './route.ts';

const EXTENSION = '.ballast';
const place = z.object({ folder: z.string().min(1), name: z.string().trim().min(1) });
const pathOf = ({ folder, name }: z.infer<typeof place>): string =>
  resolve(folder, name.endsWith(EXTENSION) ? name : name + EXTENSION);

/** A file input gives no path, so in a browser workspaces are chosen from this listing. */
function listFolder(given: string): { folder: string; entries: { name: string; path: string; isFolder: boolean }[] } {
  const folder = resolve(given);
  try {
    const entries = readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.'))
      .map((entry) => {
        const path = join(folder, entry.name);
        return {
          name: entry.name,
          path,
          isFolder: entry.isDirectory() || (entry.isSymbolicLink() && existsSync(path) && statSync(path).isDirectory()),
        };
      })
      .filter(({ name, isFolder }) => isFolder || /\.(ballast|backup)$/.test(name))
      .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name));
    return {
      folder,
      entries:
        dirname(folder) === folder ? entries : [{ name: '..', path: dirname(folder), isFolder: true }, ...entries],
    };
  } catch (error) {
    return refuse([], `The folder cannot be read: ${fileFault(error, 'folder')}.`);
  }
}

export const workspaceRoutes = {
  'workspace.state': route(z.object({}), ({ store, notice, isFirstStart, locale }) => ({
    locale,
    isFirstStart,
    path: store.path,
    name: basename(store.path, EXTENSION),
    user: store.user,
    head: headOf(store),
    engine: ENGINE_VERSION,
    theme: readSettings().theme,
    notice,
  })),

  'workspace.theme': route(z.object({ theme: z.enum(['light', 'dark']).optional() }), (_, { theme }) =>
    updateSettings({ theme }),
  ),

  'workspace.log': route(z.object({}), ({ store }) => ({
    entries: recentEntries(store, 200),
    recent: readSettings().recent.filter((path) => path !== store.path),
  })),

  'workspace.folder': route(z.object({ folder: z.string().optional() }), ({ store }, { folder }) =>
    listFolder(folder ?? dirname(store.path)),
  ),

  'workspace.open': route(z.object({ path: z.string().optional() }), async (workbench, { path }) =>
    workbench.switchTo(path ?? (await exampleWorkspace((document) => workbench.pool.run('evaluate', document))), false),
  ),

  'workspace.create': route(place, (workbench, input) => workbench.switchTo(pathOf(input), true)),

  'workspace.backUp': route(place, async ({ store }, input) => {
    const path = pathOf(input);
    await store.backUp(path);
    return path;
  }),

  'workspace.verify': route(
    z.object({ head: z.string().regex(HEAD_PATTERN, HEAD_RULE).optional() }),
    ({ store, pool }, { head }) => pool.run('verify', { path: store.path, head }),
  ),
};
