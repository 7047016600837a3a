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
  await expect(
    one(`${doubtful}\nC,2023-02-14,2023-06-30,5`, { incremental: false, absentClaims: 'keep' }),
  ).rejects.toThrow(/2023-06-30/);
});

test('currencies are not added together unasked', async () => {
  const text = 'Loss date,Payment date,Currency,Amount\n2022-03-17,2022-04-20,EUR,10\n2022-03-17,2022-04-21,JPY,900';
  await expect(one(text)).rejects.toThrow(/EUR and JPY.*--where.*--one-currency/);
  expect((await one(text, { where: { Currency: 'EUR' } })).values).toEqual([[10]]);
  expect((await one(text, { oneCurrency: true })).values).toEqual([[910]]);
});

test('a claim that drops off the list keeps what was paid, and its estimate is asked about', async () => {
  const rows = SNAPSHOTS.replace('\nB,2022-05-09,2023-12-31,40', '');
  expect((await one(`Claim,Loss date,Valuation date,Paid to date\n${rows}`)).values).toEqual([[100, 150], [70]]);
  const incurred = `Claim,Loss date,Valuation date,Incurred to date\n${rows}`;
  await expect(one(incurred)).rejects.toThrow(/--absent-claims/);
  expect((await one(incurred, { absentClaims: 'zero' })).values).toEqual([[100, 110], [70]]);
});

test('a running total at each payment stands until the next', async () => {
  const text =
    'Claim,Loss date,Trans date,Cumulative paid\nA,2021-03-17,2021-05-20,10\nA,2021-03-17,2021-09-20,25\nA,2021-03-17,2023-02-14,40\nB,2022-05-09,2023-06-15,7';
  expect((await one(text, { incremental: false, valuationDate: '2023-12-31' })).values).toEqual([
    [25, 25, 40],
    [0, 7],
    [0],
  ]);
});

test('a ledger’s credits are asked about', async () => {
  const text = 'Schadentag;Buchungsdatum;Betrag;S/H\n2022-03-17;2022-04-20;100;S\n2022-03-17;2022-05-20;30;H';
  await expect(one(text)).rejects.toThrow(/--credit/);
  expect((await one(text, { credit: 'H' })).values).toEqual([[70]]);
});
