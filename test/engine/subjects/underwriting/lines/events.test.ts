import { expect, test } from 'vitest';
import { evaluate } from '#engine/evaluate.ts';
import { Random } from '#engine/foundation/numerics/random.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { Occurrences } from '#engine/subjects/underwriting/claims/occurrences.ts';
import { drawEvents, eventTableOf } from '#engine/subjects/underwriting/lines/events.ts';
import { MIXED, under } from '#test/engine/subjects/underwriting/mixed-book.ts';
import { near, run } from '#test/support.ts';

test('each event happens at its own rate', () => {
  const [rates, years] = [[0.02, 1.5, 0, 0.3, 0.7], 20_000];
  const { table } = eventTableOf(
    rates.map((rate, k) => ({ event: `E${k}`, rate, line: 'A', loss: k + 1 })),
    ['A'],
  );
  const list = new Occurrences(years);
  drawEvents(table, new Random(1), years, [new Float64Array(years)], list);
  rates.forEach((rate, k) => {
    const count = list.amounts.subarray(0, list.rows).filter((loss) => loss === k + 1).length;
    expect(Math.abs(count - rate * years)).toBeLessThanOrEqual(4 * Math.sqrt(rate * years));
  });
});

test('lines that share an event are not independent', async () => {
  const lines = ['A', 'B'].map((name) => ({ name, premium: 100, lossRatio: 0.5, volatility: 0 }));
  const events = [
    { event: 'E', rate: 2, line: 'A', loss: 10, sd: 5 },
    { event: 'E', rate: 2, line: 'B', loss: 30, sd: 15 },
  ];
  const { gross } = await run({ kind: 'premium-risk', lines, events, simulations: 50_000 });
  near([gross.lines[0].claims.mean, gross.lines[0].claims.sd], [70, Math.sqrt(2 * 125)]);
  near(gross.total.claims.sd, Math.sqrt(2 * (40 ** 2 + 20 ** 2)), 0.02);
});

test.each([
  [{ event: 'Hail', rate: 0.7, line: 'A', loss: 1 }, /events\[4\].rate.*0.8/],
  [{ event: 'Quake', rate: 0.1, line: 'D', loss: 1 }, /events\[4\].line.*no line "D"/],
  [{ event: 'Quake', rate: 250, line: 'A', loss: 1 }, /events: .*return periods/],
])('%j is refused', (row, message) =>
  expect(run(under([], { events: [...MIXED.events, row] }))).rejects.toThrow(message),
);

test('a long table stays out of the result and the exhibits', async () => {
  const events = Array.from({ length: 10_000 }, (_, k) => ({ event: `E${k}`, rate: 1e-4, line: 'A', loss: k }));
  const { result, presentation } = await evaluate(
    under([{ type: 'per-event', retention: 5000, loading: 0.2 }], { events }),
    singleThread,
  );
  expect(JSON.stringify([result, presentation]).length).toBeLessThan(80_000);
  expect(JSON.stringify(presentation.inputs)).toContain('The first 100 of 10,000 rows');
});
