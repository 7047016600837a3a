import { test } from 'vitest';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';
import { premiumSchema } from '#engine/subjects/underwriting/portfolio/schema.ts';
import { strategyTotals } from '#engine/subjects/underwriting/portfolio/totals.ts';
import { under } from '#test/engine/subjects/underwriting/mixed-book.ts';
import { near, run } from '#test/support.ts';

const portfolio = parse(
  premiumSchema,
  under([
    { type: 'excess-of-loss', line: 'A', retention: 100, limit: 200, premium: 150 },
    { type: 'per-event', retention: 150, limit: 300, reinstatements: [1], loading: 0.5 },
    { type: 'quota-share', lines: ['A', 'C'], retention: 0.5, profitCommission: { rate: 0.2, expenses: 0.1 } },
  ]),
);

test('the totals alone, and the first year of a risk reserve, are those of the full run', async () => {
  const { total } = (await run(portfolio)).strategies[0];
  const { totals } = await strategyTotals(portfolio, singleThread);
  near([totals[1].scr, totals[1].expectedResult], [total.scr[0], total.expectedResult]);
  const { years } = await run({ kind: 'risk-reserve', portfolio, strategy: 'S', years: 1, simulations: 2000 });
  near(years[0].expectedRatio * years[0].premium, total.expectedResult);
});
