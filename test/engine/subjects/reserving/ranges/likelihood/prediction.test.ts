import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '#engine/foundation/documents/input-error.ts';
import { near, run, total } from '../../../../../support.ts';

const MODELS = [
  'clark-loglogistic',
  'clark-weibull',
  'clark-cape-cod-loglogistic',
  'clark-cape-cod-weibull',
  'poisson-glm',
  'gamma-glm',
];

/** Increments that die away, with zeros and recoveries. */
const rough = fc
  .array(
    fc.array(
      fc.oneof(
        { arbitrary: fc.integer({ min: 30, max: 100 }), weight: 8 },
        { arbitrary: fc.constantFrom(0, -7), weight: 1 },
      ),
      { minLength: 6, maxLength: 6 },
    ),
    { minLength: 6, maxLength: 6 },
  )
  .map((square) => square.map((row, i) => row.slice(0, 6 - i).map((amount, age) => amount / 2 ** age)));

describe.each(MODELS)('%s', (model) => {
  const inUnit = (values, unit) =>
    run({
      kind: 'reserve-range',
      model,
      triangle: { values: values.map((row) => row.map((amount) => amount * unit)), incremental: true },
      premium: values.map(() => 200 * unit),
    }).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      expect(error.issues[0].path).toEqual(['triangle']);
    });

  it('adds up and scales with the unit, or refuses in every unit', async () => {
    let answered = 0;
    await fc.assert(
      fc.asyncProperty(rough, fc.constantFrom(1e-3, 1e9), async (values, unit) => {
        const [one, other] = [await inUnit(values, 1), await inUnit(values, unit)];
        expect(Boolean(other)).toBe(Boolean(one));
        if (!one) return;
        answered++;
        near([other.total.mean / unit, other.total.sd / unit], [one.total.mean, one.total.sd], 1e-6);
        near(total(one.annualCashFlows), one.total.mean);
        near(total(one.origins.map(({ mean }) => mean)), one.total.mean);
        expect(one.total.sd).toBeLessThanOrEqual(total(one.origins.map(({ sd }) => sd)) + 1e-9);
      }),
      { seed: 2, numRuns: 15 },
    );
    expect(answered).toBeGreaterThan(10);
  });
});
