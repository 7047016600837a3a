import { resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import {
  app,
  BrowserWindow,
  dialog,
  Menu,
  type MenuItemConstructorOptions,
  protocol,
  screen,
  session,
  shell,
} from 'electron';
import { messageOf } from '#engine/foundation/documents/input-error.ts';
import { installed, readSettings, updateSettings } from '#main/foundation/installation.ts';
import type { Losses } from '#main/interfaces/api/edits.ts';
import { createHandler } from '#main/interfaces/api/handler.ts';
import { Workbench } from '#main/interfaces/api/workbench.ts';
import { closingQuestion } from './closing.ts';

const ORIGIN = 'ballast://app';
/** Longer than the store waits for a lock. */
const PATIENCE = 20_000;

const workspaceIn = (argv: string[], folder: string): string | undefined => {
  const given =
    argv.find((argument) => argument.startsWith('--workspace='))?.slice('--workspace='.length) ??
    argv.find((argument) => /\.ballast$/i.test(argument));
  return given && resolve(folder, given);
};

/** Nothing here may block, since this process is the one that stores the page's edits. */
async function closeOnceSaved(window: BrowserWindow): Promise<void> {
  const answer: Promise<Losses> = window.webContents.executeJavaScript('storeBeforeClosing()');
  const question = closingQuestion(await Promise.race([answer.catch(() => undefined), delay(PATIENCE, undefined)]));
  if (window.isDestroyed()) return;
  if (question) {
    const options = { ...question, buttons: ['Stay', 'Close anyway'], defaultId: 0, cancelId: 0 };
    if ((await dialog.showMessageBox(window, { type: 'warning', ...options })).response !== 1) return;
  }
  window.destroy();
}

function createWindow(): BrowserWindow {
  const saved = readSettings().window;
  // The screen that it was last on may be gone.
  const area = saved && screen.getDisplayMatching(saved).workArea;
  const visible =
    saved &&
    area &&
    saved.x < area.x + area.width &&
    saved.x + saved.width > area.x &&
    saved.y >= area.y &&
    saved.y < area.y + area.height;
  const window = new BrowserWindow({
    ...(visible ? { x: saved.x, y: saved.y, width: saved.width, height: saved.height } : { width: 1366, height: 768 }),
    minWidth: 1000,
    minHeight: 600,
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  if (saved?.maximised) window.maximize();
  window.on('close', () =>
    updateSettings({ window: { ...window.getNormalBounds(), maximised: window.isMaximized() } }),
  );
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => {
    if (!event.url.startsWith(`${ORIGIN}/`)) event.preventDefault();
  });
  window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (isEditable || selectionText)
      Menu.buildFromTemplate([{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }]).popup();
  });
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    dialog.showErrorBox(
      'The window stopped',
      `The reason given is "${reason}". All that was saved is in the workspace.`,
    );
    window.reload();
  });
  let isClosing = false;
  // Unlike a browser, Electron shows nothing when a page objects to closing. The objection stands until this is done.
  window.webContents.on('will-prevent-unload', () => {
    if (isClosing) return;
    isClosing = true;
    void closeOnceSaved(window).finally(() => (isClosing = false));
  });
  return window;
}

function menu(show: (route: string) => void, showOver: (what: 'help' | 'finder') => void): Menu {
  const item = (label: string, route: string, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => show(route),
  });
  return Menu.buildFromTemplate([
    ...(process.platform === 'darwin' ? [{ role: 'appMenu' as const }] : []),
    {
      label: '&File',
      submenu: [
        item('New Workspace…', 'workspace/new'),
        item('Open Workspace…', 'workspace/open', 'CmdOrCtrl+O'),
        item('Back Up…', 'workspace/backup'),
        { type: 'separator' },
        item('Import Data…', 'import', 'CmdOrCtrl+I'),
        item('New Analysis…', 'new', 'CmdOrCtrl+N'),
        item('History', 'history'),
        { label: 'Find…', accelerator: 'CmdOrCtrl+K', click: () => showOver('finder') },
        { type: 'separator' },
        { role: process.platform === 'darwin' ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [{ role: 'resetZoom' }, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'togglefullscreen' }],
    },
    { role: 'windowMenu' },
    {
      role: 'help',
      submenu: [
        { label: 'Manual', accelerator: 'F1', click: () => showOver('help') },
        {
          label: 'Third-Party Notices',
          click: () => void shell.openPath(installed('dist', 'THIRD-PARTY-NOTICES.txt')),
        },
        { role: 'about' },
      ],
    },
  ]);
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
      const opening = Workbench.start(requested);
      protocol.handle('ballast', createHandler(opening));
      // Copying a table is the only thing that needs a permission.
      session.defaultSession.setPermissionRequestHandler((_contents, permission, decide) =>
        decide(permission === 'clipboard-sanitized-write'),
      );
      session.defaultSession.setPermissionCheckHandler(
        (_contents, permission) => permission === 'clipboard-sanitized-write',
      );
      session.defaultSession.setSpellCheckerEnabled(false);
      const window = createWindow();
      const show = (route: string): void =>
        void window.webContents.executeJavaScript(`location.hash = ${JSON.stringify(`#/${route}`)}`);
      Menu.setApplicationMenu(
        menu(show, (what) => void window.webContents.executeJavaScript(`globalThis.showOver?.('${what}')`)),
      );
      open = (path) => {
        if (window.isMinimized()) window.restore();
        window.focus();
        // The page does the switch, so that it can save its edits first.
        if (path) show(`workspace/open/${encodeURIComponent(path)}`);
      };
      app.once('will-quit', (event) => {
        event.preventDefault();
        void opening.then((workbench) => workbench.close()).finally(() => app.exit());
      });
      await Promise.all([window.loadURL(`${ORIGIN}/`), opening]);
    })
    .catch((error: unknown) => {
      dialog.showErrorBox('Ballast cannot start', messageOf(error));
      app.exit(1);
    });
}

if (app.requestSingleInstanceLock()) start();
else app.quit();
