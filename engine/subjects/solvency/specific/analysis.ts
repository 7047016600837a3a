import { z } from 'zod';
import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { refuse, required } from '#engine/foundation/documents/input-error.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { barChart, chart, figureTable, headline, section, series } from '#engine/foundation/exhibits/build.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { amount, analysisSchema, choice, described, flag, whole } from '#engine/foundation/inputs/schema.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { triangleField } from '#engine/foundation/triangle/schema.ts';
import { ladderOf } from '../../reserving/chain-ladder.ts';
import { mack } from '../../reserving/mack.ts';
import { regimeFields, segmentField } from '../regime-schema.ts';
import { type Regime, regimeOf, SHORT_NAMES } from '../regimes.ts';
import { nonProportionalFactor } from '../standard-formula/premium-reserve.ts';
import { credibilityOf, lognormalSigma, MIN_YEARS, retainedFactor } from './estimators.ts';

const METHODS = {
  premium: 'Premium σ',
  'reserve-1': 'Reserve σ, method 1',
  'reserve-2': 'Reserve σ, method 2',
  'non-proportional': 'Non-proportional factor',
} as const;
const only = (method: keyof typeof METHODS) => ({ when: { method: [method] } });
const history = (title: string, help: string, method: keyof typeof METHODS) =>
  described(z.array(z.number().positive().max(1e30)), title, help, {
    unit: 'amount',
    entry: 'Amount',
    position: 'Year',
    ...only(method),
  }).optional();

const schema = analysisSchema('undertaking-specific', {
  method: choice('Parameter', 'The standardised methods of Annex XVII.', METHODS),
  segment: segmentField,
  ...regimeFields,
  premiums: history('Earned premiums', 'By accident year, oldest first.', 'premium'),
  losses: history('Losses', 'Payments plus best estimate after the first development year.', 'premium'),
  basis: choice(
    'Basis',
    'Of the premiums and losses. Blank is gross.',
    { gross: 'Gross of non-proportional reinsurance', net: 'Net of reinsurance' },
    only('premium'),
  ).optional(),
  nonProportionalCover: flag('Has XL cover', 'From 2027 the 80% factor needs it.', only('premium')).optional(),
  openingProvisions: history('Opening best estimates', 'By financial year, oldest first.', 'reserve-1'),
  runOff: history('Run-off', 'The year’s payments plus the closing best estimate, for the same claims.', 'reserve-1'),
  triangle: triangleField('Triangle', 'Net paid claims, annual.', only('reserve-2')).optional(),
  claims: history('Claims', 'Ultimate amounts of single claims, gross.', 'non-proportional'),
  retention: amount('Retention', 'Of the excess of loss.', only('non-proportional')).positive().optional(),
  top: amount('Top of the layer', 'Retention plus limit; blank for unlimited.', only('non-proportional')).optional(),
  years: whole('Reporting years', 'That the claims cover.', only('non-proportional')).optional(),
});

type Input = z.infer<typeof schema>;

interface Estimate {
  years: number;
  /** The undertaking's own value, before credibility. */
  own: number;
  delta?: number;
  gamma?: number;
  ratios?: number[];
  warnings?: Warning[];
}

function checkHistory(years: number, field: string): void {
  if (years < MIN_YEARS)
    refuse([field], `the history is too short: Annex XVII needs at least ${MIN_YEARS} years, and there are ${years}`);
}

function fromHistory(
  input: Input,
  volumeField: 'premiums' | 'openingProvisions',
  outcomeField: 'losses' | 'runOff',
): Estimate {
  const [volumes, outcomes] = [volumeField, outcomeField].map((field) =>
    required(input[field], [field], 'this method'),
  );
  if (outcomes.length !== volumes.length)
    refuse([outcomeField], `must have ${volumes.length} entries, one for each year`);
  const years = volumes.length;
  checkHistory(years, volumeField);
  const { sigma, delta, gamma } = lognormalSigma(volumes, outcomes);
  return {
    years,
    own: sigma * Math.sqrt((years + 1) / (years - 1)),
    delta,
    gamma,
    ratios: volumes.map((volume, t) => outcomes[t] / volume),
  };
}

function fromTriangle(input: Input): Estimate {
  const ladder = ladderOf({ triangle: required(input.triangle, ['triangle'], 'this method') });
  const { origins, width, stepMonths, warnings } = ladder.losses;
  if (stepMonths !== 12) refuse(['triangle'], 'this method needs annual origins and development: regroup the triangle');
  checkHistory(Math.min(origins.length, width), 'triangle');
  const { oneYearStandardError, reason = 'it needs a full last diagonal' } = mack(ladder, {}).total;
  const reserve = sumBy(origins, ({ latest }, i) => ladder.ultimates[i] - latest);
  if (oneYearStandardError === null) refuse(['triangle'], `there is no one-year error: ${reason}`);
  if (!(reserve > 0)) refuse(['triangle'], 'the Chain-Ladder reserve is not positive');
  return { years: origins.length, own: oneYearStandardError / reserve, warnings: [...warnings, ...ladder.warnings] };
}

