import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { noteThat } from '#engine/foundation/documents/warning.ts';
import { barChart, figureTable, headline, section } from '#engine/foundation/exhibits/build.ts';
import { amount, analysisSchema, group, share } from '#engine/foundation/inputs/schema.ts';

const schema = analysisSchema('solvency-one', {
  premiums: amount('Gross premiums', 'The higher of written and earned, of the last year.'),
  liabilityPremiums: amount('Of which liability', 'Classes 11, 12 and 13, which count one and a half times.').default(
    0,
  ),
  claims: amount('Gross claims incurred', 'The yearly average of the last three years.'),
  liabilityClaims: amount('Of which liability', 'Classes 11, 12 and 13.').default(0),
  retention: share('Net to gross claims', 'Over three years; it counts as at least 50%.').default(1),
  premiumThreshold: amount('Premium threshold', 'EUR 50 million in the directive, later indexed.').default(50_000_000),
  claimsThreshold: amount('Claims threshold', 'EUR 35 million in the directive, later indexed.').default(35_000_000),
  prior: group('Last year', 'The margin cannot fall faster than the net claims provisions.', {
    margin: amount('Required margin', 'Last year’s.'),
    openingProvisions: amount('Opening provisions', 'Net claims provisions at the start of last year.').positive(),
    closingProvisions: amount('Closing provisions', 'At its end.'),
  }).optional(),
});

export default defineAnalysis({
  schema,
  method:
    'Article 16a of Directive 73/239/EEC as amended by 2002/13/EC: the higher of 18% and 16% of premiums and 26% and 23% of claims, either side of their thresholds, reduced for reinsurance by at most half.',
  compute(input) {
    if (input.liabilityPremiums > input.premiums) refuse(['liabilityPremiums'], 'is more than the premiums');
    if (input.liabilityClaims > input.claims) refuse(['liabilityClaims'], 'is more than the claims');
    const retention = Math.max(0.5, input.retention);
    const tiered = (base: number, threshold: number, first: number, rest: number): number =>
      retention * (first * Math.min(base, threshold) + rest * Math.max(0, base - threshold));
    const premiumBasis = tiered(input.premiums + 0.5 * input.liabilityPremiums, input.premiumThreshold, 0.18, 0.16);
    const claimsBasis = tiered(input.claims + 0.5 * input.liabilityClaims, input.claimsThreshold, 0.26, 0.23);
    const floor = input.prior
      ? input.prior.margin * Math.min(1, input.prior.closingProvisions / input.prior.openingProvisions)
      : 0;
    const warnings =
      input.retention < 0.5
        ? [noteThat('Reinsurance reduces the margin by at most half, so the retention counts as 50%.')]
        : [];
    return { premiumBasis, claimsBasis, floor, margin: Math.max(premiumBasis, claimsBasis, floor), warnings };
  },
  exhibits({ premiumBasis, claimsBasis, floor, margin }, { premiums }) {
    const bases: [string, number][] = [
      ['Premium basis', premiumBasis],
      ['Claims basis', claimsBasis],
      ['Floor from last year', floor],
    ];
    return [
      section(
        'Margin',
        headline(
          ['Required margin', margin, 'amount'],
          premiums > 0 && ['Of gross premiums', margin / premiums, 'percent'],
        ),
        figureTable(
          'Bases',
          bases.map(([name, value]) => [name, value, 'amount']),
        ),
        barChart('The highest applies', ['Margin', 'amount'], bases),
      ),
    ];
  },
});
