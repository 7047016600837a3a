import { setTimeout as delay } from 'node:timers/promises';
import { BrowserWindow, dialog, screen } from 'electron';
import type { Losses } from '#main/interfaces/api/edits.ts';
import { readSettings, updateSettings } from '#main/foundation/installation.ts';
import { closingQuestion } from './closing.ts';
import { contextMenu } from './menus.ts';

export const ORIGIN = 'ballast://app';
/** Longer than the store waits for a lock. */
const PATIENCE = 20_000;

/** Nothing here may block, since this process passes on the page's edits. */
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

export function createWindow(): BrowserWindow {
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
    minWidth: 900,
    minHeight: 500,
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
  window.webContents.on('context-menu', () => contextMenu(window).popup({ window }));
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
