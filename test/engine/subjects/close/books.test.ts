import { test } from 'vitest';
import { near, run } from '#test/support.ts';

test('a close hands on each line’s payments, pattern, premiums and ratios, in the reporting currency', async () => {
  const triangle = { values: [[50, 80, 100], [100, 160], [150]], firstPeriod: '2023-01', premium: [200, 250, 300] };
  const line = { name: 'Hull', currency: 'USD', rate: 2, gross: { triangle }, ceded: { share: 0.25 } };
  const { books } = await run({ kind: 'close', currency: 'EUR', valuationDate: '2025-12-31', lines: [line] });
  const [book] = books.lines;
  near(
    [book.gross, book.ceded, book.pattern.slice(0, 3)],
    [
      [260, 120],
      [65, 30],
      [0.5, 0.3, 0.2],
    ],
  );
  near([book.earnedPremium, book.priorEarnedPremium, book.lossRatio, book.cededShare], [600, 500, 0.8, 0.25]);
  near(book.lossRatios, [0.5, 0.8, 1]);
});
