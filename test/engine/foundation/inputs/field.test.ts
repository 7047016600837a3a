import { expect, test } from 'vitest';
import { CATALOGUE, loadAnalysis } from '#engine/catalogue.ts';
import { placeOf } from '#engine/foundation/analysis/places.ts';
import { asVariant, type Field, fieldOf } from '#engine/foundation/inputs/field.ts';
import { lineSchema } from '#engine/subjects/underwriting/lines/schema.ts';

test('a variant named like a built-in property can be switched away from', () => {
  const severity = fieldOf(lineSchema).fields.severity as Field & { type: 'variants' };
  const given = { distribution: 'constructor', mean: 5, toString: 1 };
  expect(asVariant(severity, 'gamma', given)).toEqual({ distribution: 'gamma', mean: 5 });
});

test('the steps of a form hold each of its fields once', async () => {
  for (const kind of CATALOGUE.keys()) {
    const { schema, steps } = await loadAnalysis(kind);
    const shown = Object.entries(fieldOf(schema).fields).filter(
      ([, { widget, type }]) => widget !== 'hidden' && type !== 'constant',
    );
    if (steps) expect(Object.values(steps).flat().sort(), kind).toEqual(shown.map(([key]) => key).sort());
  }
});

test('a row without a name goes by the words that it starts with', async () => {
  const form = fieldOf((await loadAnalysis('catastrophe-risk')).schema);
  const document = { natural: [{ peril: 'windstorm', region: 'Germany' }, {}] };
  expect(placeOf(form, document, ['natural', 0, 'property'])).toBe(
    'Natural perils in Europe › 1. Windstorm, Germany › Property',
  );
  expect(placeOf(form, document, ['natural', 1, 'property'])).toBe('Natural perils in Europe › 2 › Property');
});
