export const lognormal = (mean, cv) => ({ distribution: 'lognormal', mean, cv });

export const book = (line, more = {}) => ({
  kind: 'premium-risk',
  lines: [{ name: 'A', expectedClaims: 100, severity: lognormal(1000, 2), ...line }],
  simulations: 50_000,
  ...more,
});
