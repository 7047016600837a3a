import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import type { ChainLadder } from '../chain-ladder.ts';

/** The reviewed claims that recoveries and expenses are ratios to. */
export interface Claims {
  triangle: Triangle;
  paid: ChainLadder;
  incurred?: ChainLadder;
  origins: { origin: string; ultimate: number; unexpired: number; outstanding: number; caseReserve: number | null }[];
}
