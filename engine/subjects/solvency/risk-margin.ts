import { pow } from '#engine/foundation/numerics/elementary.ts';
import type { Regime } from './regimes.ts';

/** Art. 37: each year's part of the risk margin, from SCR(t) discounted over t + 1 years. */
export function capitalCosts(discountedScrs: readonly number[], { costOfCapital, taper }: Regime): number[] {
  const { yearly, floor } = taper.value;
  return discountedScrs.map((scr, t) => costOfCapital.value * Math.max(pow(yearly, t), floor) * scr);
}
