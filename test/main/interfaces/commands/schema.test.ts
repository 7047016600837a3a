import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ballast } from '#test/support.ts';

test('the published JSON Schema is the current one', () => {
  expect(JSON.parse(readFileSync('docs/schema.json', 'utf8'))).toEqual(JSON.parse(ballast(['schema']).stdout));
});
