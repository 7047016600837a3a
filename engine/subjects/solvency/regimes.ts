import { refuse } from '#engine/foundation/documents/input-error.ts';
import type { Segment } from '#engine/foundation/segments/segments.ts';

export const REGIME_NAMES = {
  'eu-2016': 'EU 2016 (2015/35)',
  'eu-2020': 'EU 2020 (2019/981)',
  'eu-2027': 'EU 2027 (2026/269)',
  uk: 'Solvency UK',
} as const;

export type RegimeName = keyof typeof REGIME_NAMES;

/** A constant with the place that sets it. Provisional means that only one source was found for it. */
export interface Constant<T> {
  value: T;
  article: string;
  provisional?: boolean;
}

type BySegment = Record<Segment, [number, number]>;

export interface Regime {
  name: RegimeName;
  /** Premium and reserve σ, in per cent. */
  sigma: Constant<BySegment>;
  /** α on provisions and β on written premiums, in per cent. */
  minimumFactors: Constant<BySegment>;
  nonProportional: Constant<{ factor: number; segments: Segment[]; needsCover: boolean }>;
  undiversified: Constant<Segment[]>;
  multiYearWeight: Constant<number>;
  adverseDevelopmentCover: Constant<boolean>;
  costOfCapital: Constant<number>;
  /** The risk margin's yearly factor, and its floor. */
  taper: Constant<[number, number]>;
}

const EU_2016: Regime = {
  name: 'eu-2016',
  sigma: {
    article: 'Annexes II and XIV',
    value: {
      'motor-liability': [10, 9],
      'other-motor': [8, 8],
      marine: [15, 11],
      property: [8, 10],
      'general-liability': [14, 11],
      credit: [12, 19],
      'legal-expenses': [7, 12],
      assistance: [9, 20],
      miscellaneous: [13, 20],
      'non-proportional-casualty': [17, 20],
      'non-proportional-marine': [17, 20],
      'non-proportional-property': [17, 20],
      'medical-expense': [5, 5],
      'income-protection': [8.5, 14],
      'workers-compensation': [8, 11],
      'non-proportional-health': [17, 20],
    },
  },
  minimumFactors: {
    article: 'Art. 250, Annex XIX',
    value: {
      'motor-liability': [8.5, 9.4],
      'other-motor': [7.5, 7.5],
      marine: [10.3, 14],
      property: [9.4, 7.5],
      'general-liability': [10.3, 13.1],
      credit: [17.7, 11.3],
      'legal-expenses': [11.3, 6.6],
      assistance: [18.6, 8.5],
      miscellaneous: [18.6, 12.2],
      'non-proportional-casualty': [18.6, 15.9],
      'non-proportional-marine': [18.6, 15.9],
      'non-proportional-property': [18.6, 15.9],
      'medical-expense': [4.7, 4.7],
      'income-protection': [13.1, 8.5],
      'workers-compensation': [10.7, 7.5],
      'non-proportional-health': [18.6, 15.9],
    },
  },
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
  taper: { article: 'Art. 37', value: [1, 1] },
};

const EU_2020: Regime = {
  ...EU_2016,
  name: 'eu-2020',
  sigma: {
    ...EU_2016.sigma,
    value: {
      ...EU_2016.sigma.value,
      credit: [19, 17.2],
      'legal-expenses': [8.3, 5.5],
      assistance: [6.4, 22],
      'medical-expense': [5, 5.7],
      'workers-compensation': [9.6, 11],
      'non-proportional-health': [17, 17],
    },
  },
  multiYearWeight: { ...EU_2016.multiYearWeight, value: 0.3 },
};

const EU_2027: Regime = {
  ...EU_2020,
  name: 'eu-2027',
  minimumFactors: {
    ...EU_2020.minimumFactors,
    provisional: true,
    value: {
      ...EU_2020.minimumFactors.value,
      credit: [16, 17.7],
      'legal-expenses': [5.2, 7.8],
      assistance: [20.3, 6],
      'medical-expense': [5.4, 4.7],
      'income-protection': [13.1, 8],
      'workers-compensation': [10.3, 9],
      'non-proportional-health': [15.9, 15.9],
    },
  },
  nonProportional: { ...EU_2020.nonProportional, value: { ...EU_2020.nonProportional.value, needsCover: true } },
  undiversified: {
    ...EU_2020.undiversified,
    provisional: true,
    value: EU_2020.undiversified.value.filter((segment) => segment !== 'non-proportional-property'),
  },
  adverseDevelopmentCover: { article: 'Art. 117(4)–(5), 148(4)–(5)', value: true, provisional: true },
  costOfCapital: { ...EU_2020.costOfCapital, value: 0.0475 },
  taper: { ...EU_2020.taper, value: [0.96, 0.5] },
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

/** The EU regime in force on a date. */
export function regimeOn(valuationDate: string): RegimeName {
  return valuationDate >= '2027-01-30' ? 'eu-2027' : valuationDate >= '2020-01-01' ? 'eu-2020' : 'eu-2016';
}

export function regimeOf({ regime, valuationDate }: { regime?: RegimeName; valuationDate?: string }): {
  regime: Regime;
  warnings: string[];
} {
  const proposed = valuationDate === undefined ? undefined : regimeOn(valuationDate);
  const name = regime ?? proposed ?? refuse(['regime'], 'give a regime, or a valuation date to propose one');
  const differs = proposed && name !== 'uk' && name !== proposed;
  return {
    regime: REGIMES[name],
    warnings: differs ? [`The rules of ${name} are applied, but ${proposed} is in force on ${valuationDate}.`] : [],
  };
}
