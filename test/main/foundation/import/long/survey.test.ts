import { expect, test } from 'vitest';
import { one } from '#test/main/foundation/import/support.ts';

test('the report date is not taken for the payment date', async () => {
  const table = (heading) => `Claim,Loss date,Report date,${heading},Amount\nA,2022-03-17,2022-04-20,2023-02-15,10`;
  expect((await one(table('Txn date'))).values).toEqual([[0, 10], [0]]);
  await expect(one(table('Closed'))).rejects.toThrow(/"columns.development"/);
});
