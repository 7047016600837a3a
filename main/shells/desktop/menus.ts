import { type BrowserWindow, Menu, type MenuItemConstructorOptions as Entry, shell } from 'electron';
import { installed } from '#main/foundation/installation.ts';

/** Calls a function that the page has put on its global object, if it has loaded. */
function inPage(window: BrowserWindow, name: string, argument: string): void {
  void window.webContents.executeJavaScript(`globalThis.${name}?.(${JSON.stringify(argument)})`);
}

export function show(window: BrowserWindow, route: string): void {
  void window.webContents.executeJavaScript(`location.hash = ${JSON.stringify(`#/${route}`)}`);
}

/** Electron's own Undo and Select All reach only text, so the page is told. The clipboard's roles raise events that a grid hears. */
function editEntries(window: BrowserWindow): Entry[] {
  const command = (label: string, name: string, accelerator: string): Entry => ({
    label,
    accelerator,
    click: () => inPage(window, 'editCommand', name),
  });
  return [
    command('Undo', 'undo', 'CmdOrCtrl+Z'),
    command('Redo', 'redo', 'Shift+CmdOrCtrl+Z'),
    { type: 'separator' },
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    command('Select All', 'selectAll', 'CmdOrCtrl+A'),
  ];
}

export const contextMenu = (window: BrowserWindow): Menu => Menu.buildFromTemplate(editEntries(window));

export function applicationMenu(window: BrowserWindow): Menu {
  const item = (label: string, route: string, accelerator?: string): Entry => ({
    label,
    accelerator,
    click: () => show(window, route),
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
        { label: 'Find…', accelerator: 'CmdOrCtrl+K', click: () => inPage(window, 'showOver', 'finder') },
        { type: 'separator' },
        { role: process.platform === 'darwin' ? 'close' : 'quit' },
      ],
    },
    { label: '&Edit', submenu: editEntries(window) },
    {
      label: '&View',
      submenu: [{ role: 'resetZoom' }, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'togglefullscreen' }],
    },
    { role: 'windowMenu' },
    {
      role: 'help',
      submenu: [
        { label: 'Manual', accelerator: 'F1', click: () => inPage(window, 'showOver', 'help') },
        {
          label: 'Third-Party Notices',
          click: () => void shell.openPath(installed('dist', 'THIRD-PARTY-NOTICES.txt')),
        },
        { role: 'about' },
      ],
    },
  ]);
}
