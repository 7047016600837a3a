import { expect, test } from 'vitest';
import { eligibleFunds, taxAbsorption, taxAfter } from '#engine/subjects/solvency/standard-formula/tiers.ts';
import { near, run } from '#test/support.ts';

test('the limits of Art. 82, on an SCR of 100 and an MCR of 40', () => {
  const { forScr, forMcr } = eligibleFunds({ unrestricted: 80, restricted: 30, tier2: 30, tier3: 25 }, 100, 40);
  near(
    [forScr, forMcr],
    [
      [80, 20, 40, 10],
      [80, 20, 8, 0],
    ],
  );
  near(eligibleFunds({ unrestricted: 80, restricted: 0, tier2: 0, tier3: 25 }, 100, 40).forScr, [80, 0, 0, 15]);
});

test('ancillary funds cover the SCR alone', () => {
  const funds = eligibleFunds({ unrestricted: 80, restricted: 0, tier2: 0, tier3: 0, ancillaryTier2: 9 }, 100, 40);
  expect([funds.forScr[2], funds.forMcr[2]]).toEqual([9, 0]);
});

test('taxes absorb no more than the tax on the loss, or than there is to set it against', () => {
  const tax = { rate: 0.25, liabilities: 30, assets: 10 };
  near(
    [taxAbsorption(tax, 40), taxAbsorption(tax, 400), taxAbsorption({ ...tax, futureProfits: 100 }, 400)],
    [10, 20, 45],
  );
  expect(taxAbsorption({ ...tax, assets: 50 }, 400)).toBe(0);
  near([taxAfter(tax, 40).liabilities, taxAfter(tax, -400).liabilities], [40, 10]);
});

test('Intesa Sanpaolo Protezione, 2024', async () => {
  // The charges stand where the formula takes them as they are. Default is 15% of receivables, and operational 3% of premium.
  const { bscr, scr } = await run({
    kind: 'standard-formula',
    regime: 'eu-2020',
    segments: [{ segment: 'marine', premiumVolume: 0 }],
    market: 36_528,
    otherReceivables: 80_303 / 0.15,
    healthCatastrophe: 295_156,
    catastrophe: 278_992,
    earnedPremium: 45_012 / 0.03,
    priorEarnedPremium: 45_012 / 0.03,
    deferredTax: { rate: 0.3, liabilities: 123_102 },
  });
  // To within the rounding of the four printed charges.
  near([bscr, scr], [467_914, 389_824], 3e-6);
});
