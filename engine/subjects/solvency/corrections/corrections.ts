import type { Correction } from '#engine/foundation/replay/correction.ts';
import type { Segment } from '#engine/foundation/segments/segments.ts';
import type { Book } from '../../underwriting/portfolio/plan.ts';
import { spellingNotes } from '../default/counterparties.ts';
import { flowsOf } from '../provisions/flows.ts';
import type { Provisions } from '../provisions/provisions.ts';
import type { ProvisionsInput } from '../provisions/schema.ts';
import { regimeOf, REGIMES } from '../regimes.ts';
import { marginsDiffer } from '../standard-formula/own-funds.ts';
import type { FormulaInput } from '../standard-formula/schema.ts';
import { byRegion } from '../standard-formula/volumes.ts';

/** What follows from any part of the standard formula. */
const CAPITAL = ['scr', 'bscr', 'diversification', 'minimum', 'mcr', 'solvencyRatio', 'minimumRatio'];
const FROM_A_SEGMENT = [...CAPITAL, 'premiumReserve', 'notSimilarToLife'];

function hasMotorAndLegal(rows: { segment?: Segment }[]): boolean {
  return ['other-motor', 'legal-expenses'].every((wanted) => rows.some(({ segment }) => segment === wanted));
}

export const SOLVENCY_CORRECTIONS: Correction[] = [
  {
    id: 'annex-iv',
    version: '1.2.0',
    kinds: ['standard-formula', 'model-comparison'],
    title: 'Other motor and legal expenses are correlated at 0.5',
    why: 'Annex IV’s correlation between these two segments was mistyped as 0.25, so a company that writes both had too little capital. A correlation matrix that was filled from the annex keeps what it holds: fill it again.',
    figures: [...FROM_A_SEGMENT, 'standard', 'reserveRisk', 'joint'],
    touches: (input: FormulaInput | { portfolio: Book }) =>
      hasMotorAndLegal('portfolio' in input ? input.portfolio.lines : input.segments),
  },
  {
    id: 'risk-margin-run-off',
    version: '1.2.0',
    kinds: ['technical-provisions'],
    title: 'The risk margin runs off with claims and expenses',
    why: 'The SCR ran off with the net best estimate. Future premiums, or a year of net receipts, can bring that near zero today, and later years then held many times today’s SCR. It now runs off with the net outgo, and the simplified margin is a share of the best estimate before future premiums.',
    figures: [
      'riskMargin',
      'riskMarginRatio',
      'simplifiedRiskMargin',
      'technicalProvisions',
      'years.scr',
      'years.cost',
    ],
    touches: (input: ProvisionsInput, { netBestEstimate }: Provisions) =>
      Boolean(input.premiumProvision?.futurePremiums) ||
      netBestEstimate <= 0 ||
      flowsOf(input).netOutgo.some((flow) => flow < 0),
  },
  {
    id: 'risk-margin-by-regime',
    version: '1.2.0',
    kinds: ['standard-formula'],
    title: 'Own funds under a second regime have its risk margin',
    why: 'The ratio under the second regime kept the first regime’s risk margin in own funds. They now move with the margin.',
    figures: ['comparison.ownFunds', 'comparison.solvencyRatio', 'comparison.minimumRatio'],
    touches: (input: FormulaInput) =>
      Boolean(
        input.provisions?.length &&
        input.compareWith &&
        marginsDiffer(regimeOf(input).regime, REGIMES[input.compareWith]),
      ),
  },
  {
    id: 'operational-provisions',
    version: '1.2.0',
    kinds: ['standard-formula'],
    title: 'Operational risk counts typed reserve volumes',
    why: 'Without a gross best estimate, a segment whose reserve volume was typed added nothing to the provisions of Art. 204. Its reserve volume now counts.',
    figures: [...CAPITAL, 'operational'],
    touches: ({ grossProvisions, segments }: FormulaInput) =>
      grossProvisions === undefined && segments.some(({ reserveVolume }) => reserveVolume),
  },
  {
    id: 'regions',
    version: '1.2.0',
    kinds: ['standard-formula'],
    title: 'Countries of one region do not diversify',
    why: 'Every distinct name counted as a region. Countries are now placed in the regions of Annex III, and spellings of one name are one place.',
    figures: FROM_A_SEGMENT,
    touches: ({ regions = [] }: FormulaInput) =>
      byRegion(regions).length < new Set(regions.map(({ region }) => region)).size,
  },
  {
    id: 'single-names',
    version: '1.2.0',
    kinds: ['standard-formula', 'counterparty-default'],
    title: 'Spellings of one counterparty are one name',
    why: 'Names that differed only in case, spaces, accents or punctuation were separate counterparties, and diversified with each other.',
    figures: [...CAPITAL, 'counterpartyDefault', 'counterparties', 'commonShock', 'standardFormula'],
    touches: ({ counterparties = [] }: FormulaInput) => spellingNotes(counterparties).length > 0,
  },
  {
    id: 'net-sigma',
    version: '1.2.0',
    kinds: ['standard-formula'],
    title: 'An own net σ takes no non-proportional factor',
    why: 'A segment with both an own premium σ, which is net, and an own non-proportional factor counted its reinsurance twice.',
    figures: FROM_A_SEGMENT,
    touches: ({ segments }: FormulaInput) =>
      segments.some(
        ({ premiumSigma, nonProportionalFactor = 1 }) => premiumSigma !== undefined && nonProportionalFactor !== 1,
      ),
  },
  {
    id: 'multi-year-2019',
    version: '1.2.0',
    kinds: ['standard-formula'],
    title: 'Multi-year premium counts at 30% from 8 July 2019',
    why: 'Valuations from 8 July to 31 December 2019 counted the later premium of new multi-year contracts in full.',
    figures: FROM_A_SEGMENT,
    rows: ['Weight of new multi-year premium'],
    touches: (input: FormulaInput): boolean => {
      const { regime } = regimeOf(input);
      return regime !== REGIMES[regime.name];
    },
  },
];
