import ExcelJS from 'exceljs';
import { Store } from '#db/store.ts';
import { packOf } from '#main/services/reports/pack.ts';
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
  const stored = async (document) => storeRun(store, await evaluated({ kind: 'reserve', ...document }), []);
  const hostile = await stored({
    name: NAMES[0],
    currency: '<i>',
    comment: NAMES[1],
    triangle: { values: MORTGAGE, origins: NAMES },
  });
  const report = (ids, format, more = {}) => writeReport(packOf(store, ids, more), format);
  return { store, stored, hostile, report };
}

export const workbook = async (bytes) => new ExcelJS.Workbook().xlsx.load(bytes);
