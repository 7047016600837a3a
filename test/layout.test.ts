import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const SUFFIX = '.test.ts';

const hasSource = (path) => ['.ts', '.tsx'].some((ending) => existsSync(path.slice(0, -SUFFIX.length) + ending));

test.each(['engine', 'db', 'main', 'renderer'])('every test file of %s is named after a source file', (root) => {
  const tests = readdirSync(join('test', root), { recursive: true }).filter((path) => path.endsWith(SUFFIX));
  expect(tests.filter((path) => !hasSource(join(root, path)))).toEqual([]);
});
