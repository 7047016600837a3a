import { expect, test } from 'vitest';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { simulate } from '#engine/foundation/simulation/simulate.ts';
import { draws } from '#test/engine/foundation/draws.ts';
import { example, near, run, total } from '#test/support.ts';

test('chunked tallies give the same figures as sorting the whole sample', async () => {
  const all = [];
  const prepare = () => (stream, size) => {
    const random = stream();
    const [a, b] = [draws(size, () => random.gamma(2)), draws(size, () => Math.round(random.normal()))];
    all.push(...a.map((value, k) => value + b[k]));
    return [a.map((value, k) => value + b[k]), a, b];
  };
  const series = [{ from: 0.9, parts: [1, 2], histogram: true }, {}, {}];
  const [sample] = await simulate(
    { model: { name: '', prepare }, series, simulations: 10_000, seed: 1, chunkSize: 3000 },
    singleThread,
  );
  all.sort((a, b) => a - b);
  near(sample.mean, total(all) / 10_000);
  const central = (k) => total(all.map((value) => (value - sample.mean) ** k)) / 10_000;
  near(sample.kurtosis, central(4) / central(2) ** 2);
  expect([sample.quantile(0.9), sample.quantile(0.995)]).toEqual([all[8999], all[9949]]);
  near(sample.tailMean(0.99), total(all.slice(-100)) / 100);
  near(total(sample.contributions(0.99)), sample.tailMean(0.99));
});

test('a job too large for memory is refused before it starts', async () => {
  await expect(
    run({ ...(await example('omega-strategies')), levels: [0.5], simulations: 100_000_000 }),
  ).rejects.toThrow(/simulations: .*GB of memory/);
});
