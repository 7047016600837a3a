import type { Correction } from '#engine/foundation/replay/correction.ts';

export const RESERVING_CORRECTIONS: Correction[] = [];
