import type { Constant, RegimeName } from '../regimes.ts';
import type { Country } from './countries.ts';
import { type Peril, PERILS } from './perils.ts';
import { RECAST_ZONES, REGION_ROWS } from './region-factors.ts';

export interface RegionRule {
  /** Q, as a fraction of the weighted sum insured. */
  factor: number;
  /** Absent for the regions that are new in 2027. */
  zones?: { count: number; highestWeight: number };
  provisional: boolean;
}

export interface NaturalRules {
  regions: Record<Peril, Partial<Record<Country, RegionRule>>>;
  /** How many times a motor sum insured counts. */
  motorWeight: Record<Peril, number>;
  /** Why a region is provisional, where it is. */
  doubt: string;
}

/** Amounts are in euros, or in pounds under Solvency UK. */
export interface ManMadeRules {
  motor: Constant<{ floor: number; perVehicle: number; policyLimit: number }>;
  /** The least hull value at which a vessel counts. Null where only tankers count, whatever their value. */
  vesselThreshold: Constant<number | null>;
  /** Whether the largest marine, aviation and fire risks are chosen after reinsurance. */
  chosenNet: Constant<boolean>;
}

export interface CatastropheRules {
  /** Gives the currency of the law's amounts. */
  regime: RegimeName;
  natural: NaturalRules;
  manMade: ManMadeRules;
}

function regionRules(column: 0 | 1 | 2, allProvisional: boolean): NaturalRules['regions'] {
  const ofPeril = (peril: Peril): Partial<Record<Country, RegionRule>> =>
    Object.fromEntries(
      Object.entries(REGION_ROWS[peril]).flatMap(([country, row]) => {
        const [perCent, count, highestWeight] = [row[column], row[3], row[4]];
        if (perCent === null) return [];
        const rule: RegionRule = {
          factor: perCent / 100,
          zones: count && highestWeight ? { count, highestWeight } : undefined,
          provisional: allProvisional || RECAST_ZONES[peril].includes(country as Country),
        };
        return [[country, rule]];
      }),
    );
  return Object.fromEntries(PERILS.map((peril) => [peril, ofPeril(peril)])) as NaturalRules['regions'];
}

const MOTOR_WEIGHT = { windstorm: 0, earthquake: 0, flood: 1.5, hail: 5, subsidence: 0 };

const EU_2020: CatastropheRules = {
  regime: 'eu-2020',
  natural: {
    regions: regionRules(1, false),
    motorWeight: MOTOR_WEIGHT,
    doubt: 'only one source was found for the zones of 2019',
  },
  manMade: {
    motor: { article: 'Art. 129', value: { floor: 6_000_000, perVehicle: 50_000, policyLimit: 24_000_000 } },
    vesselThreshold: { article: 'Art. 130', value: 250_000 },
    chosenNet: { article: 'Art. 130–132', value: true },
  },
};

const { motor, vesselThreshold, chosenNet } = EU_2020.manMade;

export const CATASTROPHE_RULES: Record<RegimeName, CatastropheRules> = {
  'eu-2016': {
    regime: 'eu-2016',
    natural: {
      regions: regionRules(0, false),
      motorWeight: MOTOR_WEIGHT,
      doubt: 'the zones were recast in 2019, and only the later highest weights are held',
    },
    manMade: { motor, vesselThreshold: { ...vesselThreshold, value: null }, chosenNet: { ...chosenNet, value: false } },
  },
  'eu-2020': EU_2020,
  'eu-2027': {
    regime: 'eu-2027',
    natural: {
      regions: regionRules(2, true),
      motorWeight: { ...MOTOR_WEIGHT, hail: 10 },
      doubt:
        'the 2027 factors other than flood have one source, and the highest weights are those in force before 2027',
    },
    manMade: {
      // The limit and the threshold have one source. The other two are taken to rise by the same 35%.
      motor: { ...motor, provisional: true, value: { floor: 8_100_000, perVehicle: 67_500, policyLimit: 32_400_000 } },
      vesselThreshold: { ...vesselThreshold, provisional: true, value: 337_500 },
      chosenNet,
    },
  },
  uk: {
    regime: 'uk',
    natural: {
      regions: regionRules(1, true),
      motorWeight: MOTOR_WEIGHT,
      doubt: 'the EU’s factors and weights of 2019 are used, and were not compared with the PRA Rulebook',
    },
    manMade: {
      motor: { article: 'PRA Rulebook', value: { floor: 5_300_000, perVehicle: 44_000, policyLimit: 21_200_000 } },
      vesselThreshold: { article: 'PRA Rulebook', value: 220_000 },
      chosenNet,
    },
  },
};

/** Regulation 2019/981 changed this module half a year before the σ that begin eu-2020. */
export function catastropheRulesOn(regime: RegimeName, valuationDate = ''): CatastropheRules {
  const amended = regime === 'eu-2016' && valuationDate >= '2019-07-08' && valuationDate < '2020-01-01';
  return amended ? { ...EU_2020, regime } : CATASTROPHE_RULES[regime];
}
