import { z } from 'zod';
import { spotRatesField } from '#engine/foundation/curves/schema.ts';
import { fromItem, fromRun } from '#engine/foundation/inputs/links.ts';
import {
  amount,
  analysisSchema,
  choice,
  date,
  described,
  flag,
  group,
  inDrawer,
  label,
  rate,
  rows,
  share,
  signedAmount,
} from '#engine/foundation/inputs/schema.ts';
import type { Segment } from '#engine/foundation/segments/segments.ts';
import { booksField } from '../../close/books.ts';
import { ownerFields } from '../../close/owner.ts';
import { catastropheFields } from '../catastrophe/schema.ts';
import { counterpartiesField } from '../default/counterparties.ts';
import { marketFields } from '../market/schema.ts';
import { provisionsSchema } from '../provisions/schema.ts';
import { regimeFields, segmentField } from '../regime-schema.ts';
import { REGIME_NAMES } from '../regimes.ts';
import { capitalAddOnField, standardFormulaSchema } from '../standard-formula/schema.ts';
import { ancillaryFields, deferredTaxField } from '../standard-formula/tiers.ts';
import { statutoryUnitField } from '../statutory.ts';

export const LICENCES = {
  general: 'Non-life',
  liability: 'Non-life, with liability, credit or suretyship',
  reinsurer: 'Reinsurer',
  captive: 'Captive reinsurer',
} as const;

/** The figures that are set beside the prior close's. */
export const COMPARED = {
  assets: 'Assets, without recoverables',
  recoverables: 'Reinsurance recoverables',
  bestEstimate: 'Gross best estimate',
  riskMargin: 'Risk margin',
  ownFunds: 'Eligible own funds',
  market: 'Market',
  default: 'Counterparty default',
  nonLife: 'Non-life underwriting',
  health: 'Health underwriting',
  operational: 'Operational',
  tax: 'Absorbed by deferred taxes',
  scr: 'SCR',
  mcr: 'MCR',
} as const;
export type Compared = Record<keyof typeof COMPARED, number | null>;

const name = label('Line', 'Of the close.', { namesFrom: 'close.lines' });
const typed = (title: string) => amount(title, 'Takes the place of the computed charge.').optional();
const { premiumSigma, reserveSigma, nonProportionalFactor } = standardFormulaSchema.shape.segments.element.shape;
const { probability, creditQualityStep, solvencyRatio, collateral, pledged } = counterpartiesField.element.shape;

const premiums = rows(
  'Premiums',
  'Gross. Unexpired cover is Unearned plus Still to receive, so put instalments that are not yet due under the second alone. A blank premium for 12 months takes the close’s last.',
  z.strictObject({
    name,
    unearned: amount('Unearned', 'Received for cover that has not expired; 0 if there is none.').optional(),
    future: amount('Still to receive', 'On bound contracts, within the next year.').optional(),
    nextYear: amount('Next 12 months', 'To be earned.').optional(),
    written: signedAmount('Written', 'In the last 12 months, for the MCR.').optional(),
    earned: amount('Last 12 months', 'Earned.').optional(),
    ...inDrawer('Multi-year contracts', {
      later: amount('Earned later', 'Present value, on existing contracts, after the next 12 months.').optional(),
      newMultiYear: amount(
        'New multi-year',
        'Present value, on new contracts of over a year, after the next 12 months.',
      ).optional(),
    }),
  }),
  { entry: 'Line' },
);

const terms = rows(
  'Ratios and reinsurance',
  'A blank loss ratio or ceded share takes the close’s last three years.',
  z.strictObject({
    name,
    segment: segmentField.optional(),
    expenseRatio: rate('Expenses', 'Still to come on unexpired cover, over its premium.').min(0).optional(),
    claimsExpenseRatio: rate('Claims expenses', 'Over claim payments, unless the triangles hold them.')
      .min(0)
      .optional(),
    lossRatio: rate('Loss ratio', 'Gross, on unexpired cover.').min(0).optional(),
    ...inDrawer('Reinsurance', {
      cededClaims: share('Ceded claims', 'On unexpired cover.').optional(),
      cededPremium: share('Ceded premium', 'Blank is the share of claims.').optional(),
      commission: share('Commission', 'On ceded premium.').optional(),
      hasLayers: flag('Has XL cover', 'From 2027 the 80% factor needs it.').optional(),
    }),
  }),
  { entry: 'Line' },
);

const balanceSheet = group(
  'The rest of the balance sheet',
  'At Solvency II values. Whatever bears market risk belongs among the holdings.',
  {
    investments: amount('Investments and cash', 'Only where there is no list of holdings.').optional(),
    receivables: amount('Receivables', 'From policyholders and intermediaries, and due.').default(0),
    overdueReceivables: amount('Overdue receivables', 'Due from intermediaries for over three months.').default(0),
    intangibles: amount('Intangible assets', 'Charged at 80%.').default(0),
    otherAssets: amount('Other assets', 'They bear no charge.').default(0),
    otherLiabilities: amount('Other liabilities', 'Without provisions, deferred taxes and subordinated debt.').default(
      0,
    ),
    restricted: amount('Subordinated, tier 1', 'Restricted.').default(0),
    tier2: amount('Subordinated, tier 2', 'It comes back as own funds.').default(0),
    tier3: amount('Subordinated, tier 3', 'It comes back as own funds.').default(0),
    ...ancillaryFields,
    dividends: amount('Foreseeable dividends', 'Deducted.').default(0),
    ownShares: amount('Own shares', 'Deducted, if they are among the assets.').default(0),
    otherDeductions: amount('Other deductions', 'Such as participations in banks.').default(0),
  },
);

