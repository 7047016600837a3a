import type { Segment } from '#engine/foundation/segments/segments.ts';
import type { RegimeName } from '../regimes.ts';
import { statutoryUnitOf } from '../statutory.ts';
import type { LICENCES, SolvencyInput } from './schema.ts';

export type Licence = keyof typeof LICENCES;

/** Art. 129 of the Directive, in euros, as revised in 2022; and the PRA's, in pounds. */
const FLOORS: Record<'eu' | 'uk', Record<Licence, number>> = {
  eu: { general: 2.7e6, liability: 4e6, reinsurer: 3.9e6, captive: 1.3e6 },
  uk: { general: 2.4e6, liability: 3.5e6, reinsurer: 3.5e6, captive: 1.2e6 },
};

/** Those that hold classes 10 to 15. */
const LIABILITY: Segment[] = ['motor-liability', 'marine', 'general-liability', 'credit'];

export function licenceOf({ licence }: SolvencyInput, segments: Segment[]): Licence {
  return licence ?? (segments.some((segment) => LIABILITY.includes(segment)) ? 'liability' : 'general');
}

/** Undefined while the law's money cannot be put in the document's. */
export function absoluteFloorOf(input: SolvencyInput, segments: Segment[], regime: RegimeName): number | undefined {
  const unit = statutoryUnitOf(input, regime);
  return unit && unit * FLOORS[regime === 'uk' ? 'uk' : 'eu'][licenceOf(input, segments)];
}
