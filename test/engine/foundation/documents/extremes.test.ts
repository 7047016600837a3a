import { expect, test } from 'vitest';
import { InputError } from '#engine/foundation/documents/input-error.ts';
import { withValue } from '#engine/foundation/documents/json.ts';
import { example, run } from '#test/support.ts';

async function changed(name, path, value) {
  const document = await example(name);
  return withValue(document.simulations ? { ...document, simulations: 100 } : document, path, value);
}

test.each([
  ['omega', ['lines', 1, 'severity', 'mean'], 1e-300],
  ['omega', ['lines', 0, 'expenses', 'management', 'ratio'], 1e-300],
  ['omega-size', ['portfolio', 'lines', 0, 'severity', 'mean'], 1e-300],
  ['risk-reserve', ['line', 'severity', 'mean'], 1e-300],
  ['claims-fit', ['claims', 3], 1e-300],
  ['mortgage-review', ['development', 'tail'], 1e300],
])('%s with %j at %d is refused at that field', async (name, path, value) => {
  const error = await run(await changed(name, path, value)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.issues).toEqual([{ path, message: expect.stringContaining(value < 1 ? 'too small' : 'too large') }]);
});

test('an extreme figure that can be computed with is accepted', async () => {
  const { gross } = await run(await changed('omega', ['lines', 0, 'severity', 'limit'], 1e30));
  expect(gross.total.scr[0]).toBeGreaterThan(0);
});

test('a Pareto scale too small to divide by is refused, not integrated for ever', async () => {
  const severity = { distribution: 'pareto', shape: 2.5, scale: 1e-320, limit: 1000 };
  await expect(run(await changed('omega', ['lines', 0, 'severity'], severity))).rejects.toThrow(
    /^lines\[0\]\.severity\.scale: 1e-320 is probably too small/,
  );
});
