import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ExcelJS from 'exceljs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { Store } from '#db/store.ts';
import { reportOf } from '#main/services/reports/presets.ts';
import { writeReport } from '#main/services/reports/write.ts';
import { storeRun } from '#main/services/workspace/history.ts';
import { evaluated, MORTGAGE, scratch } from '#test/support.ts';

export const NAMES = [
  '<script>alert(1)</script>',
  '=1+1',
  `"Quote" & 'mark'`,
  'Ζημιές Убытки',
  '保险',
  '+SUM(A1)',
  '{a|b}',
  '@x',
  '</text><b>',
];

/** A workspace for one test file. This module outlives the file that first loads it, and that file's folder does not. */
export async function reporting() {
  const store = await Store.open(scratch('reports.ballast'), { user: 'tester', create: true });
  const stored = async (document, sources = []) =>
    storeRun(store, await evaluated({ kind: 'reserve', ...document }), sources);
  const hostile = await stored({
    name: NAMES[0],
    currency: '<i>',
    comment: NAMES[1],
    triangle: { values: MORTGAGE, origins: NAMES },
  });
  const report = (ids, format, more = {}) => writeReport(reportOf(store, ids, more), format);
  return { store, stored, hostile, report };
}

export const workbook = async (bytes) => new ExcelJS.Workbook().xlsx.load(bytes);

/** As LibreOffice saves it. Without their stored results, the formulas have to be calculated. */
export function recalculated(bytes, format = 'xlsx') {
  const parts = unzipSync(new Uint8Array(bytes));
  for (const name of Object.keys(parts))
    if (name.includes('worksheets/'))
      parts[name] = strToU8(strFromU8(parts[name]).replace(/<\/f><v>[^<]*<\/v>/g, '</f>'));
  const path = scratch('live.xlsx', zipSync(parts));
  const out = join(dirname(path), 'out');
  const profile = `-env:UserInstallation=${pathToFileURL(join(out, 'profile'))}`;
  execFileSync('soffice', [profile, '--headless', '--convert-to', format, '--outdir', out, path], { stdio: 'ignore' });
  return readFileSync(join(out, `live.${format}`));
}

export function pdfPages(bytes) {
  const text = execFileSync('pdftotext', ['-layout', scratch('pages.pdf', bytes), '-'], { encoding: 'utf8' });
  return text.split('\f').slice(0, -1);
}

/** Its factors are 1.5 and 1.2, so its ultimates are 180, 360 and 540, and its reserve is 300, each times `size`. */
export const small = (size = 1) => ({
  firstPeriod: '2023-01',
  values: [[100, 150, 180], [200, 300], [300]].map((row) => row.map((value) => size * value)),
});

export const closeOf = (lines, more = {}) => ({
  kind: 'close',
  name: 'Year end',
  company: 'Harbour Mutual',
  currency: 'EUR',
  unit: 'thousands',
  valuationDate: '2025-12-31',
  lines,
  ...more,
});
