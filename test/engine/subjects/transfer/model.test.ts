import { test } from 'vitest';
import { normalCdf } from '#engine/foundation/numerics/special.ts';
import { near } from '#test/support.ts';
import { transfer } from './contracts.ts';

test('an adverse development cover is a lognormal call spread', async () => {
  const sigma = Math.sqrt(Math.log1p(0.2 ** 2));
  const call = (strike) =>
    100 * normalCdf(Math.log(100 / strike) / sigma + sigma / 2) -
    strike * normalCdf(Math.log(100 / strike) / sigma - sigma / 2);
  const result = await transfer({ cover: { share: 0.8, attachment: 105, limit: 40 } }, 0.2);
  near(result.ceded.bestEstimate, 0.8 * (call(105) - call(145)), 0.02);
  // At 99.5% the layer is exhausted, so the relief is the cover less its expected cost.
  near(result.cedant.relief, 32 - result.ceded.bestEstimate, 0.005);
  const strike = 105 + result.costOfCapital[0].premium / 0.8;
  near(result.costOfCapital[0].expectedDeficit, 0.8 * (call(strike) - call(145)), 0.03);
});

test('claim noise adds the compound Poisson variance', async () => {
  near((await transfer({ meanClaim: 2, claimNoise: { cv: 3 } })).total.variance, 50 * 4 * 10, 0.03);
});
