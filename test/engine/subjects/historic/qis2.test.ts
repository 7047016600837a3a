import { test } from 'vitest';
import { near, run } from '#test/support.ts';

test('QIS2’s own σ and expected profit', async () => {
  const combinedRatios = [...Array(5).fill(0.9), ...Array(5).fill(1)];
  const lines = [
    {
      name: 'A',
      premium: 100,
      claimsProvision: 0,
      premiumFactor: 0.1,
      reserveFactor: 0.1,
      combinedRatios,
      riskMargin: 10,
      settlementShare: 0.4,
    },
  ];
  const result = await run({
    kind: 'qis2',
    approach: 'undertaking-specific',
    lines,
    correlation: [[1]],
    profitYears: 10,
  });
  near([result.lines[0].premiumSigma, result.expectedProfit], [Math.sqrt((10 * 0.05 ** 2) / 9), 5 + 4]);
});
