import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { readDocument } from '#main/services/workspace/documents.ts';
import { ENCODERS, mortgage } from '#test/main/support.ts';
import { scratch } from '#test/support.ts';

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
