import { test } from 'vitest';
import { example, near, run } from '#test/support.ts';

test('the internal model beside the standard formula gives the paper’s factors', async () => {
  const document = await example('omega-comparison');
  const { strategies, reserveRisk } = await run({
    ...document,
    premiumReserveCorrelation: 1,
    reserveRisks: document.reserveRisks.slice(0, 1),
    simulations: 100_000,
  });
  const [gross, excess] = [strategies[0], strategies[5]];
  near(gross.total.standard / gross.total.openingPremium, 0.2278, 0.002);
  near([excess.lines[3].impliedFactor, excess.lines[4].impliedFactor], [0.996, 0.78], 0.005);
  near(reserveRisk.standard, 3 * 0.09 * 8e8);
  near(gross.joint.internal, gross.total.internal + reserveRisk.internal, 0.02);
});
