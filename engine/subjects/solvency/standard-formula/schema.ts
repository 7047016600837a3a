import { z } from 'zod';
import { fromRun, inAnyCurrency } from '#engine/foundation/inputs/links.ts';
import {
  amount,
  analysisSchema,
  choice,
  described,
  flag,
  group,
  inDrawer,
  label,
  rows,
  share,
  signedAmount,
} from '#engine/foundation/inputs/schema.ts';
import { triangleField } from '#engine/foundation/triangle/schema.ts';
import { counterpartiesField } from '../default/counterparties.ts';
import { compareWithField, regimeFields, segmentField as segment } from '../regime-schema.ts';
import { REGIME_NAMES } from '../regimes.ts';
import { deferredTaxField, tiersField } from './tiers.ts';

const specific = (path: string) => ({ links: [inAnyCurrency(fromRun('undertaking-specific', `result.${path}`))] });
const entered = (title: string, kind?: string) =>
  amount(title, 'Entered, not computed here.', kind ? { links: [fromRun(kind, 'result.scr')] } : {}).default(0);

export const capitalAddOnField = amount('Capital add-on', 'Set by the supervisor.').optional();

const segmentSchema = z.strictObject({
  segment,
  premiumVolume: amount('Premium volume', 'Net. Blank to build it from its parts.').optional(),
  reserveVolume: signedAmount(
    'Reserve volume',
    'Net best estimate of claims. Blank to take it from the provisions.',
  ).optional(),
  writtenPremium: signedAmount('Written premium', 'Net, of the last 12 months, for the MCR.').optional(),
  ...inDrawer('Regions, cover and own parameters', {
    diversification: share(
      'Geographical concentration',
      'DIV of Annex III: 100% is one region. Blank for that, or to build it from regions.',
      { aliases: ['DIV'] },
    )
      .positive()
      .optional(),
    nonProportionalCover: flag('Has XL cover', 'From 2027 the 80% factor needs it.').optional(),
    nonProportionalFactor: share('NP factor', 'Replaces the regime’s.', specific('nonProportionalFactor')).optional(),
    premiumSigma: share('Own premium σ', 'Undertaking-specific and net.', specific('netPremiumSigma')).optional(),
    reserveSigma: share('Own reserve σ', 'Undertaking-specific.', specific('reserveSigma')).optional(),
  }),
});

const summarySchema = group(
  'Provisions',
  'From a technical provisions run.',
  {
    netClaims: signedAmount('Net claims provision', 'The reserve volume.'),
    netBestEstimate: signedAmount('Net best estimate', 'For the MCR and own funds.'),
    grossBestEstimate: signedAmount('Gross best estimate', 'For operational risk.'),
    riskMargin: amount('Risk margin', 'For own funds.'),
    capital: group(
      'Capital held',
      'Behind the risk margin, as the run gives it.',
      {
        regime: choice('Regime', 'Of the risk margin.', REGIME_NAMES),
        discountedScrs: described(z.array(z.number().min(0).max(1e30)).max(200), 'Discounted SCRs', 'By future year.'),
      },
      { widget: 'hidden' },
    ).optional(),
  },
  { links: [fromRun('technical-provisions', 'result.summary')] },
);

export const standardFormulaSchema = analysisSchema('standard-formula', {
  ...regimeFields,
  compareWith: compareWithField,
  segments: rows('Segments', 'One row for each segment written.', segmentSchema, { entry: 'Segment' }),
  provisions: rows(
    'Technical provisions',
    'Give reserve volumes, and the provisions in operational risk, the MCR and own funds. Rows of one segment add up.',
    z.strictObject({ segment, summary: summarySchema }),
    { entry: 'Provision' },
  ).optional(),
  premiumParts: rows(
    'Premium volumes by their parts',
    'Art. 116, all net.',
    z.strictObject({
      segment,
      nextYear: amount('Next 12 months', 'Premium to be earned.'),
      lastYear: amount('Last 12 months', 'Premium earned; 0 under the board’s cap of Art. 116(4).'),
      existing: amount('Existing, later', 'Present value of premium to be earned after the next 12 months.').default(0),
      newShort: amount(
        'New, one-year',
        'Present value on new contracts of up to a year, beyond their first 12 months.',
      ).default(0),
      newLong: amount(
        'New, multi-year',
        'Present value on longer new contracts, earned after the next 12 months.',
      ).default(0),
    }),
    { entry: 'Segment' },
  ).optional(),
  regions: rows(
    'Regions',
    'Annex III: each segment’s premium and reserve volume by region.',
    z.strictObject({
      segment,
      region: label('Region', 'One of the annex’s 18, or a country. Countries of one region do not diversify.'),
      volume: amount('Volume', 'Premium plus reserve.'),
    }),
    { entry: 'Region' },
  ).optional(),
  adverseDevelopmentCovers: rows(
    'Adverse development covers',
    'Recognised from 2027; the formula is provisional.',
    z.strictObject({
      segment,
      nominalReserve: amount('Nominal reserve', 'Net and undiscounted.').positive(),
      attachment: amount('Attachment', 'At most (1 + σ) times the reserve.'),
      size: amount('Cover', 'Above the attachment.'),
      share: share('Ceded share', 'Of the cover.').default(1),
      additionalPremium: amount('Additional premium', 'Payable on a loss.').default(0),
    }),
    { entry: 'Cover' },
  ).optional(),
  catastrophe: entered('Non-life catastrophe', 'catastrophe-risk'),
  lapse: entered('Non-life lapse'),
  healthCatastrophe: entered('Health catastrophe'),
  healthLapse: entered('Health lapse'),
  healthSimilarToLife: entered('Health similar to life'),
  market: entered('Market', 'market-risk'),
  life: entered('Life'),
  intangibles: entered('Intangible assets'),
  lossAbsorbency: entered('Loss-absorbing adjustment'),
  deferredTax: deferredTaxField.optional(),
  capitalAddOn: capitalAddOnField,
  counterparties: counterpartiesField.optional(),
  overdueReceivables: amount('Overdue receivables', 'Type 2: due from intermediaries for over three months.').default(
    0,
  ),
  otherReceivables: amount('Other type 2 exposures', 'Their loss given default.').default(0),
  earnedPremium: amount('Gross earned premium', 'Of the last 12 months, for operational risk.').optional(),
  priorEarnedPremium: amount('The year before', 'Gross earned premium; growth above 20% is charged again.').optional(),
  grossProvisions: signedAmount(
    'Gross best estimate',
    'For operational risk; blank takes it from the provisions and the reserve volumes.',
  ).optional(),
  absoluteFloor: amount(
    'Absolute floor of the MCR',
    'EUR 2.7m, or 4.0m with liability classes. Provisional: 3.9m for a reinsurer, 1.3m for a captive reinsurer.',
  ).optional(),
  ownFunds: signedAmount('Eligible own funds', 'Blank takes assets less liabilities and provisions.').optional(),
  tiers: tiersField.optional(),
  assets: amount('Assets', 'At market value, without reinsurance recoverables.').optional(),
  otherLiabilities: amount('Other liabilities', 'All but the technical provisions.').default(0),
  claimsTriangle: triangleField('Paid triangle', 'Annual and gross, for the S.19.01 layout.').optional(),
});

export type FormulaInput = z.infer<typeof standardFormulaSchema>;
