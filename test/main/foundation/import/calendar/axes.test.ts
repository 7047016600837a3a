import { expect, test } from 'vitest';
import { one, VALUES } from '#test/main/foundation/import/support.ts';

const wide = (ages, origins) =>
  [['AY', ...ages], ...VALUES.map((row, i) => [origins[i], ...row])].map((row) => row.join(';')).join('\n');

const YEARS = [2021, 2022, 2023];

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
