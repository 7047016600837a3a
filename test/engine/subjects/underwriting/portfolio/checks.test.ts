import { expect, test, vi } from 'vitest';
import { atScore } from '#engine/subjects/underwriting/claims/compound.ts';
import { Tables } from '#engine/subjects/underwriting/treaties/tables.ts';
import { book } from '#test/engine/subjects/underwriting/book.ts';
import { checksOf, run } from '#test/support.ts';

test('a sound table passes', async () => {
  expect((await run(book({}))).warnings).toEqual([]);
});

test.each([
  ['shifted by 1%', (total) => 1.01 * total, 'FFT mean'],
  ['too narrow', (total) => 100_000 + 0.9 * (total - 100_000), 'FFT standard deviation'],
  ['cut off', (total, table) => Math.min(total, atScore(table, 2)), 'independently drawn 99.5% quantile'],
])('a table that is %s is found, though the years are drawn from it', async (_, spoil, found) => {
  const sound = Tables.prototype.retained;
  const spoilt = vi.spyOn(Tables.prototype, 'retained').mockImplementation(function (...given) {
    const table = sound.apply(this, given);
    return table.map((total) => spoil(total, table));
  });
  const result = await run(book({})).finally(() => spoilt.mockRestore());
  expect(checksOf(result)).toContainEqual(expect.stringContaining(found));
});
