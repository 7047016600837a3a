import { afterAll, expect, test, vi } from 'vitest';
import { compute } from '#engine/evaluate.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { Tables } from '#engine/subjects/underwriting/treaties/tables.ts';
import { book } from '#test/engine/subjects/underwriting/book.ts';

const table = vi.spyOn(Tables.prototype, 'table');
afterAll(() => table.mockRestore());

const layer = (retention, more = {}) => ({
  type: 'excess-of-loss',
  line: 'A',
  retention,
  limit: 10,
  loading: 0.1,
  ...more,
});
const quota = (retention) => ({ type: 'quota-share', line: 'A', retention });
const portfolio = (...programmes) =>
  book({}, { simulations: 100, strategies: programmes.map((treaties, s) => ({ name: `S${s}`, treaties })) });

async function tablesBuilt(document, runner = singleThread) {
  table.mockClear();
  await compute(document, runner);
  return new Set(table.mock.results.map(({ value }) => value)).size;
}

test('strategies and lines with the same claims share a table', async () => {
  const document = portfolio(
    [layer(1000), quota(0.5)],
    [layer(1000), quota(0.6)],
    [layer(1000, { reinstatements: [1] })],
    [layer(1000, { reinstatements: [1, 1] })],
  );
  const lines = [...document.lines, { ...document.lines[0], name: 'B' }];
  expect(await tablesBuilt({ ...document, lines })).toBe(3);
});

test('a search, which has no self-check, builds only the gross table', async () => {
  const covers = [{ type: 'excess-of-loss', line: 'A', retentions: [1000, 2000, 3000], loading: 0.1 }];
  expect(await tablesBuilt({ kind: 'retention-search', portfolio: portfolio(), covers, simulations: 100 })).toBe(1);
});

test('each table of a large portfolio is a declared step of its progress', async () => {
  const step = vi.fn();
  const preparation = vi.fn(() => step);
  const tower = Array.from({ length: 70 }, (_, k) => layer(100 * k, { reinstatements: [] }));
  expect(await tablesBuilt(portfolio(tower, [layer(5)]), { ...singleThread, preparation })).toBe(72);
  expect(preparation.mock.calls).toEqual([[72]]);
  expect(step).toHaveBeenCalledTimes(72);
});

test('long work is announced before any of it is done', async () => {
  const towers = Array.from({ length: 6 }, (_, s) =>
    Array.from({ length: 200 }, (_, k) => layer(100 * k + s, { reinstatements: [] })),
  );
  const notice = (text) => {
    throw new Error(text);
  };
  await expect(tablesBuilt(portfolio(...towers), { ...singleThread, notice })).rejects.toThrow(
    /1,201 .* roughly \d+ s/,
  );
  expect(table).not.toHaveBeenCalled();
});
