import { expect, test } from 'vitest';
import { openClose } from '#main/services/company/opening.ts';
import { standingClose } from '#main/services/company/standing.ts';
import { madeUp } from '#test/engine/subjects/reserving/textbook/made-up.ts';
import { all } from '#test/main/foundation/import/support.ts';
import { workspace } from '#test/main/services/workspace/support.ts';
import { offered, opened, planned, triangleAt } from './support.ts';

test.each([
  ['a short last diagonal', () => 12],
  ['ages counted back from each date', (month) => month],
])('a book without noise has no surprise in any quarter, with %s', async (_, firstAge) => {
  const store = await workspace();
  let close = await opened(store, offered(triangleAt('2024-12-31'), 'Motor'));
  for (const date of ['2025-03-31', '2025-06-30', '2025-09-30', '2025-12-31']) {
    const month = Number(date.slice(5, 7));
    const triangle = triangleAt(date, firstAge(month));
    close = await opened(store, offered(triangle, 'Motor'), close);
    const { movement, total } = (await standingClose(store, close)).close;
    const paid = triangle.values.reduce((all, row) => all + row.at(-1), 0);
    expect(Math.abs(total.gross.reserve - (10_000 + (1000 * month) / 12 - paid)), date).toBeLessThan(10);
    expect(Math.abs(movement.newOrigins - 250), date).toBeLessThan(3);
    expect(Math.abs(movement.experience) + Math.abs(movement.assumptions), date).toBeLessThan(10);
    expect(movement.restated, date).toBeCloseTo(0, 6);
  }
});

test('what stands in the way is named, and a line is dropped only by choice', async () => {
  const store = await workspace();
  const first = await opened(store, offered(triangleAt('2024-12-31'), 'Motor', 'Fire and theft'));
  const obstacles = async (triangles, choices?) => (await planned(store, triangles, first, choices)).obstacles;
  const next = offered(triangleAt('2025-12-31'), 'MOTOR');
  expect(await obstacles(next)).toEqual([expect.stringContaining('Fire and theft was in the prior close')]);
  expect(await obstacles(next, { leaveOut: ['Fire and theft'] })).toEqual([]);
  expect((await obstacles(offered(triangleAt('2024-12-31'), 'Motor', 'Fire and theft')))[0]).toContain(
    'not after the prior close',
  );
  expect((await obstacles([...next, ...offered(triangleAt('2025-06-30'), 'Fire and theft')]))[0]).toContain(
    '30 Jun 2025 and 31 Dec 2025',
  );
});

const onlyDiagonal = (triangle) => ({
  ...triangle,
  values: triangle.values.map((row) => row.map((cell, age) => (age === row.length - 1 ? cell : null))),
});

test('each quarter’s diagonal alone continues an annual triangle', async () => {
  const store = await workspace();
  let close = await opened(store, offered(triangleAt('2024-12-31'), 'Motor'));
  for (const date of ['2025-03-31', '2025-06-30', '2025-12-31']) {
    close = await opened(store, offered(onlyDiagonal(triangleAt(date, Number(date.slice(5, 7)))), 'Motor'), close);
    expect((await standingClose(store, close)).input.lines[0].gross.triangle.values).toEqual(triangleAt(date).values);
  }
});

test('an open origin’s premium is asked about once, and a currency in a line’s name is its own', async () => {
  const store = await workspace();
  const triangles = offered(
    { ...triangleAt('2025-03-31'), premium: Array(11).fill(1500) },
    'Motor · EUR',
    'Marine · GBP',
  );
  expect((await planned(store, triangles)).obstacles).toEqual([expect.stringContaining('or earned to date')]);
  const plan = await planned(store, triangles, undefined, { openPremium: 'to-date' });
  expect(plan.lines.map(({ gross }) => gross.exposure)).toEqual(Array(2).fill({ premium: 'to-date' }));
  const item = openClose(store, plan, { company: { name: 'Insurer', currency: 'EUR', unit: 'units' }, note: '' });
  await expect(standingClose(store, item)).rejects.toThrow('give the rate from GBP to EUR');
});

test('closed counts are paired, and a close on Berquist-Sherman rolls without surprise', async () => {
  const store = await workspace();
  const books = [8, 9].map((size) => madeUp({ size, speedUp: 0.3, since: 5 }));
  const files = books.map(({ input: { triangle, counts, closed } }, k) =>
    Object.entries({ Paid: triangle, 'Reported count': counts.triangle, 'Closed count': closed.triangle }).map(
      ([folder, own]) => ({ name: 'Motor', folder, triangle: { ...own, valuationDate: `${2022 + k}-12-31` } }),
    ),
  );
  const plan = await planned(store, files[0]);
  plan.lines[0].gross.byMaturity = [{ youngest: 20, weights: { 'berquist-sherman-paid': 1 } }];
  const first = openClose(store, plan, { company: { name: 'Insurer', currency: 'EUR', unit: 'units' }, note: '' });
  const { movement, total } = (await standingClose(store, await opened(store, files[1], first))).close;
  expect(total.gross.ultimate).toBeCloseTo(
    books[1].truth.reduce((a, b) => a + b),
    6,
  );
  expect(Math.abs(movement.experience) + Math.abs(movement.assumptions)).toBeCloseTo(0, 6);
});

test('an unused measure is mentioned, and a diagonal’s blanks only where no history fills them', async () => {
  const read = async (...rows) =>
    (
      await all(
        ['Line,Origin,Calendar year,Paid,Fees/levies', ...rows.flatMap((row) => [`A,${row}`, `B,${row}`])].join('\n'),
      )
    ).triangles;
  const store = await workspace();
  const history = await read(
    '2022,2022,50,1',
    '2022,2023,80,2',
    '2022,2024,90,3',
    '2023,2023,60,1',
    '2023,2024,85,2',
    '2024,2024,70,1',
  );
  const diagonal = await read('2022,2025,92,3', '2023,2025,95,3', '2024,2025,99,2', '2025,2025,75,1');
  const unused = expect.stringContaining('does not use “Fees/levies”');
  expect((await planned(store, diagonal)).notes).toEqual([unused, expect.stringContaining('only the latest diagonal')]);
  expect(await planned(store, diagonal, await opened(store, history))).toMatchObject({
    notes: [unused],
    obstacles: [],
  });
});
