import type { Path } from '#engine/foundation/documents/input-error.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import type { Step } from '#engine/subjects/reserving/factors.ts';
import type { Development } from '#engine/subjects/reserving/schema.ts';

export interface Selecting {
  losses: Losses;
  steps: Step[];
  development: Development;
  path: Path;
  /** Empty lists are dropped, so that a judgement taken back leaves no trace in the document. */
  change(change: Partial<Development>): void;
}
