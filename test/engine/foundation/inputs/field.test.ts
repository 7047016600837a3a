import { expect, test } from 'vitest';
import { asVariant, type Field, fieldOf } from '#engine/foundation/inputs/field.ts';
import { lineSchema } from '#engine/subjects/underwriting/lines/schema.ts';

test('a variant named like a built-in property can be switched away from', () => {
  const severity = fieldOf(lineSchema).fields.severity as Field & { type: 'variants' };
  const given = { distribution: 'constructor', mean: 5, toString: 1 };
  expect(asVariant(severity, 'gamma', given)).toEqual({ distribution: 'gamma', mean: 5 });
});
