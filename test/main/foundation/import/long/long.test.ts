import { expect, test } from 'vitest';
import { all, one, VALUES } from '#test/main/foundation/import/support.ts';

const rows = ['Motor', 'Home'].flatMap((line, k) =>
  VALUES.flatMap((row, i) =>
    row.map((paid, age) => `${line},${2021 + i},${age + 1},${2021 + i + age},${paid + k},${2 * paid},${500 + i}`),
  ),
);

const text = ['LOB,AY,Lag,Calendar year,Paid,Incurred,Premium', ...rows].join('\n');

test('segments and measures come in as a set in folders', async () => {
  const { triangles, reconciliation } = await all(text);
  expect(triangles.map(({ folder, name }) => `${folder}/${name}`)).toEqual([
    'Paid/Motor',
    'Paid/Home',
    'Incurred/Motor',
    'Incurred/Home',
  ]);
  expect(triangles[0].triangle).toMatchObject({ values: VALUES, premium: [500, 501, 502] });
  expect(reconciliation.used).toEqual({ count: 12, amount: 1626 });
});

test('one triangle needs its measure and segment named', async () => {
  await expect(one(text)).rejects.toThrow(/Paid and Incurred/);
  await expect(one(text, { columns: { value: 'Paid' } })).rejects.toThrow(/2 segments, by LOB.*--where/);
  await expect(one(text, { columns: { value: 'Paid' }, where: { LOB: 'Life' } })).rejects.toThrow(
    /no row has LOB = Life/,
  );
  expect(
    (await one(text, { columns: { value: 'paid' }, where: { lob: 'Motor' }, valuationDate: '2022-12-31' })).values,
  ).toEqual([[100, 150], [110]]);
});

test('duplicates are counted, added or refused', async () => {
  const head = 'Origin,Dev,Paid\n2022,1,5\n2022,2,9\n2023,1,4\n';
  expect(await one(`${head}2022,1,5`)).toMatchObject({
    values: [[5, 9], [4]],
    notes: [expect.stringMatching(/1 duplicate row/)],
  });
  expect((await one(`${head}2022,1,6`, { incremental: true })).values).toEqual([[11, 9], [4]]);
  await expect(one(`${head}2022,1,6`)).rejects.toThrow(/row 5.*duplicate of row 2/);
});

test('an unquoted separator is refused, not read as a smaller amount', () =>
  expect(one('Origin,Dev,Paid\n2022,1,5\n2022,2,1,234\n2023,1,4')).rejects.toThrow(/row 3, column D/));
