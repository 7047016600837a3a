import type { Result } from '#engine/foundation/analysis/analysis.ts';
import { pathText } from '#engine/foundation/documents/input-error.ts';
import { differences } from '#engine/foundation/documents/json.ts';
import { ENGINE_VERSION } from '#main/foundation/installation.ts';
import type { RunDetail } from './history.ts';

export interface Replay {
  id: number;
  identical: boolean;
  storedEngine: string;
  currentEngine: string;
  differences: { path: string; stored: unknown; replayed: unknown }[];
}

/** Every stored figure must come out again, bit for bit. Fields that a later engine adds are not differences. */
export function compareReplay(run: RunDetail, replayed: Result): Replay {
  const found = differences(run.result, JSON.parse(JSON.stringify(replayed)))
    .filter(({ path, before }) => before !== undefined || typeof path.at(-1) === 'number')
    .map(({ path, before, after }) => ({ path: pathText(path), stored: before ?? null, replayed: after ?? null }));
  return {
    id: run.id,
    identical: found.length === 0,
    storedEngine: run.engine,
    currentEngine: ENGINE_VERSION,
    differences: found,
  };
}
