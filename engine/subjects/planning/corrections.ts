import type { Correction } from '#engine/foundation/replay/correction.ts';
import { linesOf, type Stored } from '../underwriting/corrections/touched.ts';

export const PLANNING_CORRECTIONS: Correction[] = [
  {
    id: 'absent-moments',
    version: '1.2.0',
    kinds: ['risk-reserve', 'projection'],
    title: 'A moment that does not exist is not printed',
    why: 'Under a claim size without a variance or a third moment, the capital ratio was given its sample’s standard deviation and skewness, which never settle. They are now absent.',
    figures: ['capitalRatio.meanError', 'capitalRatio.sd', 'capitalRatio.skewness'],
    touches: (input: Stored) => linesOf(input).some(({ claims }) => claims.third === Infinity),
  },
];
