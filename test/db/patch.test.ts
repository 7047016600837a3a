import fc from 'fast-check';
import { expect, test } from 'vitest';
import { patchBetween, patched } from '#db/patch.ts';
import { square } from './support.ts';

test('a patch gives the text back, whatever was moved, repeated or cut', () => {
  const pieces = fc.array(fc.string({ unit: fc.constantFrom('0', ',', '😀', '😁', 'é'), maxLength: 60, size: 'max' }), {
    minLength: 6,
  });
  const order = fc.array(fc.nat(5));
  fc.assert(
    fc.property(pieces, order, order, (parts, first, second) => {
      const [base, text] = [first, second].map((own) => own.map((k) => parts[k]).join(''));
      expect(patched(base, JSON.parse(JSON.stringify(patchBetween(base, text))))).toBe(text);
    }),
  );
});

test('a new diagonal, which touches every row, makes a small patch', () => {
  const [base, text] = [119, 120].map((size) => JSON.stringify(square(size)));
  expect(JSON.stringify(patchBetween(base, text)).length).toBeLessThan(text.length / 15);
});
