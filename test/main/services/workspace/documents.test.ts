import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDocument } from '#main/services/workspace/documents.ts';
import { ENCODERS, mortgage } from '#test/main/support.ts';
import { ballast, scratch } from '#test/support.ts';

const encoders = { ...ENCODERS, 'Windows-1252': (text) => Buffer.from(text, 'latin1') };

test.each(Object.keys(encoders))('a document in %s is read from a file and from standard input', (encoding) => {
  const document = { ...mortgage, name: 'Schäden' };
  const input = encoders[encoding](JSON.stringify(document));
  expect(readDocument(scratch('document.json', input))).toEqual(document);
  const { stdout } = spawnSync(process.execPath, ['bin/ballast.js', 'run', '-'], { input, encoding: 'utf8' });
  expect(stdout).toContain('Schäden');
});

test('valid UTF-8 that holds a replacement character is still UTF-8', () => {
  const document = { name: 'Sch\ufffdden, Prämie' };
  expect(readDocument(scratch('document.json', JSON.stringify(document)))).toEqual(document);
});

test.each(Object.keys(encoders))('an empty document in %s is refused as empty', (encoding) => {
  expect(() => readDocument(scratch('empty.json', encoders[encoding]('')))).toThrow(/is empty/);
});

test('a document that is not UTF-8 gets a note, also when it is included', () => {
  const name = scratch('name.json', Buffer.from('"\xd3\xe1\xfb\xf2\xea\xe8"', 'latin1'));
  const { status, stderr } = ballast(['run', '-', '--json'], { ...mortgage, name: { file: name } });
  expect(status).toBe(0);
  expect(stderr).toMatch(/name\.json is not valid UTF-8, and was read as Windows-1252/);
  expect(ballast(['run', '-', '--json'], { ...mortgage, name: 'Убытки' }).stderr).toBe('');
});

test('the encoding is named when such a document does not parse', () => {
  // In Shift JIS, the second byte of 表 is a backslash.
  const path = scratch('document.json', Buffer.from('{"name": "\x95\x5c"}', 'latin1'));
  expect(() => readDocument(path)).toThrow(/not valid JSON.*encoding is a likely cause/s);
  expect(() => readDocument(scratch('document.json', '{"name": }'))).toThrow(/^(?!.*encoding).*not valid JSON/s);
});

test('a deeply nested document, included file or archive is refused with its place', () => {
  const path = scratch('deep.json', `{"lines": ${'['.repeat(20_000)}${']'.repeat(20_000)}}`);
  for (const { status, stderr } of [
    ballast(['run', path]),
    ballast(['run', '-'], { ...mortgage, triangle: { file: path } }),
    ballast(['import', path, '--workspace', scratch('deep.ballast')]),
  ]) {
    expect(status).toBe(2);
    expect(stderr).toContain('deep.json is nested more than 100 levels deep, at lines[0][0]');
  }
});

test('a document too large to hold as text is refused unread', () => {
  const path = scratch('large.json', '');
  truncateSync(path, 600 * 2 ** 20);
  expect(() => readDocument(path)).toThrow(/large\.json: too large.*500 MB/);
});
