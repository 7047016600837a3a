import { basename, join } from 'node:path';
import { app, type BrowserWindow, dialog, type DownloadItem } from 'electron';

const FILTERS = [{ name: 'Ballast workspace', extensions: ['ballast', 'backup'] }];

/** The system's dialog for a workspace. With a name to propose it saves, and without one it opens. Null if cancelled. */
export async function pickWorkspace(window: BrowserWindow, title: string, name?: string): Promise<string | null> {
  const documents = app.getPath('documents');
  if (name === undefined) {
    const { filePaths } = await dialog.showOpenDialog(window, {
      title,
      defaultPath: documents,
      filters: FILTERS,
      properties: ['openFile'],
    });
    return filePaths[0] ?? null;
  }
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    defaultPath: join(documents, `${basename(name) || 'Company'}.ballast`),
    filters: FILTERS,
  });
  return canceled ? null : filePath;
}

/** Without this, the dialog is titled with a blob's address, and a failure is silent. */
export function saveDownload(window: BrowserWindow, item: DownloadItem): void {
  const name = item.getFilename();
  item.setSaveDialogOptions({ title: `Save ${name}`, defaultPath: join(app.getPath('documents'), name) });
  item.once('done', (_event, state) => {
    if (state === 'interrupted')
      void dialog.showMessageBox(window, {
        type: 'error',
        message: `${name} was not saved.`,
        detail: 'It may be open in another program, or the disk may be full.',
      });
  });
}
