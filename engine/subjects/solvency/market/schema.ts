import { z } from 'zod';
import { spotRatesField } from '#engine/foundation/curves/schema.ts';
import {
  amount,
  amounts,
  analysisSchema,
  choice,
  date,
  flag,
  group,
  type Hints,
  label,
  quantity,
  rate,
  rates,
  rows,
  share,
  text,
  whole,
} from '#engine/foundation/inputs/schema.ts';
import { regimeFields } from '../regime-schema.ts';
import { type AssetClass, CLASSES, type ClassName } from './classes.ts';
import { CURRENCIES } from './currencies.ts';
import { RATINGS } from './ratings.ts';
import { CLASS_WORDS, HEADINGS } from './translations.ts';

/** In years: as long as a curve can be. */
export const LONGEST_TERM = 200;
const MOST_HOLDINGS = 500_000;

const byClass = <T>(part: (own: AssetClass, name: ClassName) => T): Record<ClassName, T> =>
  Object.fromEntries(Object.entries(CLASSES).map(([name, own]) => [name, part(own, name as ClassName)])) as Record<
    ClassName,
    T
  >;

const CURRENCY_HINTS: Hints = {
  aliases: ['Ccy', 'Currency code', 'Curr', 'Denomination', ...HEADINGS.currency],
  spellings: { ...Object.fromEntries([...CURRENCIES].map((code) => [code, []])), EUR: ['€', 'Euro'], GBP: ['£'] },
};

const holdingSchema = z.strictObject({
  name: label('Name', 'Of the security, building or account.', {
    aliases: [
      'Security name',
      'Asset name',
      'Instrument name',
      'Security',
      'Holding',
      'Instrument',
      'Asset',
      'Description',
      'Security description',
      'Bezeichnung',
      ...HEADINGS.name,
    ],
    standIn: 'issuer',
  }),
  class: choice(
    'Class',
    'A government bond has no spread stress: an EEA state’s in its own currency, or a listed international body’s. Type 1 equity is listed in the EEA or OECD.',
    byClass((own) => own.label),
    {
      aliases: [
        'Asset class',
        'Asset type',
        'Asset category',
        'Instrument type',
        'Security type',
        'Category',
        'Type',
        'Anlageklasse',
        ...HEADINGS.class,
      ],
      spellings: byClass((own, name) => [...own.spellings, ...(CLASS_WORDS[name] ?? [])]),
    },
  ),
  value: amount('Value', 'At market, with accrued interest, in the reporting currency.', {
    aliases: [
      'Solvency II value',
      'SII value',
      'Dirty value',
      'Dirty market value',
      'Market value',
      'Fair value',
      'MV',
      'Market value EUR',
      'Market value GBP',
      'Marktwert',
      ...HEADINGS.value,
    ],
  }),
  issuer: label('Issuer', 'The group, bank or building that it counts towards. Blank takes the name.', {
    aliases: [
      'Issuer group',
      'Counterparty group',
      'Issuer name',
      'Counterparty',
      'Counterparty name',
      'Obligor',
      'Emittent',
      ...HEADINGS.issuer,
    ],
  }).optional(),
  step: whole('Credit quality step', 'From 0 (AAA) to 6. Blank is unrated. A file may give ratings.', {
    aliases: ['CQS', 'Rating', 'Credit rating', 'External rating', ...HEADINGS.step],
    spellings: RATINGS,
  })
    .min(0)
    .max(6)
    .optional(),
  duration: quantity('Duration', 'Modified, in years. Blank takes it from the payments.', {
    aliases: ['Modified duration', 'Mod duration', 'Mod dur', ...HEADINGS.duration],
  })
    .min(0)
    .max(LONGEST_TERM)
    .optional(),
  currency: text('Currency', 'A code such as USD. Blank is the reporting currency.', CURRENCY_HINTS).optional(),
  coupon: rate('Coupon', 'Paid yearly, up to the maturity.', { aliases: ['Coupon rate', 'Cpn', ...HEADINGS.coupon] })
    .min(0)
    .max(0.3)
    .optional(),
  maturity: date('Maturity', 'The day of redemption.', {
    aliases: ['Maturity date', 'Redemption date', ...HEADINGS.maturity],
  }).optional(),
  term: quantity('Years to maturity', 'In place of a date.', { aliases: ['Remaining term', ...HEADINGS.term] })
    .positive()
    .max(LONGEST_TERM)
    .optional(),
  cashFlows: amounts(
    'Cash flows',
    'At the end of years 1, 2, 3…, in the reporting currency, in place of a coupon and maturity.',
  )
    .max(LONGEST_TERM)
    .optional(),
  strategic: flag('Strategic or long-term', 'Equity that meets Art. 171 or 171a.').optional(),
  issuerKind: choice('Supervised issuer', 'Stands in for a rating, under Art. 180 and 182.', {
    insurer: 'Insurer meeting its MCR',
    'insurer-below-mcr': 'Insurer below its MCR',
    'equivalent-insurer': 'Insurer of an equivalent country',
    bank: 'Bank meeting its requirements',
  }).optional(),
  solvencyRatio: rate('Issuer’s solvency ratio', 'Of an unrated insurer that meets its MCR.').min(0).max(20).optional(),
  collateral: amount('Collateral', 'Risk-adjusted, for an unrated bond or loan.').optional(),
});

