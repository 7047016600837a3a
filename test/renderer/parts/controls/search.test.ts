import { expect, test } from 'vitest';
import { matches } from '#renderer/parts/controls/search.ts';

test('a search ignores case, accents and the kind of apostrophe', () => {
  expect(matches("DEGATS l'eau", 'Dégâts de l’eau')).toBe(true);
  expect(matches('dégâts', 'Degats')).toBe(true);
  expect(matches('degots', 'Dégâts')).toBe(false);
});
