import { describe, expect, test } from 'vitest';
import { importFile } from '#main/foundation/import/import.ts';
import { run, scratch } from '#test/support.ts';

const one = async (content, options = {}) =>
  (await importFile(scratch('table.csv', content), { as: 'triangle' }, options)).triangles[0].triangle;
const VALUES = [[100, 150, 160], [110, 170], [120]];
const wide = (ages, origins) =>
  [['AY', ...ages], ...VALUES.map((row, i) => [origins[i], ...row])].map((row) => row.join(';')).join('\n');
const YEARS = [2021, 2022, 2023];

describe('labels', () => {
  test.each([
    [['N', 'N+1', 'N+2'], YEARS, '2021-01', 'year'],
    [['At end of accident year', 'One year later', '2 years later'], YEARS, '2021-01', 'year'],
    [[12, 24, 36], ['2021 & prior', 2022, '2023 YTD'], '2021-01', 'year'],
    [[12, 24, 36], [98, 99, '00'], undefined, 'year'],
    [[1, 2, 3], [20233, 20234, 20241], '2023-07', 'quarter'],
    [[3, 6, 9], ['2023-3', '2023-4', '2024-1'], '2023-07', 'quarter'],
    [[1, 2, 3], ['2023.11', '2023.12', '2024.01'], '2023-11', 'month'],
  ])('ages %j and origins %j', async (ages, origins, firstPeriod, originGrain) => {
    expect(await one(wide(ages, origins))).toMatchObject({ values: VALUES, firstPeriod, originGrain });
  });

  test('a spoilt last origin and an unreadable amount are refused at their cells', async () => {
    await expect(one(wide([12, 24, 36], [2021, 2022, '2023 (est)']))).rejects.toThrow(/row 4, column A/);
    await expect(one('AY,12,24\n2022,100 CR,150 CR\n2023,110 CR')).rejects.toThrow(/row 2, column B/);
  });
});

describe('future cells', () => {
  test('a calendar column of zeros is the future, and XXX is blank', async () => {
    const text = 'AY,2021,2022,2023,2024\n2021,100,150,160,0\n2022,XXX,110,170,0\n2023,XXX,XXX,120,0';
    expect(await one(text)).toMatchObject({ values: VALUES, valuationDate: '2023-12-31' });
  });

  test('amounts carried past the diagonal are pointed out', async () => {
    const values = VALUES.map((row) => [0, 1, 2].map((age) => row[age] ?? row.at(-1)));
    expect((await run({ kind: 'reserve', triangle: { values } })).warnings.join()).toMatch(/repeats one amount/);
  });
});

describe('loss runs', () => {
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

  test('the report date is not taken for the payment date', async () => {
    const table = (heading) => `Claim,Loss date,Report date,${heading},Amount\nA,2022-03-17,2022-04-20,2023-02-15,10`;
    expect((await one(table('Txn date'))).values).toEqual([[0, 10], [0]]);
    await expect(one(table('Closed'))).rejects.toThrow(/"columns.development"/);
  });

  test('adding currencies together is warned of', async () => {
    const text = 'Loss date,Payment date,Currency,Amount\n2022-03-17,2022-04-20,EUR,10\n2022-03-17,2022-04-21,JPY,900';
    expect((await one(text)).notes.join()).toMatch(/EUR and JPY/);
    expect((await one(text, { where: { Currency: 'EUR' } })).notes.join()).not.toMatch(/JPY/);
  });

  test.each(['17Mar2022:00:00:00', '2022. 03. 17.'])('a date written as %s', async (date) => {
    expect(await one(`Loss date;Payment date;Amount\n${date};${date};10`)).toMatchObject({
      valuationDate: '2022-03-31',
    });
  });
});
