import { expect, test } from 'vitest';
import { near, run } from '#test/support.ts';

// Every claim is 100 and there are two a year, so everything follows from the Poisson probabilities.
const fixedClaims = (...treaties) =>
  run({
    kind: 'premium-risk',
    lines: [{ name: 'A', expectedClaims: 2, severity: { distribution: 'empirical', claims: [100] } }],
    strategies: [{ name: 'S', treaties: treaties.map((treaty) => ({ line: 'A', ...treaty })) }],
    simulations: 200_000,
  });

const [none, one] = [Math.exp(-2), 2 * Math.exp(-2)];

test('layers are priced by either loading, with aggregate terms too', async () => {
  const { strategies } = await fixedClaims(
    { type: 'excess-of-loss', retention: 20, limit: 30, share: 0.5, sdLoading: 0.2 },
    { type: 'excess-of-loss', retention: 50, limit: 40, reinstatements: [0], loading: 0.1 },
  );
  const [free, capped] = strategies[0].layers;
  near(
    [free.premium, free.rateOnLine, free.exhaustionProbability],
    [0.5 * (60 + 0.2 * 30 * Math.SQRT2), (60 + 6 * Math.SQRT2) / 30, 1 - none],
  );
  near(capped.premium, 1.1 * 40 * (one + 2 * (1 - none - one)), 0.002);
  near([capped.attachmentProbability, capped.exhaustionProbability], [1 - none, 1 - none - one], 0.01);
});

test('a stop loss is priced on the simulated years', async () => {
  const { strategies } = await fixedClaims({ type: 'stop-loss', retention: 100, loading: 0.5 });
  near(strategies[0].layers[0].premium, 1.5 * 100 * (1 + none), 0.01);
  near(strategies[0].profitGivenUp, 0.5 * 100 * (1 + none), 0.02);
});

test.each([
  [[{ type: 'excess-of-loss', retention: 10 }], /treaties\[0\].premium.*exactly one way/],
  [[{ type: 'excess-of-loss', retention: 10, premium: 1, reinstatements: [1] }], /unlimited layer/],
  [
    [
      { type: 'excess-of-loss', retention: 10, limit: 50, premium: 1 },
      { type: 'excess-of-loss', retention: 40, premium: 1 },
    ],
    /treaties\[1\].retention.*overlap/,
  ],
  [[{ type: 'quota-share', retention: 0.5, line: 'B' }], /no line "B"/],
  [[{ type: 'quota-share', retention: 80 }], /retention: must be at most 1/],
])('a faulty treaty is refused by name: %j', (treaties, message) =>
  expect(fixedClaims(...treaties)).rejects.toThrow(message),
);
