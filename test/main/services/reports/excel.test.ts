import { expect, test } from 'vitest';
import { near } from '#test/support.ts';
import { NAMES, reporting, workbook } from './support.ts';

const { hostile, report } = await reporting();

test('Excel keeps names as text and figures as numbers', async () => {
  const sheet = (await workbook(await report([hostile], 'xlsx'))).getWorksheet('Reserves');
  const rows = sheet.getSheetValues().filter(Boolean);
  for (const name of NAMES) expect(rows.some((row) => row[1] === name)).toBe(true);
  near(rows.find((row) => row[1] === 'Total')[5], 14546730.1445);
});
