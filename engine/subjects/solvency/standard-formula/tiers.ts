import type { z } from 'zod';
import { amount, group, share, signedAmount } from '#engine/foundation/inputs/schema.ts';
import { clamp } from '#engine/foundation/numerics/arrays.ts';

/** Art. 82. */
const LIMITS = {
  /** Of tier 1. */
  restricted: 0.2,
  /** Of the SCR. */
  lowerTiers: 0.5,
  tierThree: 0.15,
  /** Of the MCR. */
  tierTwoForMinimum: 0.2,
};

export const ancillaryFields = {
  ancillaryTier2: amount('Ancillary tier 2', 'Approved, and not called up. It does not count for the MCR.').optional(),
  ancillaryTier3: amount('Ancillary tier 3', 'Approved, and not called up.').optional(),
};

export const tiersField = group('Own funds by tier', 'Available, before the limits of Art. 82.', {
  unrestricted: signedAmount('Tier 1, unrestricted', 'After deductions.'),
  restricted: amount('Tier 1, restricted', 'Any excess over 20% of tier 1 counts as tier 2.').default(0),
  tier2: amount('Tier 2', 'Basic own funds.').default(0),
  tier3: amount('Tier 3', 'With net deferred tax assets.').default(0),
  ...ancillaryFields,
});

export const taxFields = {
  rate: share('Tax rate', 'On profits.'),
  liabilities: amount('Deferred tax liabilities', 'On the Solvency II balance sheet.').default(0),
  assets: amount('Deferred tax assets', 'On the Solvency II balance sheet.').default(0),
  carryBack: amount('Tax recoverable', 'By carrying the loss back.').optional(),
  futureProfits: amount(
    'Future profits',
    'Taxable, and shown to be probable after the loss. New business counts only within the plan and five years (Art. 207(2c), provisional).',
  ).optional(),
};

export const deferredTaxField = group(
  'Deferred taxes',
  'They absorb part of the loss, as far as they can be shown to.',
  taxFields,
);

export type Tiers = z.infer<typeof tiersField>;
export type DeferredTax = z.infer<typeof deferredTaxField>;

/** Unrestricted and restricted tier 1, tier 2 and tier 3. */
export type ByTier = [number, number, number, number];

export interface Eligible {
  basic: ByTier;
  ancillary: ByTier;
  forScr: ByTier;
  forMcr: ByTier;
}

export function eligibleFunds(tiers: Tiers, scr: number, mcr: number): Eligible {
  const { unrestricted, tier3, ancillaryTier2 = 0, ancillaryTier3 = 0 } = tiers;
  const restricted = Math.min(
    tiers.restricted,
    (Math.max(0, unrestricted) * LIMITS.restricted) / (1 - LIMITS.restricted),
  );
  const tier2 = tiers.tier2 + tiers.restricted - restricted;
  const second = Math.min(tier2 + ancillaryTier2, LIMITS.lowerTiers * scr);
  const third = Math.min(tier3 + ancillaryTier3, LIMITS.tierThree * scr, LIMITS.lowerTiers * scr - second);
  return {
    basic: [unrestricted, tiers.restricted, tiers.tier2, tier3],
    ancillary: [0, 0, ancillaryTier2, ancillaryTier3],
    forScr: [unrestricted, restricted, second, third],
    forMcr: [unrestricted, restricted, Math.min(tier2, LIMITS.tierTwoForMinimum * mcr), 0],
  };
}

/** Art. 207: the tax on the loss, as far as there are liabilities, past tax or future profit to set it against. */
export function taxAbsorption(
  { rate, liabilities, assets, carryBack = 0, futureProfits = 0 }: DeferredTax,
  loss: number,
): number {
  return clamp(liabilities - assets + carryBack + rate * futureProfits, 0, rate * loss);
}

/** The taxes after a gain or a loss on the balance sheet. A loss uses up a net liability, but makes no new asset. */
export function taxAfter(tax: DeferredTax, gain: number): DeferredTax {
  return {
    ...tax,
    liabilities: tax.liabilities + Math.max(tax.rate * gain, -Math.max(0, tax.liabilities - tax.assets)),
  };
}
