import { type Path, refuse } from '#engine/foundation/documents/input-error.ts';
import { sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { regionOf } from '../regions.ts';
import { added, type Charge, independent, lessRecovery } from './charge.ts';
import { countryName, countryOf } from './countries.ts';
import { protectedCharge, type Protection, type Scenario } from './cover.ts';
import { type Peril, PREMIUM_FACTORS } from './perils.ts';
import type { CatastropheInput, OTHER_NAMES } from './schema.ts';

// The charges that are a multiple of premium.

export interface Spread {
  premium: number;
  /** DIV of Annex III. */
  diversification: number;
  loss: number;
}

interface Placed {
  region: string;
  premium: number;
}

const EUROPE = ['1', '2', '3', '4'].map(regionOf);

function placed({ region, premium }: Placed, path: Path): Placed {
  return {
    region:
      regionOf(region) ??
      refuse(
        [...path, 'region'],
        `"${region}" is not one of the 18 regions of Annex III, or a place known to be in one`,
      ),
    premium,
  };
}

function spread(factor: number, all: Placed[], diversifying: Placed[]): Spread {
  const byRegion = new Map<string, number>();
  for (const { region, premium } of diversifying) byRegion.set(region, (byRegion.get(region) ?? 0) + premium);
  const total = sum(byRegion.values());
  const diversification = total ? sumBy([...byRegion.values()], (part) => (part / total) * (part / total)) : 1;
  const premium = sumBy(all, (row) => row.premium);
  return { premium, diversification, loss: factor * (0.5 + 0.5 * diversification) * premium };
}

/** Outside Annex XIII. All premium is charged, but DIV is that of regions 5 to 18. */
export function elsewhereLoss({ elsewhere = [] }: CatastropheInput, peril: Peril): Spread | null {
  const rows = elsewhere.flatMap((row, k) => {
    if (row.peril !== peril) return [];
    if (peril === 'subsidence') refuse(['elsewhere', k, 'peril'], 'subsidence has no charge outside Europe');
    const country = countryOf(row.region);
    if (country || regionOf(row.region) === 'Western Europe')
      refuse(
        ['elsewhere', k, 'region'],
        `${country ? countryName(country) : 'Western Europe'} is charged on sums insured: give them under “Natural perils in Europe”`,
      );
    return [placed(row, ['elsewhere', k])];
  });
  if (peril === 'subsidence' || !rows.length) return null;
  return spread(
    PREMIUM_FACTORS[peril],
    rows,
    rows.filter(({ region }) => !EUROPE.includes(region)),
  );
}

/** Art. 127. */
export function nonProportionalProperty({ nonProportional }: CatastropheInput): Charge & Omit<Spread, 'loss'> {
  const rows = (nonProportional?.premiums ?? []).map((row, k) => placed(row, ['nonProportional', 'premiums', k]));
  const { loss, ...volume } = spread(2.5, rows, rows);
  return { ...lessRecovery(loss, nonProportional?.recovery ?? 0, ['nonProportional']), ...volume };
}

type OtherGroup = keyof typeof OTHER_NAMES;

/** Annex XII. */
const OTHER_FACTORS: Record<OtherGroup, number> = {
  transport: 1,
  'non-proportional-transport': 2.5,
  miscellaneous: 0.4,
  'non-proportional-casualty': 2.5,
  'non-proportional-credit': 2.5,
};

/** Art. 135: the two transport groups add up, and the rest are independent. */
export function otherCatastrophe({ other = [] }: CatastropheInput, protection?: Protection): Charge {
  const rows = other.map(({ group, premium, recovery }, k) => ({
    group,
    ...lessRecovery(OTHER_FACTORS[group] * premium, recovery, ['other', k]),
  }));
  const of = (group: OtherGroup, scenario: Scenario): Charge =>
    protectedCharge(added(rows.filter((row) => row.group === group)), scenario, protection, 'total');
  return independent([
    added([of('transport', 'marine'), of('non-proportional-transport', 'acceptedMarine')]),
    of('miscellaneous', 'other'),
    of('non-proportional-casualty', 'acceptedCasualty'),
    of('non-proportional-credit', 'nonProportional'),
  ]);
}
