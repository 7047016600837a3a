import { expect, test } from 'vitest';
import { one, workbook } from '#test/main/foundation/import/support.ts';

test.each([
  [false, 44_926],
  [true, 43_464],
])('dates, stored formulas and numbers as text (1904: %s)', async (date1904, serial) => {
  const date = (days) => ({ t: 'n', v: serial + days, z: 'dd/mm/yyyy' });
  const rows = [
    ['Year end', 12, 24],
    [date(0), '100', { t: 'n', v: 150, f: 'B2*1.5' }],
    [date(365), 120, { t: 'e', v: 42 }],
  ];
  expect(await one(workbook({ Notes: [['Read me']], Paid: rows }, date1904))).toMatchObject({
    values: [[100, 150], [120]],
    valuationDate: '2023-12-31',
  });
});

test('two sheets of data are asked about, and an error cell is named', async () => {
  const book = workbook({
    Paid: [
      ['AY', 1, 2],
      [2022, 1, 2],
      [2023, 3],
    ],
    Incurred: [
      ['AY', 1, 2],
      [2022, 4, { t: 'e', v: 7 }],
      [2023, 6],
    ],
  });
  await expect(one(book)).rejects.toThrow(/"sheet".*"Paid", "Incurred"/);
  await expect(one(book, { sheet: 'Incurred' })).rejects.toThrow('sheet "Incurred", row 2, column C: "#DIV/0!"');
});
