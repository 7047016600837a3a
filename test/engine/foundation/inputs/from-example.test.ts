import { expect, test } from 'vitest';
import { isUntouched, marksOf } from '#engine/foundation/inputs/from-example.ts';
import { checksOf, run } from '#test/support.ts';

test('a value stays marked when the row above it goes, and not when it is changed', () => {
  const lines = [
    { name: 'A', premium: 100 },
    { name: 'B', premium: 200, cv: 3 },
  ];
  const document = { lines: [{ name: 'B', premium: 200, cv: 4 }], fromExample: marksOf({ lines }) };
  expect(['name', 'premium', 'cv'].map((key) => isUntouched(document, ['lines', 0, key]))).toEqual([
    false,
    true,
    false,
  ]);
});

test('a run counts the values that are still the example’s, whatever its comment', async () => {
  const example = { kind: 'technical-provisions', cashFlows: [100, 50], spotRates: [0.02, 0.025] };
  const checks = async (more) =>
    checksOf(
      await run({ ...example, segment: 'motor-liability', regime: 'eu-2020', fromExample: marksOf(example), ...more }),
    ).join();
  expect(await checks({ comment: 'Ours', cashFlows: [100, 70] })).toContain('3 inputs still hold');
  expect(await checks({ cashFlows: [90], spotRates: [0.03] })).not.toContain('example');
});
