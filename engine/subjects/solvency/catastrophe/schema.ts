import { z } from 'zod';
import {
  amount,
  analysisSchema,
  choice,
  described,
  flag,
  group,
  inDrawer,
  label,
  quantity,
  rates,
  rows,
  share,
  whole,
} from '#engine/foundation/inputs/schema.ts';
import { regimeFields } from '../regime-schema.ts';
import { statutoryUnitField } from '../statutory.ts';
import { PERIL_NAMES } from './perils.ts';

export const OTHER_NAMES = {
  transport: 'Transport',
  'non-proportional-transport': 'Non-proportional transport',
  miscellaneous: 'Miscellaneous financial loss',
  'non-proportional-casualty': 'Non-proportional casualty',
  'non-proportional-credit': 'Non-proportional credit',
} as const;

const peril = choice('Peril', 'Of Art. 121 to 125.', PERIL_NAMES);
const country = label('Country', 'Its name, its ISO code or the law’s code.');
const region = label('Region', 'One of the 18 of Annex III, or a country or US state in it.');
const premium = amount('Premium', 'Gross, to be earned in the next 12 months.');
const name = label('Name', 'Shown if this risk sets the charge.').optional();
const recovery = amount('Recovery', 'From reinsurance, less reinstatement premiums.').default(0);
const part = (title: string, help: string) => amount(title, help).default(0);

const perClaimLayer = {
  retention: amount('XL retention', 'Of a layer on each claim. Blank for no layer.').optional(),
  limit: amount('XL limit', 'Above the retention. Blank for unlimited.').positive().optional(),
};

const exposure = z.strictObject({
  peril,
  region: country,
  property: amount(
    'Property',
    'Sum insured for the peril, with onshore marine. For subsidence, homes only.',
  ).optional(),
  motor: amount('Motor', 'Sum insured. Counts for flood and hail.').optional(),
  ...inDrawer('Zones, broker’s losses and caps', {
    zone: whole('Zone', 'Its number in the table of zones. Blank for the whole country.').min(1).optional(),
    postcode: label('Postcode', 'In place of the zone: in full, or as the table of zones has it.').optional(),
    loss: amount(
      'Broker’s loss',
      'In place of sums insured: the country’s gross specified loss, before the events’ 110% or 120%.',
    ).optional(),
    weight: quantity('Weight', 'Your own zone weight, in place of the country’s highest.').min(0).max(100).optional(),
    cap: amount('Cap', 'The most that this row can lose gross, under its policy terms.').optional(),
  }),
});

const zone = z.strictObject({
  peril,
  region: country,
  zone: whole('Zone', 'Numbered from 1 in each country.').min(1),
  postcode: label('Postcode', 'How the zone’s postcodes begin.').optional(),
  weight: quantity('Weight', 'Of Annex X, as a plain factor.').min(0).max(1000),
  correlations: described(
    z.string().max(5000),
    'Correlations',
    'With zones 1 up to this one, in per cent, between spaces.',
  ),
});

const cover = group('Catastrophe reinsurance', 'One programme for the natural perils in all countries.', {
  retention: amount('Retention', 'For each event.').optional(),
  limit: amount('Limit', 'For each event, above the retention.').positive().optional(),
  premium: amount('Layer premium', 'For 100% of the layer. Prices the reinstatements.').optional(),
  placed: share('Placed', 'The share of the layer that is reinsured.').default(1),
  reinstatements: rates(
    'Reinstatements',
    'The price of each, as a share of the premium: 0% if free. Blank is none, unlike on a treaty’s slip.',
    { widget: 'inline' },
  )
    .max(20)
    .optional(),
  worldwide: flag('Worldwide', 'Also covers the perils outside Europe.').default(true),
  quotaShare: group('Quota share', 'On the natural perils.', {
    ceded: share('Ceded', 'Of each event.'),
    eventLimit: amount('Event limit', 'The most that the quota share pays for one event.').optional(),
    order: choice('Applies', 'In the contracts’ order.', {
      before: 'Before the layer',
      after: 'After the layer',
    }).default('before'),
  }).optional(),
});

