import { test } from 'vitest';
import { MORTGAGE, near } from '#test/support.ts';
import { reserve } from './reserve.ts';

test('the log-linear last variance is NumPy’s', async () => {
  near((await reserve(MORTGAGE, { mack: { lastVariance: 'log-linear' } })).steps[7].sigma, 21.438081312506995);
});
