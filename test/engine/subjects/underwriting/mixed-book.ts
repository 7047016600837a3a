import { lognormal } from '#test/engine/subjects/underwriting/book.ts';

/** A line of each kind, and events that hit one or two of them. */
export const MIXED = {
  kind: 'premium-risk',
  lines: [
    {
      name: 'A',
      premium: 2000,
      lossRatio: 0.6,
      volatility: 0.05,
      largeClaims: { frequency: 3, severity: lognormal(150, 1) },
    },
    { name: 'B', premium: 800, lossRatio: 0.6, severity: lognormal(120, 1.2) },
    { name: 'C', premium: 500, lossRatio: 0.7, volatility: 0.2 },
  ],
  events: [
    { event: 'Storm', rate: 0.5, line: 'A', loss: 200, sd: 150 },
    { event: 'Hail', rate: 0.8, line: 'C', loss: 130 },
    { event: 'Storm', rate: 0.5, line: 'C', loss: 90, sd: 30 },
    { event: 'Flood', rate: 0.1, line: 'A', loss: 700, sd: 200 },
  ],
};

export const under = (treaties, more = {}) => ({
  ...MIXED,
  strategies: [{ name: 'S', treaties }],
  simulations: 2000,
  ...more,
});
