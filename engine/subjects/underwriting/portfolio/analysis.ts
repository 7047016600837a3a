import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { premiumExhibits } from './exhibits.ts';
import { checkBook } from './plan.ts';
import { premiumRisk } from './premium-risk.ts';
import { type Portfolio, premiumSchema } from './schema.ts';
import { distributionSection } from './shape-exhibits.ts';
import { yearsOf } from './years.ts';

export default defineAnalysis({
  schema: premiumSchema,
  steps: {
    Lines: ['lines', 'events'],
    Dependence: ['dependence'],
    Strategies: ['strategies'],
    Basis: ['simulations', 'seed', 'levels', 'currency', 'comment'],
  },
  method:
    'Collective risk model of Clemente, Savelli and Zappa (2015): a gamma-mixed Poisson number of claims for each line, lognormal expenses, and a copula on the lines’ gross annual claims. A line with a volatility has one lognormal attritional amount. Large claims are drawn one by one, and the events of an event loss table are independent Poisson. Every strategy is applied to the same simulated years, by stage: unless it says otherwise, per-claim layers first, then per-event covers, the quota share and the stop loss.',
  check: checkBook,
  compute: premiumRisk,
  exhibits: (result, input: Portfolio) => [
    ...premiumExhibits(result, input),
    distributionSection(result.distributions),
  ],
  years: (portfolio, runner) => yearsOf([() => portfolio], runner),
});