function fromClaims(input: Input): Estimate {
  const [claims, retention, years] = [
    required(input.claims, ['claims'], 'this method'),
    required(input.retention, ['retention'], 'this method'),
    required(input.years, ['years'], 'this method'),
  ];
  checkHistory(years, 'years');
  if (new Set(claims).size < 2) refuse(['claims'], 'needs claims of different sizes');
  if (input.top !== undefined && input.top <= retention)
    refuse(['top'], 'must be above the retention: it is the top of the layer, not its width');
  return { years, own: retainedFactor(claims, retention, input.top) };
}

/** Annex XVII, section B: a net history is blended with the net standard σ, and a gross one is made net afterwards. */
function premiumFactors(input: Input, regime: Regime): { onStandard: number; onBlend: number; warnings: Warning[] } {
  const { method, basis, segment, nonProportionalCover = false } = input;
  const factor = method === 'premium' ? nonProportionalFactor(regime, segment, nonProportionalCover) : 1;
  if (basis === 'net') return { onStandard: factor, onBlend: 1, warnings: [] };
  const text = `The history is taken as gross, so the standard formula gets ${percentText(factor)} of this σ. Choose its basis.`;
  return { onStandard: 1, onBlend: factor, warnings: basis || factor === 1 ? [] : [checkThis(text)] };
}

export default defineAnalysis({
  schema,
  method:
    'The standardised method of Annex XVII to Delegated Regulation 2015/35, blended with the standard parameter by the annex’s credibility for the length of the history.',
  fitted: true,
  compute(input) {
    const { method, segment } = input;
    const { regime, warnings } = regimeOf(input);
    const estimators = {
      premium: () => fromHistory(input, 'premiums', 'losses'),
      'reserve-1': () => fromHistory(input, 'openingProvisions', 'runOff'),
      'reserve-2': () => fromTriangle(input),
      'non-proportional': () => fromClaims(input),
    };
    const estimate = estimators[method]();
    const isFactor = method === 'non-proportional';
    const netting = premiumFactors(input, regime);
    const standard = isFactor
      ? nonProportionalFactor(regime, segment, true)
      : (regime.sigma.value[segment][method === 'premium' ? 'premium' : 'reserve'] / 100) * netting.onStandard;
    const credibility = credibilityOf(segment, estimate.years);
    const value = credibility * estimate.own + (1 - credibility) * standard;
    const named = isFactor
      ? { nonProportionalFactor: value }
      : { sigma: value, [method === 'premium' ? 'premiumSigma' : 'reserveSigma']: value };
    return {
      ...estimate,
      regime: regime.name,
      standard,
      credibility,
      value,
      ...named,
      netPremiumSigma: method === 'premium' ? value * netting.onBlend : undefined,
      warnings: [...warnings, ...netting.warnings, ...(estimate.warnings ?? [])],
    };
  },
  exhibits(result, { method }) {
    return [
      section(
        'Parameter',
        headline(
          [METHODS[method], result.value, 'percent'],
          ['Standard', result.standard, 'percent'],
          ['Credibility', result.credibility, 'percent'],
        ),
        figureTable(`Under the ${SHORT_NAMES[result.regime]}`, [
          [
            'Own estimate',
            result.own,
            'percent',
            result.ratios ? 'With the factor √((T + 1) / (T − 1))' : 'Annex XVII',
          ],
          [
            'Standard parameter',
            result.standard,
            'percent',
            method === 'non-proportional' ? 'Art. 117(3)' : 'Annex II or XIV',
          ],
          ['Years of history', result.years, 'count'],
          ['Credibility', result.credibility, 'percent', 'Annex XVII, section G'],
          result.delta !== undefined && ['Mixing parameter δ', result.delta, 'factor'],
          result.gamma !== undefined && ['Logarithmic variation γ', result.gamma, 'factor'],
          [
            'Undertaking-specific parameter',
            result.value,
            'percent',
            'Take it into the standard formula from this run',
          ],
          result.netPremiumSigma !== undefined && [
            'Net premium σ',
            result.netPremiumSigma,
            'percent',
            'After the non-proportional factor, as the standard formula takes it',
          ],
        ]),
        barChart(
          'Own, standard and blended',
          [METHODS[method], 'percent'],
          [
            ['Own', result.own],
            ['Standard', result.standard],
            ['Blended', result.value],
          ],
        ),
        result.ratios &&
          chart(
            'History',
            ['Year', 'count'],
            ['Outcome over volume', 'percent'],
            [
              series(
                'Ratio',
                'line',
                result.ratios,
                (_, t) => t + 1,
                (value) => value,
              ),
            ],
          ),
      ),
    ];
  },
});
