import { expect, test } from 'vitest';
import { Random } from '#engine/foundation/numerics/random.ts';
import { mixingOf } from '#engine/subjects/reserving/ranges/bayesian/convergence.ts';
import { near } from '#test/support.ts';

/** Four stationary autoregressions of variance 1, each moved by `shift`. */
const chains = (phi, length, shift: (chain: number, position: number) => number = () => 0) =>
  [0, 1, 2, 3].map((chain) => {
    const random = new Random(3, chain);
    let value = random.normal();
    return Float64Array.from(
      { length },
      (_, i) => (value = phi * value + Math.sqrt(1 - phi ** 2) * random.normal()) + shift(chain, i / length),
    );
  });

test.each([
  [0, 10_000],
  [0.5, 20_000],
  [0.9, 50_000],
  [0.99, 200_000],
])('an autoregression of %s has an effective share of (1 − φ) / (1 + φ)', (phi, length) => {
  const { effectiveSample, rHat } = mixingOf(chains(phi, length));
  near(effectiveSample, (4 * length * (1 - phi)) / (1 + phi), 0.1);
  near(rHat, 1, 0.003);
});

test('R-hat sees chains that lie apart, and chains that all move halfway', () => {
  // Eight halves with means of ±1 have a variance of 8/7 between them.
  for (const shift of [(chain) => (chain < 2 ? 1 : -1), (_, position) => (position < 0.5 ? 1 : -1)]) {
    const { effectiveSample, rHat } = mixingOf(chains(0, 10_000, shift));
    near(rHat, Math.sqrt(1 + 8 / 7), 0.01);
    expect(effectiveSample).toBeLessThan(20);
  }
});
