import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { priceLayers } from './burning-cost.ts';
import { type Basis, type Experience, experienceOf } from './experience.ts';
import { frequencySection } from './frequency-exhibits.ts';
import { fitFrequency, type FittedFrequency } from './frequency.ts';
import { layerSection } from './layer-exhibits.ts';
import { type FitInput, schema, steps } from './schema.ts';
import { sizeSection } from './size-exhibits.ts';
import { fitSizes } from './sizes.ts';

function frequencyOf(
  { years }: FitInput,
  { claims, period }: Experience,
  warnings: Warning[],
): FittedFrequency | undefined {
  if (!period) return years.length ? fitFrequency(years) : undefined;
  if (period.years.length === 1) {
    warnings.push(noteThat('No frequency is fitted: it needs at least two years.'));
    return undefined;
  }
  const ofYear = Map.groupBy(claims, ({ year }) => year);
  const counts = period.years.map(({ year, exposure }) => ({ count: ofYear.get(year)?.length ?? 0, exposure }));
  return fitFrequency(counts, period.nextExposure);
}

function basisOf({ claims, threshold }: Experience): Basis {
  return { threshold, claims: claims.length, capped: claims.filter(({ isCapped }) => isCapped).length };
}

export default defineAnalysis({
  schema,
  steps,
  method:
    'Claim sizes by maximum likelihood, ranked by Akaike’s criterion. Dated claims are first indexed to next year. The likelihood is conditional on exceeding any threshold, and a capped claim counts as at least its cap. The frequency and its volatility come from the yearly counts by the moment estimator of Bühlmann and Straub.',
  fitted: true,
  compute(input) {
    const { claims, claimList = [], years, layers = [] } = input;
    const hasClaims = claims.length + claimList.length > 0;
    if (!hasClaims && years.length === 0) refuse(['claims'], 'give a list of claims, yearly counts, or both');
    if (years.length === 1 || (years.length && years.every(({ count }) => count === 0)))
      refuse(['years'], 'the frequency needs at least two years, with some claims');
    const warnings: Warning[] = [];
    const experience = experienceOf(input, warnings);
    const sizes = hasClaims ? fitSizes(experience, input, warnings) : undefined;
    const frequency = frequencyOf(input, experience, warnings);
    if (frequency?.structureSd === 0)
      warnings.push(noteThat('The counts vary no more than Poisson counts would, so the frequency volatility is 0.'));
    if (layers.length && !(sizes && frequency))
      refuse(
        ['layers'],
        'a price needs claims and their frequency: give a list of two years or more, or amounts with yearly counts',
      );
    const severities = sizes?.fits.map((fit) => fit.severity) ?? [];
    return {
      fits: sizes?.fits ?? [],
      observed: sizes?.observed ?? [],
      best: sizes?.best,
      severities: sizes?.severities,
      frequency,
      basis: sizes && basisOf(experience),
      period: experience.period,
      layers:
        frequency && layers.length
          ? priceLayers(input, experience, severities, frequency.expectedClaims, warnings)
          : undefined,
      warnings,
    };
  },
  exhibits: (result, input) => [
    sizeSection(result.fits, result.observed, result.basis),
    frequencySection(result, input),
    layerSection(result.layers ?? [], result.fits),
  ],
});
