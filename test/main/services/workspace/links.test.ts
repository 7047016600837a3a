import { expect, test } from 'vitest';
import { resolveLinks } from '#main/services/workspace/links.ts';
import { addReview, amounts, runOf, workspace } from './support.ts';

test('a review without selections lends its defaults, but not a triangle that it lacks', async () => {
  const store = await workspace();
  const fromRun = await runOf(store, addReview(store, 'Plain', { triangle: amounts(120) }));
  const linked = (field, path) => resolveLinks(store, { kind: 'bootstrap', [field]: { fromRun, path } });
  expect((await linked('development', 'input.development')).document).toEqual({ kind: 'bootstrap', development: {} });
  await expect(linked('triangle', 'input.incurred')).rejects.toThrow('has no input.incurred');
});
