import { truncateSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { fieldOf } from '#engine/foundation/inputs/field.ts';
import { correlationMatrix } from '#engine/foundation/inputs/schema.ts';
import { importFile, type Target } from '#main/foundation/import/import.ts';
import { one } from '#test/main/foundation/import/support.ts';
import { scratch } from '#test/support.ts';

test('past a limit, the refusal names it', async () => {
  const large = scratch('large.csv', 'a,b\n');
  truncateSync(large, 4097 * 2 ** 20);
  await expect(importFile(large, { as: 'triangle' }, {})).rejects.toThrow('the limit for a text file is 4,096 MB');
  await expect(one(zipSync({ 'sheet.xml': new Uint8Array(401 * 2 ** 20) }, { level: 1 }))).rejects.toThrow(
    'the limit for an unpacked file is 400 MB',
  );
  await expect(
    one('Claim,Loss date,Payment date,Amount\nA,1950-01-15,2020-01-15,1', { originGrain: 'month' }),
  ).rejects.toThrow('the limit for a triangle is 600');
});

test('a long column that is offered as a matrix is refused before it is squared', async () => {
  const column = scratch('column.csv', '0.5\n'.repeat(3000));
  const target = { as: 'table', field: fieldOf(correlationMatrix('lines')), names: [] } satisfies Target;
  await expect(importFile(column, target, {})).rejects.toThrow('the limit for a matrix is 2,000 rows');
});
