import { test } from 'vitest';
import { near, run } from '#test/support.ts';

test('the IBNR factor', async () => {
  near((await run({ kind: 'simplified-ibnr', method: 'factor', caseReserve: 200, factor: 0.15 })).reserve, 30);
});
