import { expect, test } from 'vitest';
import { near, run, total } from '#test/support.ts';
import { motor } from './motor.ts';

// The over-dispersed Poisson GLM, fitted by Newton's method in NumPy: reserve, scale and analytic prediction error.
const GLM = { reserve: 87419.29, scale: 38.275451817307655, error: 3475.63 };

test.each([{}, { process: 'poisson' }, { hatAdjustment: true }])(
  'the bootstrap reproduces the GLM’s prediction error: %o',
  async (options) => {
    const result = await run({ ...motor, ...options });
    near(result.scale, GLM.scale);
    near(result.total.mean, GLM.reserve, 0.002);
    near(result.total.sd, GLM.error, 0.04);
    near(total(result.annualCashFlows), result.total.mean);
    near(result.total.oneYear.mean, GLM.reserve, 0.002);
    expect(result.total.oneYear.sd).toBeLessThan(result.total.sd);
  },
);