export const catastropheFields = {
  natural: rows(
    'Natural perils in Europe',
    'Sums insured by peril and country, or a broker’s loss in the drawer. A row without a zone or postcode takes the country’s highest weight. Rows of one place add up.',
    exposure,
    { entry: 'Exposure' },
  ).optional(),
  cover: cover.optional(),
  motor: group('Motor liability', 'Vehicles insured, by policy limit: EUR 24m, or 32.4m from 2027, or GBP 21.2m.', {
    above: whole('Vehicles above the limit', 'With unlimited cover too.').min(0).default(0),
    upTo: whole('Vehicles up to the limit', 'All the others.').min(0).default(0),
    ...perClaimLayer,
  }).optional(),
  fire: rows(
    'Fire',
    'The largest concentrations of buildings within a radius of 200 m, gross and net.',
    z.strictObject({ name, sumInsured: amount('Sum insured', 'Against fire or explosion.'), recovery }),
    { entry: 'Concentration' },
  ).optional(),
  liability: rows(
    'Liability',
    'Groups: 1 professional, 2 employers’, 3 directors and officers, 4 other (not personal or artisans), 5 non-proportional.',
    z.strictObject({
      group: whole('Group', 'Of Annex XI, from 1 to 5.').min(1).max(5),
      premium,
      largestLimit: amount('Largest policy limit', 'Sets the number of claims. Blank for unlimited.')
        .positive()
        .optional(),
      ...perClaimLayer,
    }),
    { entry: 'Group' },
  ).optional(),
  marine: group('Marine', 'The largest vessels and offshore platforms, gross and net.', {
    vessels: rows(
      'Vessels',
      'Sums insured.',
      z.strictObject({
        name,
        hull: amount('Hull', 'A vessel below the law’s threshold does not count.'),
        liability: part('Liability', 'Marine liability.'),
        pollution: part('Pollution', 'Oil pollution liability.'),
        recovery,
      }),
      { entry: 'Vessel' },
    ).optional(),
    platforms: rows(
      'Platforms',
      'Offshore oil and gas.',
      z.strictObject({
        name,
        sumInsured: amount('Sum insured', 'Damage, wreck removal, lost production, well capping and liability.'),
        recovery,
      }),
      { entry: 'Platform' },
    ).optional(),
  }).optional(),
  aviation: rows(
    'Aviation',
    'The largest aircraft, gross and net.',
    z.strictObject({
      name,
      hull: amount('Hull', 'Sum insured.'),
      liability: part('Liability', 'Sum insured.'),
      recovery,
    }),
    { entry: 'Aircraft' },
  ).optional(),
  credit: group('Credit and suretyship', 'The default of the two largest buyers, and a recession.', {
    premium,
    recovery: part('Recovery in a recession', 'On a loss of 100% of the premium.'),
    exposures: rows(
      'Largest exposures',
      'One row for each buyer or group of buyers.',
      z.strictObject({
        name,
        sumInsured: amount('Sum insured', 'A default loses 10% of it.'),
        recovery: part('Recovery', 'On that loss of 10%.'),
      }),
      { entry: 'Buyer' },
    ).optional(),
  }).optional(),
  elsewhere: rows(
    'Natural perils outside Europe',
    'Premium of the contracts that cover each peril beyond the EEA, Switzerland, the UK and Europe’s small states (Annex XIII).',
    z.strictObject({ peril, region, premium }),
    { entry: 'Region' },
  ).optional(),
  nonProportional: group('Non-proportional property', 'Reinsurance accepted, without credit business.', {
    premiums: rows('Premiums', 'By region.', z.strictObject({ region, premium }), { entry: 'Region' }),
    recovery,
  }).optional(),
  other: rows(
    'Other catastrophe risk',
    'Annex XII. Leave out marine, aviation, general liability and diversified extended warranty.',
    z.strictObject({ group: choice('Group', 'Of Annex XII.', OTHER_NAMES), premium, recovery }),
    { entry: 'Group' },
  ).optional(),
  zones: rows(
    'Table of zones',
    'Needed only for exposures by zone or postcode. Import the law’s zones from your own file, with the columns peril, region, zone, postcode, weight and correlations.',
    zone,
    { entry: 'Zone' },
  ).optional(),
};

export const catastropheSchema = analysisSchema('catastrophe-risk', {
  ...regimeFields,
  statutoryUnit: statutoryUnitField,
  ...catastropheFields,
});

export type CatastropheInput = z.infer<typeof catastropheSchema>;
export type Exposure = z.infer<typeof exposure>;
export type ZoneRow = z.infer<typeof zone>;
export type Cover = z.infer<typeof cover>;
