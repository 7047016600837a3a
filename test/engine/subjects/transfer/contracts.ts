import { example, run } from '#test/support.ts';

export const { scenarios, ...paper } = await example('transfer');

export const transfer = (more, cv = 0) =>
  run({
    kind: 'loss-portfolio-transfer',
    book: { origins: [{ origin: 'A', payments: [60, 40] }], cv },
    discount: { force: 0 },
    simulations: 100_000,
    ...more,
  });
