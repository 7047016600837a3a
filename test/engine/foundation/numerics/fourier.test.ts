import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fourier, realInverse } from '#engine/foundation/numerics/fourier.ts';
import { near, total } from '#test/support.ts';

test('the transform is the sum that defines it, and its inverse gives the sequence back', () =>
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 32, maxLength: 32 }), (values) => {
      const spectrum = { re: Float64Array.from(values), im: new Float64Array(32) };
      fourier(spectrum);
      const byDefinition = (wave) =>
        values.map((_, k) => total(values.map((value, n) => value * wave((-2 * Math.PI * k * n) / 32))));
      near([...spectrum.re], byDefinition(Math.cos));
      near([...spectrum.im], byDefinition(Math.sin));
      expect([...realInverse(spectrum)].map((value) => Math.round(value * 1e9) / 1e9 + 0)).toEqual(values);
    }),
  ));
