import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { renamePatiently } from '#db/rename.ts';
import manifest from '../../package.json' with { type: 'json' };

export const ENGINE_VERSION: string = manifest.version;

/** What computes here, such as "Node 24.21.0, V8 13.6, linux x64". */
export function runtimeName({ versions, platform, arch } = process): string {
  const host = versions.electron ? `Electron ${versions.electron}` : `Node ${versions.node}`;
  return `${host}, V8 ${versions.v8.split('.', 2).join('.')}, ${platform} ${arch}`;
}

// This file is two folders below the root, both as source and once bundled.
const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A file that ships with the product. In a desktop package they are unpacked, since workers cannot start from the archive. */
export function installed(...parts: string[]): string {
  return join(ROOT.replace(/app\.asar(?=[\\/]|$)/, 'app.asar.unpacked'), ...parts);
}

export function currentUser(): string {
  try {
    return process.env.BALLAST_USER || userInfo().username;
  } catch {
    // A container's user may have no entry in the password file.
    return `user ${process.getuid?.()}`;
  }
}

/** Where settings and the example workspace live. */
export function homeFolder(): string {
  const { BALLAST_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (BALLAST_HOME) return BALLAST_HOME;
  if (process.platform === 'win32') return join(APPDATA ?? homedir(), 'Ballast');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Ballast');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'ballast');
}

export interface Settings {
  /** Workspaces, the last used first. */
  recent: string[];
  theme?: 'light' | 'dark';
  window?: { x: number; y: number; width: number; height: number; maximised: boolean };
}

/** Settings are only a convenience, so a missing or spoilt file means a fresh start. */
export function readSettings(): Settings {
  try {
    const settings = JSON.parse(readFileSync(join(homeFolder(), 'settings.json'), 'utf8')) as Settings;
    return { ...settings, recent: settings.recent.map(String) };
  } catch {
    return { recent: [] };
  }
}

export function updateSettings(change: Partial<Settings>): void {
  const path = join(homeFolder(), 'settings.json');
  try {
    mkdirSync(homeFolder(), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, JSON.stringify({ ...readSettings(), ...change }, null, 2));
    renamePatiently(`${path}.${process.pid}`, path);
  } catch (error) {
    console.error(`The settings could not be saved: ${String(error)}`);
  }
}
