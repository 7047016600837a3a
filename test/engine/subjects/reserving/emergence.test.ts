import fc from 'fast-check';
import { expect, test } from 'vitest';

import { near, total } from '#test/support.ts';
import { reserve } from './reserve.ts';

const borrowed = (factors, more) =>
  reserve([[1, 1, 1, 1], [1, 1, 1], [1, 1], [100]], { development: { pattern: { factors } }, ...more });

test('Chain-Ladder’s own reserve keeps its recoveries', async () => {
  near((await borrowed([1.2, 1.25, 0.68])).book.origins[3].payments, [20, 30, -48]);
});

test('another reserve follows only the rises of a pattern that nets to nothing', async () => {
  const result = await borrowed([1.2, 1.25, 0.68], {
    premium: [1, 1, 1, 200],
    method: { name: 'expected-loss-ratio', lossRatio: 1 },
  });
  near(result.book.origins[3].payments, [40, 60, 0]);
});

test('under any pattern, what has been paid of another method’s reserve stays within a tenth of it', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.integer({ min: 70, max: 140 }), { minLength: 3, maxLength: 3 }),
      async (hundredths) => {
        const result = await borrowed(
          hundredths.map((h) => h / 100),
          { premium: [1, 1, 1, 1100], method: { name: 'expected-loss-ratio', lossRatio: 1 } },
        );
        const { payments } = result.book.origins[3];
        near(total(payments), 1000);
        payments.forEach((_, k) =>
          expect(Math.abs(total(payments.slice(0, k + 1)) - 500)).toBeLessThanOrEqual(600.001),
        );
      },
    ),
  ));
