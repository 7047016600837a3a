import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CATALOGUE } from '#engine/catalogue.ts';
import { CORRECTIONS } from '#engine/corrections.ts';
import { isEarlier } from '#engine/foundation/replay/correction.ts';
import { ENGINE_VERSION } from '#main/foundation/installation.ts';
import { correctionsPage } from '../../scripts/corrections-page.js';

test('the page of corrections is the engine’s list', () => {
  expect(readFileSync('docs/corrections.md', 'utf8')).toBe(correctionsPage(CORRECTIONS));
});

test('each has its own id, known kinds, and an engine that exists', () => {
  expect(new Set(CORRECTIONS.map(({ id }) => id)).size).toBe(CORRECTIONS.length);
  expect(CORRECTIONS.flatMap(({ kinds }) => kinds).filter((kind) => !CATALOGUE.has(kind))).toEqual([]);
  expect(CORRECTIONS.filter(({ version }) => isEarlier(ENGINE_VERSION, version))).toEqual([]);
});
