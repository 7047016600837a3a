import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyProgramme, commissionRate, outcomeArrays } from '#engine/subjects/underwriting/treaties/programme.ts';
import { near } from '#test/support.ts';

const line = { premium: 1000, claims: [800] };

function oneYear(programme, gross, inLayer) {
  const out = outcomeArrays(programme, () => new Float64Array(1));
  applyProgramme(
    programme,
    line,
    { gross: Float64Array.of(gross), expenses: Float64Array.of(100), layerTotals: [Float64Array.of(inLayer)] },
    1,
    out,
  );
  return out;
}

test('a year through a layer, a quota share and a stop loss, worked by hand', () => {
  const layers = [
    { cover: 0, limit: 100, share: 0.5, deductible: 20, cap: 300, premium: 40, reinstatements: [1, 0.5] },
  ];
  const programme = {
    layers,
    quotaShare: { retention: 0.8, commission: { type: 'fixed', rate: 0.25 } },
    stopLosses: [{ retention: 600, limit: 50, share: 1, premium: 10 }],
  };
  const out = oneYear(programme, 900, 170);
  // The layer pays half of 150, which uses one and a half limits: 40 + 10 of reinstatement premium, leaving 910.
  near([out.layers[0].ceded[0], out.layers[0].reinstated[0], out.claims[0]], [75, 50, 0.8 * 825 - 50]);
  near(out.loss[0], 610 + 100 - 0.25 * 0.2 * 910 - (0.8 * 910 - 10));
});

test('gross is net plus ceded in every year', () => {
  const amount = fc.integer({ min: 0, max: 2000 });
  const share = fc.integer({ min: 1, max: 100 }).map((percent) => percent / 100);
  fc.assert(
    fc.property(
      amount,
      share,
      amount,
      amount,
      share,
      share,
      amount,
      (gross, inLayer, deductible, cap, placed, retention, attachment) => {
        const layers = [{ cover: 0, limit: 100, share: placed, deductible, cap, premium: 0, reinstatements: [] }];
        const out = oneYear(
          {
            layers,
            quotaShare: { retention, commission: { type: 'fixed', rate: 0 } },
            stopLosses: [{ retention: attachment, limit: 300, share: 1, premium: 0 }],
          },
          gross,
          gross * inLayer,
        );
        const [layer, stopLoss] = out.layers.map(({ ceded }) => ceded[0]);
        near(out.claims[0] + layer + (1 - retention) * (gross - layer) + stopLoss, gross);
        expect(out.claims[0]).toBeGreaterThanOrEqual(0);
      },
    ),
  );
});

test('commissions slide, stop at their bounds, and move by bands', () => {
  near(commissionRate({ type: 'sliding', rate: 0.3 }, 0.6, 0.8), 0.375);
  near(commissionRate({ type: 'sliding', rate: 0.3, minimum: 0.2 }, 2, 0.8), 0.2);
  const banded = { type: 'banded', rate: 0.4, bands: 5, width: 0.1 };
  near(
    [0.84, 0.86, 5].map((lossRatio) => commissionRate(banded, lossRatio, 0.8)),
    [0.4, 0.35, 0.3],
  );
});
