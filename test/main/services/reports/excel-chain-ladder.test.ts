import { expect, test } from 'vitest';
import { packOf } from '#main/services/reports/pack.ts';
import { MORTGAGE, near } from '#test/support.ts';
import { onPath } from '../../../../scripts/setup.js';
import { recalculated, reporting, workbook } from './support.ts';

const { hostile, report, store, stored } = await reporting();

test.skipIf(!onPath('soffice'))('LibreOffice recalculates the live Chain-Ladder to R’s and our figures', async () => {
  const development = {
    lastN: 5,
    exclude: [{ origin: 3, age: 1 }],
    select: [
      { age: 0, average: 'simple' },
      { age: 1, average: 'geometric' },
      { age: 2, average: 'regression' },
      { age: 3, factor: 1.3 },
      { age: 4, maxRatio: 1.3, floorAtOne: true },
    ],
    tail: 1.04,
  };
  const midYear = { values: MORTGAGE, firstPeriod: '2015-01', valuationDate: '2023-06-30' };
  const ids = [hostile, await stored({ triangle: midYear, development })];
  const book = await workbook(recalculated(await report(ids, 'xlsx')));
  const totals = [1, 2].map((k) => book.getWorksheet(`${k} Chain-Ladder formulas`).lastRow.getCell(5).value);
  expect(totals[0].formula).toMatch(/SUM/);
  near(
    totals.map(({ result }) => result),
    [14546730.1445, packOf(store, ids, {}).chapters[1].run.result.total.reserve],
  );
});
