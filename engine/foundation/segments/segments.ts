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

// Annex IV, lower triangle, in quarters.
const NON_LIFE_CORRELATION = [
  '4',
  '24',
  '214',
  '1114',
  '21114',
  '111124',
  '2111224',
  '12221114',
  '222222224',
  '1111222114',
  '11221111214',
  '111211121114',
];

export function isHealth(segment: Segment): boolean {
  return SEGMENTS.indexOf(segment) >= NON_LIFE_CORRELATION.length;
}

/** Annex IV within non-life, Annex XV within health, and the zero that joins the two modules. */
export function segmentCorrelation(segments: readonly Segment[]): Matrix {
  return segments.map((a) =>
    segments.map((b) => {
      if (a === b) return 1;
      if (isHealth(a) || isHealth(b)) return isHealth(a) && isHealth(b) ? 0.5 : 0;
      const [i, j] = [SEGMENTS.indexOf(a), SEGMENTS.indexOf(b)];
      return Number(NON_LIFE_CORRELATION[Math.max(i, j)][Math.min(i, j)]) / 4;
    }),
  );
}
