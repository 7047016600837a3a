import type { Correction } from '#engine/foundation/replay/correction.ts';

export const SOLVENCY_CORRECTIONS: Correction[] = [];