/** Each catastrophe scenario, with the segments that usually bear it. */
export const SCENARIOS = {
  natural: ['Natural perils', ['property', 'other-motor']],
  motor: ['Motor liability', ['motor-liability']],
  fire: ['Fire', ['property']],
  liability: ['Liability', ['general-liability', 'non-proportional-casualty']],
  marine: ['Marine, aviation and transport', ['marine', 'non-proportional-marine']],
  credit: ['Credit and suretyship', ['credit']],
  nonProportional: ['Non-proportional property', ['non-proportional-property']],
  other: ['Other', ['miscellaneous']],
} satisfies Record<string, [string, Segment[]]>;

const notExposed = group(
  'No exposure to',
  'A scenario that the lines’ segments suggest is missing until it is filled, or ticked here.',
  Object.fromEntries(Object.entries(SCENARIOS).map(([key, [title]]) => [key, flag(title, 'No exposure.').optional()])),
);

const prior = group(
  'Prior close',
  'Its stored solvency run.',
  {
    valuationDate: date('Valuation date', 'Of the prior close.'),
    regime: choice('Regime', 'That it was under.', REGIME_NAMES),
    isComplete: flag('Complete', 'No part was missing.'),
    figures: described(
      z.record(z.enum(Object.keys(COMPARED) as [keyof Compared]), z.number().nullable()),
      'Figures',
      'As stored.',
      { widget: 'hidden' },
    ),
  },
  { links: [fromRun('solvency', 'result.basis')] },
);

export const solvencySchema = analysisSchema('solvency', {
  close: booksField,
  ...ownerFields,
  regime: regimeFields.regime,
  compareWith: choice(
    'Compare with',
    'Blank is 2027 before it applies, and the rules of 2020 after. Under Solvency UK, blank is no comparison.',
    REGIME_NAMES,
  ).optional(),
  spotRates: spotRatesField,
  timing: provisionsSchema.shape.timing,
  premiums: premiums.optional(),
  terms: terms.optional(),
  regions: rows(
    'Countries',
    'Where each line’s risks lie. Countries are placed in the 18 regions of Annex III; a line without rows is in one.',
    z.strictObject({
      name,
      region: label('Country', 'Or a US state, or a region of the annex.'),
      weight: amount('Volume', 'Only the proportions count.'),
    }),
    { entry: 'Country' },
  ).optional(),
  parameters: rows(
    'Undertaking-specific parameters',
    'Approved ones, by segment.',
    z.strictObject({ segment: segmentField, premiumSigma, reserveSigma, nonProportionalFactor }),
    { entry: 'Segment' },
  ).optional(),
  adverseDevelopmentCovers: standardFormulaSchema.shape.adverseDevelopmentCovers,
  reinsurers: rows(
    'Reinsurers',
    'Their shares of the recoverables and of the relief. Give one of step, solvency ratio and probability.',
    z.strictObject({
      name: label('Reinsurer', 'Or its group.'),
      share: share('Share', 'They add up to 100%.'),
      creditQualityStep,
      solvencyRatio,
      probability,
      collateral,
      pledged,
    }),
    { entry: 'Reinsurer' },
  ).optional(),
  ...marketFields,
  holdings: marketFields.holdings.optional(),
  catastrophe: group(
    'Catastrophe exposures',
    'Gross, with their covers. Choose a catastrophe study to follow its own.',
    catastropheFields,
    { links: [fromItem('catastrophe-risk')] },
  ).optional(),
  notExposed: notExposed.optional(),
  exposuresAt: date(
    'Exposures as at',
    'Where they were carried from an earlier close. Clear it once they are updated.',
  ).optional(),
  balanceSheet: balanceSheet.optional(),
  deferredTax: deferredTaxField.optional(),
  capitalAddOn: capitalAddOnField,
  licence: choice('Licence', 'Sets the MCR’s absolute floor. Blank follows the segments.', LICENCES).optional(),
  statutoryUnit: statutoryUnitField,
  typed: group('Typed charges', 'For what is computed elsewhere.', {
    market: typed('Market'),
    catastrophe: typed('Non-life catastrophe'),
    lapse: typed('Non-life lapse'),
    healthCatastrophe: amount('Health catastrophe', 'It is not computed here.').optional(),
    healthSimilarToLife: amount('Health similar to life', 'It is not computed here.').optional(),
    life: amount('Life', 'Of annuities from claims, say. It is not computed here.').optional(),
  }).optional(),
  prior: prior.optional(),
});

export type SolvencyInput = z.infer<typeof solvencySchema>;
