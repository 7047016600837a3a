import type { Correction } from '#engine/foundation/replay/correction.ts';

export const TRANSFER_CORRECTIONS: Correction[] = [];
