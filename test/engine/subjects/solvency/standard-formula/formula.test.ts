import { test } from 'vitest';
import { near } from '#test/support.ts';
import { formula } from './calculate.ts';

test('default, operational risk, the MCR and the ratio, worked by hand', async () => {
  const result = await formula({
    segments: [{ segment: 'other-motor', premiumVolume: 1000, writtenPremium: 1200 }],
    counterparties: [{ name: 'Re', creditQualityStep: 3, recoverables: 300, riskMitigation: 200, collateral: 100 }],
    otherReceivables: 100,
    earnedPremium: 1000,
    priorEarnedPremium: 500,
    ownFunds: 600,
  });
  const typeOne = 3 * 150 * Math.sqrt(0.0024 * 0.9976);
  const credit = Math.sqrt(typeOne ** 2 + 1.5 * typeOne * 15 + 15 ** 2);
  const scr = Math.sqrt(240 ** 2 + 240 * credit + credit ** 2) + 30 + 12;
  near([result.scr, result.mcr, result.solvencyRatio], [scr, 90, 600 / scr]);
});
