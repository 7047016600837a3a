import { spawnSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ballast, scratch } from '#test/support.ts';

/** The built desktop shell, under a stand-in for Electron. */
function desktop(words, env?) {
  const [standIn, shell] = ['test/main/shells/desktop/stand-in.js', 'dist/main/desktop.mjs'].map((path) =>
    JSON.stringify(pathToFileURL(resolve(path))),
  );
  const script = `import(${standIn}).then(() => import(${shell}))`;
  return spawnSync(process.execPath, ['-e', script, '--', ...words], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
}

test('under the stand-in, the shell serves its workspace from a thread, and uses the system’s dialogs and format', () => {
  const path = scratch('own.ballast');
  const { stdout, stderr, status } = desktop([path]);
  expect([stderr, status]).toEqual(['', 0]);
  const { page, state, picked, dialogs, scripts, item } = JSON.parse(stdout);
  expect(page).toContain('<title>Ballast</title>');
  expect([state.path, state.locale, item.name]).toEqual([path, 'de-CH', 'Flat']);
  expect(picked).toEqual(['/documents/Book.ballast', null]);
  expect(dialogs.map(({ title, message }) => title ?? message)).toEqual([
    'Back up',
    'Open',
    'Save Board.pdf',
    'Board.pdf was not saved.',
  ]);
  expect(scripts).toEqual(['globalThis.editCommand?.("undo")', 'globalThis.showOver?.("help")']);
  expect(ballast(['verify', '--workspace', path]).status).toBe(0);
});

test('under the stand-in, a damaged workspace is explained, and the application stays', () => {
  const examples = scratch('Examples.ballast');
  copyFileSync('test/fixtures/format-2.ballast', examples);
  const { stdout } = desktop(
    [scratch('torn.ballast', 'not a database, though it is long enough to be taken for one')],
    { BALLAST_HOME: dirname(examples) },
  );
  expect(JSON.parse(stdout).state).toMatchObject({ path: examples, notice: expect.stringContaining('torn.ballast') });
});

test('under the stand-in, the installed program is the command line too', () => {
  const { stdout, status } = desktop(['reserve', 'examples/mortgage-guarantee.csv', '--json']);
  expect([Math.round(JSON.parse(stdout).total.reserve), status]).toEqual([14_546_730, 0]);
  expect(desktop(['replay', '1', '--workspace', scratch('absent.ballast')]).status).toBe(2);
});
