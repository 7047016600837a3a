import type { Correction } from '#engine/foundation/replay/correction.ts';

export const PLANNING_CORRECTIONS: Correction[] = [];
