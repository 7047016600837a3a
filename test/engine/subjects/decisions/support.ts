// One line in EUR 000, with no interest and no market risk, so that every step can be done by hand.
export const BOOK = {
  name: 'Hull',
  segment: 'marine',
  gross: [600, 400],
  ceded: [],
  pattern: [0.5, 0.5],
  earnedPremium: 1000,
};

export const position = (more?) => ({
  kind: 'solvency',
  currency: 'EUR 000',
  regime: 'eu-2016',
  close: { valuationDate: '2025-12-31', lines: [BOOK] },
  spotRates: [0, 0],
  premiums: [{ name: 'Hull', unearned: 0 }],
  terms: [{ name: 'Hull', claimsExpenseRatio: 0 }],
  reinsurers: [{ name: 'Only', share: 1, probability: 0 }],
  balanceSheet: { investments: 2500 },
  deferredTax: { rate: 0 },
  typed: { market: 0, catastrophe: 0 },
  ...more,
});

export const LINE = { name: 'Hull', premium: 1000, lossRatio: 0.6, expenseRatio: 0.3, volatility: 0.1 };
export const SHARE = { type: 'quota-share', line: 'Hull', retention: 0.6, commission: { type: 'fixed', rate: 0.25 } };

export const decision = (more?) => ({
  kind: 'reinsurance',
  lines: [LINE],
  strategies: [{ name: 'Share', treaties: [SHARE] }],
  solvency: position(),
  simulations: 4000,
  ...more,
});

/** Art. 115 to 117 for marine in 2016, and Art. 204. */
export function scrOf(premium, reserve, grossPremium, grossReserve) {
  const basic = 3 * Math.sqrt((0.15 * premium) ** 2 + 0.15 * 0.11 * premium * reserve + (0.11 * reserve) ** 2);
  return basic + Math.min(0.3 * basic, 0.03 * Math.max(grossPremium, grossReserve));
}
