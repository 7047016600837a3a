import type { Correction } from '#engine/foundation/replay/correction.ts';

export const UNDERWRITING_CORRECTIONS: Correction[] = [];
