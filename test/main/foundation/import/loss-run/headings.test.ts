import { expect, test } from 'vitest';
import { one } from '#test/main/foundation/import/support.ts';

const SNAPSHOTS =
  'A,2022-03-17,2022-12-31,60\nB,2022-05-09,2022-12-31,40\nA,2022-03-17,2023-12-31,110\nB,2022-05-09,2023-12-31,40\nC,2023-02-14,2023-12-31,70';

test('running totals by claim are not added up as movements', async () => {
  const totals = { values: [[100, 150], [70]], incremental: false };
  expect(await one(`Claim,Loss date,Valuation date,Paid to date\n${SNAPSHOTS}`)).toMatchObject(totals);
  const doubtful = `Claim,Loss date,Valuation date,Incurred\n${SNAPSHOTS}`;
  await expect(one(doubtful)).rejects.toThrow(/"incremental"/);
  expect(await one(doubtful, { incremental: false })).toMatchObject(totals);
  await expect(one(`${doubtful}\nC,2023-02-14,2023-06-30,5`, { incremental: false })).rejects.toThrow(/2023-06-30/);
});

test('adding currencies together is warned of', async () => {
  const text = 'Loss date,Payment date,Currency,Amount\n2022-03-17,2022-04-20,EUR,10\n2022-03-17,2022-04-21,JPY,900';
  expect((await one(text)).notes.join()).toMatch(/EUR and JPY/);
  expect((await one(text, { where: { Currency: 'EUR' } })).notes.join()).not.toMatch(/JPY/);
});
