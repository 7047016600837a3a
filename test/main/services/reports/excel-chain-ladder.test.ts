import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { packOf } from '#main/services/reports/pack.ts';
import { MORTGAGE, near, scratch } from '#test/support.ts';
import { onPath } from '../../../../scripts/setup.js';
import { reporting, workbook } from './support.ts';

const { hostile, report, store, stored } = await reporting();

test.skipIf(!onPath('soffice'))('LibreOffice recalculates the live Chain-Ladder to R’s and our figures', async () => {
  const development = {
    lastN: 5,
    exclude: [{ origin: 3, age: 1 }],
    select: [
      { age: 0, average: 'simple' },
      { age: 2, average: 'regression' },
      { age: 3, factor: 1.3 },
    ],
    tail: 1.04,
  };
  const midYear = { values: MORTGAGE, firstPeriod: '2015-01', valuationDate: '2023-06-30' };
  const ids = [hostile, await stored({ triangle: midYear, development })];
  const parts = unzipSync(await report(ids, 'xlsx'));
  // Without their stored results, the formulas have to be calculated.
  for (const name of Object.keys(parts))
    if (name.includes('worksheets/'))
      parts[name] = strToU8(strFromU8(parts[name]).replace(/<\/f><v>[^<]*<\/v>/g, '</f>'));
  const path = scratch('live.xlsx', zipSync(parts));
  const out = join(dirname(path), 'out');
  execFileSync(
    'soffice',
    [
      `-env:UserInstallation=${pathToFileURL(join(out, 'profile'))}`,
      '--headless',
      '--convert-to',
      'xlsx',
      '--outdir',
      out,
      path,
    ],
    { stdio: 'ignore' },
  );
  const book = await workbook(readFileSync(join(out, 'live.xlsx')));
  const totals = [1, 2].map((k) => book.getWorksheet(`${k} Chain-Ladder formulas`).lastRow.getCell(5).value);
  expect(totals[0].formula).toMatch(/SUM/);
  near(
    totals.map(({ result }) => result),
    [14546730.1445, packOf(store, ids, {}).chapters[1].run.result.total.reserve],
  );
});
