import { refuse } from '#engine/foundation/documents/input-error.ts';
import { noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import type { Segment } from '#engine/foundation/segments/segments.ts';
import {
  MINIMUM_FACTORS_2016,
  MINIMUM_FACTORS_2027,
  type MinimumFactors,
  type Sigmas,
  SIGMAS_2016,
  SIGMAS_2020,
} from './segment-factors.ts';

export const REGIME_NAMES = {
  'eu-2016': 'EU 2016 (2015/35)',
  'eu-2020': 'EU 2020 (2019/981)',
  'eu-2027': 'EU 2027 (2026/269)',
  uk: 'Solvency UK',
} as const;

export type RegimeName = keyof typeof REGIME_NAMES;

export const SHORT_NAMES: Record<RegimeName, string> = {
  'eu-2016': '2016 rules',
  'eu-2020': '2020 rules',
  'eu-2027': '2027 rules',
  uk: 'UK rules',
};

/** A constant with the place that sets it. Provisional means that only one source was found for it. */
export interface Constant<T> {
  value: T;
  article: string;
  provisional?: boolean;
}

export interface Regime {
  name: RegimeName;
  sigma: Constant<Record<Segment, Sigmas>>;
  minimumFactors: Constant<Record<Segment, MinimumFactors>>;
  nonProportional: Constant<{ factor: number; segments: Segment[]; needsCover: boolean }>;
  /** The segments that get no geographical diversification. */
  undiversified: Constant<Segment[]>;
  /** How much of the later premium of new multi-year contracts counts in the premium volume. */
  multiYearWeight: Constant<number>;
  adverseDevelopmentCover: Constant<boolean>;
  costOfCapital: Constant<number>;
  /** The risk margin's yearly factor, and its floor. */
  taper: Constant<{ yearly: number; floor: number }>;
}

const EU_2016: Regime = {
  name: 'eu-2016',
  sigma: { article: 'Annexes II and XIV', value: SIGMAS_2016 },
  minimumFactors: { article: 'Art. 250, Annex XIX', value: MINIMUM_FACTORS_2016 },
  nonProportional: {
    article: 'Art. 117(3)',
    value: { factor: 0.8, segments: ['motor-liability', 'property', 'general-liability'], needsCover: false },
  },
  undiversified: {
    article: 'Annex III',
    value: [
      'credit',
      'non-proportional-casualty',
      'non-proportional-marine',
      'non-proportional-property',
      'non-proportional-health',
    ],
  },
  multiYearWeight: { article: 'Art. 116(3)', value: 1 },
  adverseDevelopmentCover: { article: 'Art. 117', value: false },
  costOfCapital: { article: 'Art. 39', value: 0.06 },
  taper: { article: 'Art. 37', value: { yearly: 1, floor: 1 } },
};

const EU_2020: Regime = {
  ...EU_2016,
  name: 'eu-2020',
  sigma: { ...EU_2016.sigma, value: SIGMAS_2020 },
  multiYearWeight: { ...EU_2016.multiYearWeight, value: 0.3 },
};

const EU_2027: Regime = {
  ...EU_2020,
  name: 'eu-2027',
  minimumFactors: { ...EU_2020.minimumFactors, provisional: true, value: MINIMUM_FACTORS_2027 },
  nonProportional: { ...EU_2020.nonProportional, value: { ...EU_2020.nonProportional.value, needsCover: true } },
  undiversified: {
    ...EU_2020.undiversified,
    provisional: true,
    value: EU_2020.undiversified.value.filter((segment) => segment !== 'non-proportional-property'),
  },
  adverseDevelopmentCover: { article: 'Art. 117(4)–(5), 148(4)–(5)', value: true, provisional: true },
  costOfCapital: { ...EU_2020.costOfCapital, value: 0.0475 },
  taper: { ...EU_2020.taper, value: { yearly: 0.96, floor: 0.5 } },
};

const UK: Regime = {
  ...EU_2020,
  name: 'uk',
  costOfCapital: { article: 'UK risk margin regulations, 2023', value: 0.04 },
};

export const REGIMES: Record<RegimeName, Regime> = {
  'eu-2016': EU_2016,
  'eu-2020': EU_2020,
  'eu-2027': EU_2027,
  uk: UK,
};

/** The day from which each EU regime applies, latest first. */
const IN_FORCE: { from: string; regime: RegimeName }[] = [
  { from: '2027-01-30', regime: 'eu-2027' },
  { from: '2020-01-01', regime: 'eu-2020' },
];

/** Regulation 2019/981 gave multi-year premium its weight from this day, half a year before its σ. */
const MULTI_YEAR_FROM = '2019-07-08';

export function regimeOn(valuationDate: string): RegimeName {
  return IN_FORCE.find(({ from }) => valuationDate >= from)?.regime ?? 'eu-2016';
}

export function regimeOf({ regime, valuationDate }: { regime?: RegimeName; valuationDate?: string }): {
  regime: Regime;
  warnings: Warning[];
} {
  const proposed = valuationDate === undefined ? undefined : regimeOn(valuationDate);
  const name = regime ?? proposed ?? refuse(['regime'], 'give a regime, or a valuation date to propose one');
  const differs = proposed && name !== 'uk' && name !== proposed;
  const amended = name === 'eu-2016' && proposed === name && (valuationDate ?? '') >= MULTI_YEAR_FROM;
  return {
    regime: amended ? { ...EU_2016, multiYearWeight: EU_2020.multiYearWeight } : REGIMES[name],
    warnings: differs
      ? [noteThat(`The rules of ${name} are applied, but ${proposed} is in force on ${valuationDate}.`)]
      : [],
  };
}
