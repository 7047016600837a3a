import type { Treaty } from './schema.ts';

const USUAL_STAGES = { 'excess-of-loss': 1, 'per-event': 2, 'quota-share': 3, 'stop-loss': 4 };

/** Apart from the schema, which every analysis would otherwise build in order to print a slip. */
export const stageOf = ({ stage, type }: Pick<Treaty, 'type' | 'stage'>): number => stage ?? USUAL_STAGES[type];
