import * as XLSX from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { valueAt } from '#engine/foundation/documents/json.ts';
import { loadFiles } from '#main/services/workspace/documents.ts';
import { scratch } from '#test/support.ts';

const read = async (triangle) =>
  valueAt((await loadFiles({ kind: 'reserve', triangle }, '.')).document, ['triangle', 'values']);

describe.each(['__proto__', 'constructor', 'toString'])('the name %s', (name) => {
  test('heads a column that can be filtered', async () => {
    const rows = [name, 'other'].flatMap((segment, k) =>
      ['2020,12,10', '2020,24,20', '2021,12,30'].map((row) => `${segment},${row}${k}`),
    );
    const file = scratch('long.csv', [`${name},origin,age,paid`, ...rows].join('\n'));
    expect(await read({ file, where: { [name]: name } })).toEqual([[100, 200], [300]]);
  });

  test('names a sheet', async () => {
    const sheet = XLSX.utils.aoa_to_sheet([
      ['Origin', 12, 24],
      [2020, 100, 200],
      [2021, 300],
    ]);
    const bytes = XLSX.write({ SheetNames: [name], Sheets: { [name]: sheet } }, { type: 'buffer', bookType: 'xlsx' });
    expect(await read({ file: scratch('book.xlsx', bytes), sheet: name })).toEqual([[100, 200], [300]]);
  });
});
