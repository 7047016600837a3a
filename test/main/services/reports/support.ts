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

export const store = await Store.open(scratch('reports.ballast'), { user: 'tester', create: true });

export const stored = async (document) => storeRun(store, await evaluated({ kind: 'reserve', ...document }), []);

export const hostile = await stored({
  name: NAMES[0],
  currency: '<i>',
  comment: NAMES[1],
  triangle: { values: MORTGAGE, origins: NAMES },
});

export const report = (ids, format, more = {}) => writeReport(packOf(store, ids, more), format);

export const workbook = async (bytes) => new ExcelJS.Workbook().xlsx.load(bytes);
