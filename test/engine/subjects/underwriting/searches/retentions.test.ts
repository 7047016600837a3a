import { expect, test } from 'vitest';
import { example, run, total } from '#test/support.ts';

test('the efficient frontier is exactly the combinations that none beats', async () => {
  const { candidates } = await run({ ...(await example('epsilon-retentions')), simulations: 10_000 });
  expect(candidates).toHaveLength(25);
  for (const own of candidates)
    expect(own.efficient).toBe(
      !candidates.some((other) => other !== own && other.scr <= own.scr && other.expectedResult >= own.expectedResult),
    );
  expect(total(candidates.map(({ efficient }) => Number(efficient)))).toBeGreaterThan(2);
});
