import { expect, test } from 'vitest';
import { carried } from '#main/services/company/reinsurance.ts';

const before = { name: 'Motor', premium: 90, lossRatio: 0.671, volatility: 0.05 };
const proposed = { name: 'Motor', premium: 100, lossRatio: 0.628, volatility: 0.06 };

test('a proposal that was taken is renewed, and a typed figure is kept', () =>
  expect(carried({ ...before, volatility: 0.08, expenseRatio: 0.2 }, proposed, before)).toEqual({
    ...proposed,
    volatility: 0.08,
    expenseRatio: 0.2,
  }));

test('a line of counted claims takes no ratio', () =>
  expect(carried({ name: 'Motor', expectedClaims: 9 }, proposed, { name: 'Motor' })).toEqual({
    name: 'Motor',
    expectedClaims: 9,
  }));
