import { nameKey } from '../notation/names.ts';
import type { Matrix } from '../numerics/correlation.ts';

/** The twelve non-life segments in the order of Annex II, then the four health segments of Annex XIV. */
export const SEGMENT_NAMES = {
  'motor-liability': 'Motor liability',
  'other-motor': 'Other motor',
  marine: 'Marine, aviation, transport',
  property: 'Fire and property',
  'general-liability': 'General liability',
  credit: 'Credit and suretyship',
  'legal-expenses': 'Legal expenses',
  assistance: 'Assistance',
  miscellaneous: 'Miscellaneous',
  'non-proportional-casualty': 'Non-proportional casualty',
  'non-proportional-marine': 'Non-proportional marine',
  'non-proportional-property': 'Non-proportional property',
  'medical-expense': 'Medical expense',
  'income-protection': 'Income protection',
  'workers-compensation': 'Workers’ compensation',
  'non-proportional-health': 'Non-proportional health',
} as const;

export type Segment = keyof typeof SEGMENT_NAMES;
export const SEGMENTS = Object.keys(SEGMENT_NAMES) as Segment[];

/** The lines of business as Annex I names them. */
export const SEGMENT_SPELLINGS: Partial<Record<Segment, string[]>> = {
  'motor-liability': ['Motor vehicle liability', 'Motor third party liability', 'MTPL'],
  marine: ['Marine, aviation and transport', 'MAT'],
  property: ['Fire and other damage to property', 'Fire'],
  miscellaneous: ['Miscellaneous financial loss'],
  'non-proportional-marine': ['Non-proportional marine, aviation and transport'],
};

/** Only where the name is a segment's own. */
export function segmentNamed(name: string): Segment | undefined {
  const namesOf = (own: Segment): string[] => [own, SEGMENT_NAMES[own], ...(SEGMENT_SPELLINGS[own] ?? [])];
  return SEGMENTS.find((own) => namesOf(own).some((known) => nameKey(known) === nameKey(name)));
}

/** Annex IV to Delegated Regulation 2015/35. The columns are in the order of the rows. */
// prettier-ignore
const NON_LIFE_CORRELATION: Partial<Record<Segment, number[]>> = {
  //                             1     2     3     4     5     6     7     8     9     10    11    12
  'motor-liability':            [1,    0.5,  0.5,  0.25, 0.5,  0.25, 0.5,  0.25, 0.5,  0.25, 0.25, 0.25], // 1
  'other-motor':                [0.5,  1,    0.25, 0.25, 0.25, 0.25, 0.5,  0.5,  0.5,  0.25, 0.25, 0.25], // 2
  marine:                       [0.5,  0.25, 1,    0.25, 0.25, 0.25, 0.25, 0.5,  0.5,  0.25, 0.5,  0.25], // 3
  property:                     [0.25, 0.25, 0.25, 1,    0.25, 0.25, 0.25, 0.5,  0.5,  0.25, 0.5,  0.5 ], // 4
  'general-liability':          [0.5,  0.25, 0.25, 0.25, 1,    0.5,  0.5,  0.25, 0.5,  0.5,  0.25, 0.25], // 5
  credit:                       [0.25, 0.25, 0.25, 0.25, 0.5,  1,    0.5,  0.25, 0.5,  0.5,  0.25, 0.25], // 6
  'legal-expenses':             [0.5,  0.5,  0.25, 0.25, 0.5,  0.5,  1,    0.25, 0.5,  0.5,  0.25, 0.25], // 7
  assistance:                   [0.25, 0.5,  0.5,  0.5,  0.25, 0.25, 0.25, 1,    0.5,  0.25, 0.25, 0.5 ], // 8
  miscellaneous:                [0.5,  0.5,  0.5,  0.5,  0.5,  0.5,  0.5,  0.5,  1,    0.25, 0.5,  0.25], // 9
  'non-proportional-casualty':  [0.25, 0.25, 0.25, 0.25, 0.5,  0.5,  0.5,  0.25, 0.25, 1,    0.25, 0.25], // 10
  'non-proportional-marine':    [0.25, 0.25, 0.5,  0.5,  0.25, 0.25, 0.25, 0.25, 0.5,  0.25, 1,    0.25], // 11
  'non-proportional-property':  [0.25, 0.25, 0.25, 0.5,  0.25, 0.25, 0.25, 0.5,  0.25, 0.25, 0.25, 1   ], // 12
};

/** Annex XV: the same for every pair of health segments. */
const HEALTH_CORRELATION = 0.5;

export function isHealth(segment: Segment): boolean {
  return !(segment in NON_LIFE_CORRELATION);
}

/** Within non-life or within health, and the zero that joins the two modules. */
function correlationOf(a: Segment, b: Segment): number {
  if (isHealth(a) !== isHealth(b)) return 0;
  return NON_LIFE_CORRELATION[a]?.[SEGMENTS.indexOf(b)] ?? (a === b ? 1 : HEALTH_CORRELATION);
}

export function segmentCorrelation(segments: readonly Segment[]): Matrix {
  return segments.map((a) => segments.map((b) => correlationOf(a, b)));
}
