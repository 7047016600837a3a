import { resolve } from 'node:path';
import { app, dialog, Menu, protocol, session } from 'electron';
import { messageOf } from '#engine/foundation/documents/input-error.ts';
import { COMMANDS } from '#main/interfaces/commands/commands.ts';
import { Backend } from './desktop/backend.ts';
import { pickWorkspace, saveDownload } from './desktop/dialogs.ts';
import { applicationMenu, show } from './desktop/menus.ts';
import { createWindow, ORIGIN } from './desktop/window.ts';

const workspaceIn = (argv: string[], folder: string): string | undefined => {
  const given =
    argv.find((argument) => argument.startsWith('--workspace='))?.slice('--workspace='.length) ??
    argv.find((argument) => /\.ballast$/i.test(argument));
  return given && resolve(folder, given);
};

function fail(error: unknown): void {
  dialog.showErrorBox('Ballast cannot go on', messageOf(error));
  app.exit(1);
}

function start(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'ballast', privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  let requested = workspaceIn(process.argv, process.cwd());
  let open = (path: string | undefined): void => void (requested = path ?? requested);
  // macOS sends this before the app is ready when a workspace is double-clicked.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open(path);
  });
  app.on('second-instance', (_event, argv, folder) => open(workspaceIn(argv, folder)));
  app.on('window-all-closed', () => app.quit());

  app
    .whenReady()
    .then(async () => {
      const backend = new Backend({ path: requested, locale: app.getSystemLocale() });
      backend.ended.catch(fail);
      const window = createWindow();
      protocol.handle('ballast', async (request) => {
        if (request.url !== `${ORIGIN}/shell/pick`) return backend.handle(request);
        const { title, name } = (await request.json()) as { title: string; name?: string };
        return Response.json(await pickWorkspace(window, title, name));
      });
      // Copying a table is the only thing that needs a permission.
      session.defaultSession.setPermissionRequestHandler((_contents, permission, decide) =>
        decide(permission === 'clipboard-sanitized-write'),
      );
      session.defaultSession.setPermissionCheckHandler(
        (_contents, permission) => permission === 'clipboard-sanitized-write',
      );
      session.defaultSession.setSpellCheckerEnabled(false);
      session.defaultSession.on('will-download', (_event, item) => saveDownload(window, item));
      Menu.setApplicationMenu(applicationMenu(window));
      open = (path) => {
        if (window.isMinimized()) window.restore();
        window.focus();
        // The page does the switch, so that it can save its edits first.
        if (path) show(window, `workspace/open/${encodeURIComponent(path)}`);
      };
      app.once('will-quit', (event) => {
        event.preventDefault();
        void backend.close().finally(() => app.exit());
      });
      await window.loadURL(`${ORIGIN}/`);
    })
    .catch(fail);
}

// Unpackaged, Electron's first argument is the application's folder.
const words = process.argv.slice(app.isPackaged ? 1 : 2).filter((word) => word !== '--no-sandbox');
const isCommand = (word = ''): boolean =>
  /^(help|--help|-h|--version)$/.test(word) || (word !== '' && Object.hasOwn(COMMANDS, word));

if (isCommand(words[0]))
  void import('./command-line.ts')
    .then(({ main }) => main(words))
    // Leaving at once would cut off what a pipe has not yet taken.
    .then((status) => process.stdout.write('', () => app.exit(status)));
else if (app.requestSingleInstanceLock()) start();
else app.quit();
