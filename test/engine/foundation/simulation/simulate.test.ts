import { expect, test } from 'vitest';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { Sample } from '#engine/foundation/simulation/sample.ts';
import { simulate, sumInto } from '#engine/foundation/simulation/simulate.ts';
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
  const { quantiles, tailMeans } = Sample.distributionsInTurn([0.99])(sample);
  expect(quantiles).toEqual([all[9899]]);
  near(tailMeans[0], total(all.slice(-100)) / 100);
});

test('a job too large for memory is refused before it starts', async () => {
  await expect(
    run({ ...(await example('omega-strategies')), levels: [0.5], simulations: 100_000_000 }),
  ).rejects.toThrow(/simulations: .*GB of memory/);
});

const lines = Array.from({ length: 100 }, (_, l) => ({ name: `${l}`, premium: 100, lossRatio: 0.6, volatility: 0.1 }));
const portfolio = { kind: 'premium-risk', lines };

test.each([
  [
    'frequent events that hit every line',
    { ...portfolio, events: lines.map(({ name }) => ({ event: 'Storm', rate: 199, line: name, loss: 0.01 })) },
    /^simulations: .*GB of memory.*fewer lines, events/,
  ],
  [
    'many lines over many years',
    { kind: 'risk-reserve', portfolio, years: 50, initialCapitalRatio: 0.3 },
    /^years: .*GB of memory/,
  ],
])('the working arrays count too: %s', async (_, document, refusal) => {
  await expect(run(document)).rejects.toThrow(refusal);
});

test('only as many threads draw as there is memory for', async () => {
  const threadsAt = async (bytes: number): Promise<number> => {
    let threads = 0;
    const model = { name: '', held: () => bytes / 8 / 100, prepare: () => () => [new Float64Array(100)] };
    await simulate(
      { model, parameters: {}, series: [{}], simulations: 100, seed: 1, chunkSize: 100 },
      { ...singleThread, tally: async (plan) => ((threads = plan.threads), []) },
    );
    return threads;
  };
  expect([await threadsAt(1.5e9), await threadsAt(0.6e9)]).toEqual([1, 3]);
});

test.each([1, 2, 3, 4, 5, 6])('the sum of %d arrays replaces what was there, up to the size', (count) => {
  const into = Float64Array.of(7, 7, 7);
  sumInto(
    into,
    Array.from({ length: count }, (_, k) => Float64Array.of(2 ** k, k + 1, 1)),
    2,
  );
  expect([...into]).toEqual([2 ** count - 1, (count * (count + 1)) / 2, 7]);
});
