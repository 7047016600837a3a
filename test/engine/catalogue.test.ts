import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { ESLint } from 'eslint';
import { afterEach, expect, test, vi } from 'vitest';
import { CATALOGUE, loadAnalysis } from '#engine/catalogue.ts';
import { ENGINE_VERSION } from '#main/foundation/installation.ts';
import { evaluated, example, EXAMPLES } from '#test/support.ts';

const INEXACT = Object.getOwnPropertyNames(Math).filter((name) =>
  /^(exp|log|pow|hypot|cbrt|a?(sin|cos|tan))/.test(name),
);

afterEach(() => vi.restoreAllMocks());

test('every example runs without the runtime’s inexact functions, and no figure moves unless the engine’s version does', async () => {
  const documents = await Promise.all(EXAMPLES.map(example));
  expect(new Set(documents.map(({ kind }) => kind))).toEqual(new Set(CATALOGUE.keys()));
  const spies = INEXACT.map((name) => vi.spyOn(Math, name));
  const digest = createHash('sha256');
  for (const document of documents) {
    const short = (await loadAnalysis(document.kind)).schema.shape.simulations
      ? { ...document, simulations: 500 }
      : document;
    digest.update(JSON.stringify(await evaluated(short)));
  }
  expect(INEXACT.filter((_, k) => spies[k].mock.calls.length > 0)).toEqual([]);
  const recorded = JSON.parse(readFileSync('test/fixtures/engine-digests.json', 'utf8'));
  expect(digest.digest('hex'), 'see “Change a figure” in docs/architecture.md').toBe(recorded[ENGINE_VERSION]);
});

test.each(['2 ** x', '(x **= 2)', 'Math.exp(x)', '[x].map(Math.log)', "Math['sin'](x)", '({ ...Math }).pow'])(
  'the lint rule refuses %s in the engine',
  async (code) => {
    const [{ messages }] = await new ESLint().lintText(`export const f = (x: number): unknown => ${code};`, {
      filePath: 'engine/any.ts',
    });
    expect(messages.map(({ ruleId }) => ruleId)).toContain('no-restricted-syntax');
  },
);
