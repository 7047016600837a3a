import { test } from 'vitest';
import { book, lognormal } from '#test/engine/subjects/underwriting/book.ts';
import { near, run, total } from '#test/support.ts';

test('equal lines have the sum of their capital when comonotonic, and allocations add up', async () => {
  const [line] = book({}).lines;
  const { gross } = await run({
    ...book({}),
    lines: [line, { ...line, name: 'B' }],
    dependence: { copula: 'comonotonic' },
  });
  near(gross.total.scr[0], 2 * gross.lines[0].scr[0]);
  near(total(gross.lines.map(({ allocatedTvar }) => allocatedTvar[0])), gross.total.tvar[0]);
});

test('the stated sampling error is the spread between seeds', async () => {
  const runs = await Promise.all(
    Array.from({ length: 60 }, (_, seed) => run(book({ severity: lognormal(1000, 1) }, { seed, simulations: 20_000 }))),
  );
  for (const [figure, error] of [
    ['scr', 'scrError'],
    ['tvar', 'tvarError'],
  ]) {
    const values = runs.map(({ gross }) => gross.total[figure][0]);
    const spread = Math.sqrt(total(values.map((value) => (value - total(values) / 60) ** 2)) / 59);
    near(total(runs.map(({ gross }) => gross.total[error][0])) / 60, spread, 0.25);
  }
});
