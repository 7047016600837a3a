import { expect, test } from 'vitest';
import { reserve } from '#test/engine/subjects/reserving/reserve.ts';

test('the back-test predicts the hidden diagonal from the earlier factors', async () => {
  const { scores } = (await reserve([[10, 20, 22], [30, 70], [5]], { diagnostics: true })).diagnostics.backTest;
  expect(scores).toEqual([{ method: 'chain-ladder', predicted: 30, actual: 40, error: 10 }]);
});
