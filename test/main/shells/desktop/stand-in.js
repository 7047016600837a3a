// A STAND-IN for Electron, not Electron. It records what the built shell asks of it, and plays a user's part.
// It shows that the shell's own code works, and nothing of how Electron answers.
import { EventEmitter } from 'node:events';
import { registerHooks } from 'node:module';

registerHooks({
  resolve: (name, context, next) =>
    name === 'electron' ? { url: import.meta.url, shortCircuit: true } : next(name, context),
});

const seen = { scripts: [], dialogs: [] };
const ignored = () => undefined;
let [handler, menu] = [];

export const app = Object.assign(new EventEmitter(), {
  isPackaged: true,
  requestSingleInstanceLock: () => true,
  whenReady: async () => undefined,
  getSystemLocale: () => 'de-CH',
  getPath: (name) => `/${name}`,
  exit: (status = 0) => process.exit(status),
});
export const protocol = { registerSchemesAsPrivileged: ignored, handle: (_, own) => (handler = own) };
export const session = {
  defaultSession: Object.assign(new EventEmitter(), {
    setPermissionRequestHandler: ignored,
    setPermissionCheckHandler: ignored,
    setSpellCheckerEnabled: ignored,
  }),
};
export const Menu = { buildFromTemplate: (template) => template, setApplicationMenu: (own) => (menu = own) };
export const dialog = {
  showErrorBox: (...words) => console.error(...words),
  showMessageBox: async (_, options) => seen.dialogs.push(options),
  showSaveDialog: async (_, options) =>
    seen.dialogs.push(options) && { canceled: false, filePath: options.defaultPath },
  showOpenDialog: async (_, options) => seen.dialogs.push(options) && { canceled: true, filePaths: [] },
};
export const [screen, shell] = [{}, {}];

async function play() {
  const post = async (path, input) =>
    (await handler(new Request(`ballast://app/${path}`, { method: 'POST', body: JSON.stringify(input) }))).json();
  seen.page = await (await handler(new Request('ballast://app/'))).text();
  seen.state = await post('api/workspace.state', {});
  seen.picked = [
    await post('shell/pick', { title: 'Back up', name: 'Book' }),
    await post('shell/pick', { title: 'Open' }),
  ];
  const download = Object.assign(new EventEmitter(), {
    getFilename: () => 'Board.pdf',
    setSaveDialogOptions: (options) => seen.dialogs.push(options),
  });
  session.defaultSession.emit('will-download', {}, download);
  download.emit('done', {}, 'interrupted');
  for (const wanted of ['Undo', 'Manual'])
    menu
      .flatMap(({ submenu = [] }) => submenu)
      .find(({ label }) => label === wanted)
      .click();
  seen.item = await post('api/items.create', { kind: 'curve', name: 'Flat', content: { spotRates: [0.02] } });
  console.log(JSON.stringify(seen));
  app.emit('will-quit', { preventDefault: ignored });
}

export class BrowserWindow extends EventEmitter {
  webContents = Object.assign(new EventEmitter(), {
    setWindowOpenHandler: ignored,
    executeJavaScript: async (script) => seen.scripts.push(script),
  });
  loadURL = play;
}
