import { expect, test } from 'vitest';
import { formula } from './calculate.ts';

test('S.19.01 shows payments by development year', async () => {
  const { claimsPaid } = await formula({ claimsTriangle: { values: [[10, 25], [7]] } });
  expect(claimsPaid).toMatchObject([
    { row: 'R0240', payments: [10, 15], currentYear: 15, cumulative: 25 },
    { row: 'R0250', payments: [7] },
  ]);
});