const BY_YEAR: Hints = { entry: 'Rate', position: 'Year' };

const longRatesShape = {
  up: rates('Shocked up', 'EIOPA’s published curve under the 2027 rules, without a volatility adjustment.', BY_YEAR)
    .max(LONGEST_TERM)
    .optional(),
  down: rates('Shocked down', 'The same for a fall.', BY_YEAR).max(LONGEST_TERM).optional(),
  ultimateForwardRate: rate('Ultimate forward rate', 'Blank takes the euro’s 3.3%.').min(0).max(0.2).optional(),
  firstSmoothingPoint: whole('First smoothing point', 'In years. Blank takes the euro’s 20.')
    .min(6)
    .max(100)
    .optional(),
  convergence: share('Speed of convergence', 'Blank takes 11%, or 40% for the Swedish krona.').positive().optional(),
};

const volatilityAdjustment = rate(
  'Volatility adjustment',
  'Added to the rates of liabilities, before and after each shock.',
)
  .min(-0.05)
  .max(0.05)
  .optional();
const code = text('Currency', 'A code such as USD.', CURRENCY_HINTS);

export const marketFields = {
  symmetricAdjustment: rate(
    'Symmetric adjustment',
    'To the equity shock, as EIOPA publishes it for the valuation date.',
  ).optional(),
  holdings: rows('Holdings', 'Investments and cash, with funds looked through where possible.', holdingSchema, {
    entry: 'Holding',
  }).max(MOST_HOLDINGS),
  otherSpread: amount(
    'Securitisations and credit derivatives',
    'Their spread charge under Art. 178 and 179.',
  ).optional(),
  volatilityAdjustment,
  longRates: group(
    'Long rates from 2027',
    'The published shocked curves, or how to extrapolate them.',
    longRatesShape,
  ).optional(),
  curves: rows(
    'Curves of other currencies',
    'A currency without one is valued on the reporting currency’s.',
    z.strictObject({ currency: code, spotRates: spotRatesField, volatilityAdjustment, ...longRatesShape }),
    { entry: 'Curve', widget: 'cards' },
  )
    .max(50)
    .optional(),
  pegs: rows(
    'Pegged currencies',
    'In place of 25%. Those of the law against the euro are built in.',
    z.strictObject({ currency: code, shock: share('Shock', 'Against the reporting currency.') }),
    { entry: 'Peg' },
  )
    .max(50)
    .optional(),
  euroAsHome: flag(
    'Net the euro with the reporting currency',
    'For interest rates from 2027, where it is pegged to the euro.',
  ).optional(),
};

export const marketSchema = analysisSchema('market-risk', {
  ...regimeFields,
  spotRates: spotRatesField,
  extrapolate: flag('Extend a short curve', 'At its last forward rate.').optional(),
  ...marketFields,
  liabilities: rows(
    'Liabilities',
    'The best estimate’s payments, net of reinsurance.',
    z.strictObject({
      cashFlows: amounts(
        'Payments',
        'For future years 1, 2, 3…, in the reporting currency. Receipts are negative.',
      ).max(LONGEST_TERM),
      currency: text('Currency', 'That they are owed in. Blank is the reporting currency.', CURRENCY_HINTS).optional(),
    }),
    { entry: 'Liability' },
  ).max(1000),
  timing: choice('Timing', 'When in each year the liabilities are paid.', {
    'mid-year': 'Mid-year',
    'year-end': 'Year end',
  }).default('mid-year'),
});

export type MarketInput = z.infer<typeof marketSchema>;
export type Holding = z.infer<typeof holdingSchema>;
export type LongRates = NonNullable<MarketInput['longRates']>;
