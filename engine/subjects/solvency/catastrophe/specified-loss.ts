import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { largest, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { regionOf } from '../regions.ts';
import { type Country, countryName, countryOf, isoMeaningOf, NEIGHBOURS } from './countries.ts';
import { type Peril, PERIL_NAMES } from './perils.ts';
import type { NaturalRules, RegionRule } from './rules.ts';
import type { CatastropheInput, Exposure } from './schema.ts';
import { acrossZones, type Zone, zoneOf, type Zoning, zoningsOf } from './zones.ts';

export type Basis = 'zones' | 'one-zone' | 'highest-weight' | 'own-weight' | 'stand-in' | 'broker' | 'no-factor';

/** One peril in one country, before the events and reinsurance. */
export interface RegionLoss {
  peril: Peril;
  region: Country;
  basis: Basis;
  /** With motor at its multiple. Null for a broker's loss. */
  sumInsured: number | null;
  factor: number | null;
  loss: number;
  provisional: boolean;
}

type Way = 'by a broker’s loss' | 'by zone' | 'as a whole country';

/** The rows of one peril and country, each with its place in the document. */
interface Place {
  peril: Peril;
  region: Country;
  way: Way;
  rows: (Exposure & { index: number })[];
}

export const placeName = ({ peril, region }: { peril: Peril; region: Country }): string =>
  `${peril} in ${countryName(region)}`;

function wayOf(row: Exposure, index: number): Way {
  if (row.loss !== undefined) {
    const extra = (['property', 'motor', 'zone', 'postcode', 'weight', 'cap'] as const).find(
      (key) => row[key] !== undefined,
    );
    if (extra)
      refuse(['natural', index, extra], 'must be blank beside a broker’s loss, which is for the whole country');
    return 'by a broker’s loss';
  }
  if (row.property === undefined && row.motor === undefined)
    refuse(['natural', index, 'property'], 'give a sum insured or a broker’s loss');
  if (row.zone === undefined && row.postcode === undefined) return 'as a whole country';
  if (row.weight !== undefined)
    refuse(['natural', index, 'weight'], 'must be blank beside a zone, which has its own weight');
  return 'by zone';
}

function placesOf(exposures: Exposure[], warnings: Warning[]): Place[] {
  const places = new Map<string, Place>();
  const spellings = new Map<string, Country>();
  exposures.forEach((row, index) => {
    const region =
      spellings.get(row.region) ??
      countryOf(row.region) ??
      refuse(
        ['natural', index, 'region'],
        regionOf(row.region)
          ? `"${row.region}" is not a country of Annex XIII: give its premium under “Natural perils outside Europe”`
          : `"${row.region}" is not a known country`,
      );
    spellings.set(row.region, region);
    const [way, key] = [wayOf(row, index), `${row.peril} ${region}`];
    const place = places.get(key) ?? { peril: row.peril, region, way, rows: [] };
    if (place.rows.length && (way !== place.way || row.loss !== undefined))
      refuse(['natural', index], `${placeName(place)} is already given ${place.way} in row ${place.rows[0].index + 1}`);
    place.rows.push({ ...row, index });
    places.set(key, place);
  });
  for (const [spelling, region] of spellings) {
    const other = isoMeaningOf(spelling);
    if (other)
      warnings.push(
        checkThis(
          `"${spelling}" is read as the law’s code for ${countryName(region)}, not as ${other}. Write the name to settle it.`,
        ),
      );
  }
  return [...places.values()];
}

function noFactor(place: Place, rules: NaturalRules): Warning {
  const text = `The law has no factor for ${placeName(place)}, so there is no charge for it.`;
  const neighbour = NEIGHBOURS[place.region];
  return neighbour && rules.regions[place.peril][neighbour]
    ? checkThis(`${text} If the law’s zones of ${countryName(neighbour)} take it in, enter it there.`)
    : noteThat(text);
}

const sumInsuredOf = ({ peril, property = 0, motor = 0 }: Exposure, rules: NaturalRules): number =>
  property + rules.motorWeight[peril] * motor;

function weighted(
  place: Place,
  rule: RegionRule,
  rules: NaturalRules,
  zoning: Zoning | undefined,
  warnings: Warning[],
): { basis: Basis; loss: number } {
  const { peril, region, rows, way } = place;
  const lossAt = (weight: number, row: Exposure): number =>
    Math.min(rule.factor * weight * sumInsuredOf(row, rules), row.cap ?? Infinity);
  if (way === 'by zone' && zoning) {
    const losses = new Map<Zone, number>();
    for (const row of rows) {
      const zone = zoneOf(row, region, zoning, ['natural', row.index]);
      losses.set(zone, (losses.get(zone) ?? 0) + lossAt(zone.weight, row));
    }
    const heaviest = largest([...zoning.byNumber.values()].map(({ weight }) => weight));
    if (rule.zones && (zoning.byNumber.size > rule.zones.count || heaviest > rule.zones.highestWeight))
      warnings.push(
        checkThis(
          `Your table for ${placeName(place)} has ${zoning.byNumber.size} zones and a highest weight of ${heaviest}, where the law of 2019 has ${rule.zones.count} and ${rule.zones.highestWeight}.`,
        ),
      );
    return { basis: 'zones', loss: acrossZones(losses) };
  }
  // A region that is new in 2027 is not refused, so that one document runs under both regimes.
  if (way === 'by zone' && rule.zones)
    refuse(
      ['natural', rows[0].index],
      `the table of zones has nothing for ${placeName(place)}: import it, or leave the zone and postcode blank`,
    );
  const highest =
    rule.zones?.highestWeight ??
    largest(Object.values(rules.regions[peril]).map(({ zones }) => zones?.highestWeight ?? 0));
  const loss = sumBy(rows, (row) => lossAt(row.weight ?? highest, row));
  if (rows.some(({ weight }) => weight !== undefined))
    warnings.push(noteThat(`Your own weight is used for ${placeName(place)}.`));
  if (rows.every(({ weight }) => weight !== undefined)) return { basis: 'own-weight', loss };
  if (rule.zones) return { basis: rule.zones.count === 1 ? 'one-zone' : 'highest-weight', loss };
  warnings.push(
    checkThis(
      `The zone weights for ${placeName(place)} are not held, so ${highest}, the highest of any country for ${peril}, stands in. Give a weight, the zones or a broker’s loss.`,
    ),
  );
  return { basis: 'stand-in', loss };
}

/** Art. 121–125: the specified loss of each peril in each country. */
export function regionLosses(
  { natural = [], zones }: CatastropheInput,
  rules: NaturalRules,
  warnings: Warning[],
): RegionLoss[] {
  const zoningOf = zoningsOf(zones);
  return placesOf(natural, warnings).map((place): RegionLoss => {
    const { peril, region, rows } = place;
    const [rule, given] = [rules.regions[peril][region], rows[0].loss];
    const sumInsured = given === undefined ? sumBy(rows, (row) => sumInsuredOf(row, rules)) : null;
    const common = { peril, region, sumInsured, factor: null, provisional: false };
    if (!rule) {
      warnings.push(noFactor(place, rules));
      return { ...common, basis: 'no-factor', loss: 0 };
    }
    if (given !== undefined) return { ...common, basis: 'broker', loss: given };
    if (!rules.motorWeight[peril] && rows.some(({ motor }) => motor))
      warnings.push(
        noteThat(
          `${PERIL_NAMES[peril]} has no charge on motor sums insured, so those for ${countryName(region)} are left out.`,
        ),
      );
    return {
      ...common,
      factor: rule.factor,
      provisional: rule.provisional,
      ...weighted(place, rule, rules, zoningOf(peril, region), warnings),
    };
  });
}
