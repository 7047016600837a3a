import { expect, test } from 'vitest';
import { MORTGAGE, near } from '#test/support.ts';
import { specific } from './estimate.ts';

test('too short a history is refused by name', () =>
  expect(specific({ method: 'premium', premiums: [1, 2, 3, 4], losses: [1, 2, 3, 4] })).rejects.toThrow(
    /premiums: .*too short.*5 years/,
  ));

test('reserve method 2 is R ChainLadder’s one-year error over the reserve', async () => {
  near(
    (await specific({ method: 'reserve-2', triangle: { values: MORTGAGE } })).sigma,
    (0.67 * 3105043.10978) / 14546730.1445 + 0.33 * 0.172,
  );
});
