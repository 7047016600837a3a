import { copyFileSync, linkSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { filled } from '#test/db/support.ts';
import { ballast, scratch } from '#test/support.ts';

const { path } = await filled();
const write = (words, out) => ballast([...words, '--out', out, '--workspace', path]);
const refusal = (text) => ({ status: 2, stderr: expect.stringMatching(text) });

test.each([
  ['a copy with another ending', copyFileSync],
  ['a hard link', linkSync],
  ...(process.platform === 'win32' ? [] : [['a symbolic link', symlinkSync]]),
])('no command writes over a workspace that is %s', (_, make) => {
  const out = scratch('book.html');
  make(path, out);
  for (const words of [['report', '1'], ['export', '1'], ['backup']])
    expect(write(words, out)).toMatchObject(refusal(/is a workspace/));
  expect(readFileSync(out).equals(readFileSync(path))).toBe(true);
});

test('a backup replaces no file, while an export replaces an ordinary one', () => {
  const out = scratch('notes.txt', 'Notes');
  expect(write(['backup'], out)).toMatchObject(refusal(/exists already/));
  expect(readFileSync(out, 'utf8')).toBe('Notes');
  expect(write(['export', '1'], out).status).toBe(0);
  expect(write(['backup'], `${out}.copy`).status).toBe(0);
});

test('a folder, or a place that is none, is refused in plain words', () => {
  for (const out of [dirname(path), `${dirname(path)}/new/`])
    expect(write(['backup'], out)).toMatchObject(refusal(/names a folder/));
  expect(write(['backup'], `${path}/copy`)).toMatchObject(refusal(/There is no folder/));
  expect(write(['export', '1'], '')).toMatchObject(refusal(/Give the file/));
});
