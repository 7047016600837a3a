import { z } from 'zod';
import { refuse } from '../documents/input-error.ts';
import { isObject } from '../documents/json.ts';
import type { Link } from '../inputs/links.ts';
import { parse } from '../inputs/parse.ts';
import { asCumulative, combine, PREMIUM_RULES } from './operations.ts';
import { type Triangle, triangleSchema } from './schema.ts';

const formulaSchema = z.strictObject({
  formula: z.enum(['sum', 'difference', 'ratio', 'cap']),
  of: z.array(triangleSchema),
  cap: z.number().optional(),
  premium: z.enum(PREMIUM_RULES).optional(),
});

/** A triangle that is worked out from others whenever it is used. */
export type Formula = Omit<z.infer<typeof formulaSchema>, 'of'> & { of: Link[] };

export const isFormula = (content: unknown): content is Formula =>
  isObject(content) && typeof content.formula === 'string' && Array.isArray(content.of);

/** An aggregate limit on each origin. Single claims can be capped only where they are known, in a loss run. */
function capped(given: Triangle, cap: number): Triangle {
  const triangle = asCumulative(given);
  const values = triangle.values.map((row) => row.map((value) => (value === null ? null : Math.min(value, cap))));
  return { ...triangle, values };
}

/** The triangle of a formula whose links have been followed. */
export function computedTriangle(given: unknown): Triangle {
  const { formula, of, cap = 0, premium } = parse(formulaSchema, given);
  if (formula === 'cap') {
    if (of.length !== 1) refuse([], 'A cap applies to one triangle.');
    return cap > 0 ? capped(of[0], cap) : refuse([], 'Give a cap above zero.');
  }
  if (of.length < 2) refuse([], 'Choose at least one other triangle.');
  const triangle = combine(formula, of, premium);
  const notes = [...new Set([triangle, ...of].flatMap((own) => own.notes ?? []))];
  return { ...triangle, notes: notes.length ? notes : undefined };
}
