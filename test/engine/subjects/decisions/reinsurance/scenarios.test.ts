import fc from 'fast-check';
import { test } from 'vitest';
import { throughTreaties } from '#engine/subjects/decisions/reinsurance/scenarios.ts';
import { throughCover } from '#engine/subjects/solvency/catastrophe/cover.ts';
import { near } from '#test/support.ts';

const amount = fc.integer({ min: 1, max: 1000 });
const share = fc.integer({ min: 1, max: 100 }).map((points) => points / 100);

test('one layer and a quota share net events as the catastrophe module’s own cover does', () => {
  const terms = fc.record({
    retention: amount,
    limit: amount,
    premium: amount,
    placed: share,
    reinstatements: fc.array(share, { maxLength: 3 }),
  });
  fc.assert(
    fc.property(fc.array(amount, { maxLength: 5 }), terms, share, fc.boolean(), (events, cover, ceded, isFirst) => {
      const layer = { ...cover, type: 'per-event', share: cover.placed, premium: cover.placed * cover.premium };
      const quota = { type: 'quota-share', retention: 1 - ceded, stage: isFirst ? 0 : undefined };
      const own = throughTreaties(
        events,
        [quota, layer].map((treaty) => ({ treaty, premium: 0 })),
        'per-event',
      );
      near(own.net, throughCover(events, { ...cover, quotaShare: { ceded, order: isFirst ? 'before' : 'after' } }).net);
    }),
  );
});

test('aggregate terms run over the claims, and a cover of the other kind pays nothing', () => {
  const treaties = [
    {
      treaty: { type: 'excess-of-loss', retention: 10, limit: 20, aggregateDeductible: 15, aggregateLimit: 30 },
      premium: 0,
    },
  ];
  near(throughTreaties([40, 25], treaties, 'excess-of-loss').recovery, 20 + 15 - 15);
  near(throughTreaties([40, 40, 40], treaties, 'excess-of-loss').recovery, 30);
  near(throughTreaties([40], treaties, 'per-event').recovery, 0);
});
