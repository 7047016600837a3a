import fc from 'fast-check';
import { test } from 'vitest';
import { Cells } from '#engine/subjects/reserving/ranges/bayesian/cells.ts';
import { Chain } from '#engine/subjects/reserving/ranges/bayesian/chain.ts';
import { LinearPosterior } from '#engine/subjects/reserving/ranges/bayesian/linear.ts';
import { near } from '#test/support.ts';
import { dense, sideOf } from './dense.ts';

const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((k) => low + ((high - low) * k) / 1000);
const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const rows = listOf(listOf(fc.option(between(-2, 1), { freq: 4 }), 3), 5);
const state = fc.record({ variances: listOf(between(0.01, 2), 6), gamma: between(-0.2, 0.2), rho: between(-0.9, 0.9) });

test('the likelihood and the effects’ means are those of the whole multivariate normal, with any gaps', () => {
  fc.assert(
    fc.property(rows, rows, state, state, fc.constantFrom(1, 0.25), (paid, incurred, one, other, spacing) => {
      const sides = [sideOf(paid, 'settling', false), sideOf(incurred, 'correlated', true)];
      const design = { sides, levels: 5, spacing, targets: Array(5).fill({ level: 0, scale: 0, known: 0 }) };
      const [posterior, { effects }] = [new LinearPosterior(design, new Cells(design)), new Chain(design)];
      const [from, to] = [one, other].map((own) => ({ ...own, variances: Float64Array.from(own.variances) }));
      const expected = dense(design, to);
      near(-posterior.fit(from) + posterior.fit(to), expected.likelihood - dense(design, from).likelihood, 1e-7);
      posterior.draw({ normal: () => 0 }, to, effects);
      near([...effects.levels, ...effects.ages], [...expected.levels, ...expected.ages], 1e-7);
    }),
    { numRuns: 40 },
  );
});
