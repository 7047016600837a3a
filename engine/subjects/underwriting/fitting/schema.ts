import { z } from 'zod';
import {
  amount,
  analysisSchema,
  date,
  described,
  flag,
  growthRate,
  label,
  quantity,
  rows,
  share,
  signedAmount,
  whole,
  type Hints,
} from '#engine/foundation/inputs/schema.ts';

// A year is a label, and takes no thousands separator.
const year = (title: string, help: string, hints?: Hints): z.ZodInt =>
  whole(title, help, { widget: 'year', ...hints })
    .min(1900)
    .max(2200);

const YEAR_HEADINGS = [
  'Accident year',
  'Loss year',
  'Year of loss',
  'Occurrence year',
  'AY',
  'Origin',
  'Origin year',
  'Underwriting year',
  'UY',
  'Schadenjahr',
  'Jahr',
  'Année',
  'Anno',
  'Año',
];

const listedClaim = z.strictObject({
  claim: label('Claim', 'Its number, by which a repeated row is noticed.', {
    aliases: [
      'Claim number',
      'Claim no',
      'Claim nr',
      'Claim ID',
      'Claim reference',
      'Claim ref',
      'Reference',
      'ID',
      'Schadennummer',
      'Sinistre',
      'Sinistro',
    ],
  }).optional(),
  date: date('Date', 'Of the loss.', {
    aliases: [
      'Loss date',
      'Date of loss',
      'Accident date',
      'Date of accident',
      'Occurrence date',
      'Event date',
      'DOL',
      'Schadendatum',
      'Schadentag',
      'Date de survenance',
      'Datum',
      'Data',
      'Fecha',
    ],
  }).optional(),
  year: year('Year', 'Takes the place of the date’s year.', { aliases: YEAR_HEADINGS }).optional(),
  line: label('Line', 'Its line of business.', {
    aliases: [
      'Line of business',
      'LoB',
      'Class of business',
      'Class',
      'Segment',
      'Branch',
      'Portfolio',
      'Product',
      'Sparte',
      'Branche',
      'Ramo',
    ],
  }).optional(),
  amount: signedAmount('Amount', 'From the ground up, paid and outstanding, at its own year’s prices.', {
    principal: true,
    aliases: [
      'Ultimate',
      'Gross incurred',
      'Total incurred',
      'Incurred',
      'Incurred amount',
      'Claim amount',
      'Loss amount',
      'Gross loss',
      'Loss',
      'Schadenaufwand',
      'Aufwand',
      'Betrag',
      'Montant',
      'Importo',
      'Importe',
    ],
  }),
  limit: amount('Limit', 'Its own policy’s. A claim that reaches it is capped.', { aliases: ['Policy limit', 'Cap'] })
    .positive()
    .optional(),
  currency: label('Currency', 'The claims fitted must share one.', {
    aliases: ['Ccy', 'Währung', 'Devise', 'Valuta'],
  }).optional(),
});

export const schema = analysisSchema('claims-fit', {
  claimList: rows('Claim list', 'One row a claim, with its date or year.', listedClaim, { entry: 'Claim' })
    .max(1_000_000)
    .optional(),
  line: label('Line to fit', 'Needed where the list holds several.').optional(),
  poolLines: flag('Pool the lines', 'Fits the claims of all the list’s lines together.').optional(),
  claims: described(
    z.array(z.number().positive().max(1e30)).max(1_000_000),
    'Claims',
    'In place of a claim list: ground-up amounts alone, already at one year’s prices.',
    { unit: 'amount', entry: 'Amount' },
  ).default([]),
  reportingThreshold: amount('Reporting threshold', 'Only claims above it were listed, each at its own year’s prices.')
    .positive()
    .optional(),
  fitAbove: amount('Fit claims above', 'At next year’s prices; the highest indexed reporting threshold if blank.')
    .positive()
    .optional(),
  limit: amount('Claims capped at', 'A claim that reaches it is known only to be at least that large.')
    .positive()
    .optional(),
  nextLimit: amount('Next year’s policy limit', 'Caps the fitted claims and the layers’ losses; blank for none.')
    .positive()
    .optional(),
  threshold: amount('Tail threshold', 'Where the lognormal’s Pareto tail starts; the 90th percentile if blank.')
    .positive()
    .optional(),
  firstYear: year('First year', 'Of the experience; the earliest of the list and the exposures if blank.').optional(),
  lastYear: year('Last year', 'The latest of the list and the exposures if blank.').optional(),
  nextYear: year('Next year', 'The year being priced; the one after the last if blank.').optional(),
  inflation: growthRate(
    'Claims inflation',
    'Indexes claims to next year, or continues the index beyond its end.',
  ).optional(),
  index: rows(
    'Claims index',
    'The level of claim costs in each year.',
    z.strictObject({
      year: year('Year', 'Of the loss.', { aliases: YEAR_HEADINGS }),
      value: quantity('Index', 'On any base.').positive(),
    }),
    { entry: 'Year' },
  ).optional(),
  exposures: rows(
    'Exposure by year',
    'Without it, every year of the claim list counts the same.',
    z.strictObject({
      year: year('Year', 'Of the loss.', { aliases: YEAR_HEADINGS }),
      exposure: quantity('Exposure', 'Policies, or premium at constant rates and prices.').positive(),
      reported: share('Reported', 'The share of the year’s claims that are on the list by now; all if blank.')
        .gt(0)
        .optional(),
    }),
    { entry: 'Year' },
  ).optional(),
  nextExposure: quantity('Next year’s exposure', 'The last year’s if blank.').positive().optional(),
  years: rows(
    'Yearly counts',
    'For claims without dates. Oldest first, fully developed.',
    z.strictObject({
      name: label('Year', 'Its label.').optional(),
      count: whole('Claims', 'The number of claims of the year.').min(0),
      exposure: quantity('Exposure', 'Policies, premium at constant rates, or 1.').positive().default(1),
    }),
    { entry: 'Year' },
  ).default([]),
  layers: rows(
    'Layers',
    'On each claim, at next year’s prices, with free and unlimited reinstatements.',
    z.strictObject({
      name: label('Layer', 'Its terms if blank.').optional(),
      limit: amount('Limit', 'The most paid on one claim; blank for unlimited.').positive().optional(),
      retention: amount('Retention', 'Where the layer starts.'),
    }),
    { entry: 'Layer' },
  )
    .max(20)
    .optional(),
});

export type FitInput = z.infer<typeof schema>;
export type ListedClaim = z.infer<typeof listedClaim>;

export const steps = {
  Claims: [
    'claimList',
    'reportingThreshold',
    'fitAbove',
    'limit',
    'nextLimit',
    'threshold',
    'line',
    'poolLines',
    'claims',
    'currency',
    'comment',
  ],
  'Years and prices': ['firstYear', 'lastYear', 'nextYear', 'inflation', 'nextExposure', 'index', 'exposures', 'years'],
  Layers: ['layers'],
};
