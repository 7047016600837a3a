import { expect, test } from 'vitest';
import { checkNesting } from '#engine/foundation/documents/nesting.ts';
import { uniformCorrelation } from '#engine/foundation/numerics/correlation.ts';
import { HOLDER, valuesIn } from '#engine/foundation/documents/size.ts';
import { run } from '#test/support.ts';

test('each entry counts once, and each list or set of fields a little more', () => {
  expect(valuesIn({ a: [1, null, 'text'], b: new Int32Array(8) })).toBe(2 + 3 + 4 + 3 * HOLDER);
});

test('a document that repeats one part beyond what can be copied is refused at that field', async () => {
  const triangle = { values: Array(600).fill(Array(600).fill(1)) };
  const segments = Array(1_000_000).fill({ name: 'Same', triangle });
  await expect(run({ kind: 'reserve-batch', method: {}, segments })).rejects.toThrow(
    /^segments: too large.*30,000,000/,
  );
});

test('a text of too many values is refused before it is parsed', () => {
  expect(() => checkNesting(`[${'{},'.repeat(4_000_000)}{}]`, 'big.json')).toThrow(/too large: big.json may hold/);
});

const flat = (origins: number, ages: number) => ({ values: Array(origins).fill(Array(ages).fill(1)) });

test.each([
  [
    'segments',
    {
      kind: 'bootstrap-total',
      segments: Array.from({ length: 13 }, (_, s) => ({ name: `${s}`, triangle: flat(600, 600) })),
      correlation: uniformCorrelation(13, 0),
    },
  ],
  [
    'development.pattern.factors',
    { kind: 'reserve', triangle: flat(600, 1), development: { pattern: { factors: Array(10_000).fill(1) } } },
  ],
])('a product of sizes that would not fit is refused at %s', async (place, document) => {
  await expect(run(document)).rejects.toThrow(`${place}: this job needs about`);
});
