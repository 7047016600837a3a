import { type Correction, isEarlier } from './foundation/replay/correction.ts';
import { PLANNING_CORRECTIONS } from './subjects/planning/corrections.ts';
import { RESERVING_CORRECTIONS } from './subjects/reserving/corrections/corrections.ts';
import { SOLVENCY_CORRECTIONS } from './subjects/solvency/corrections/corrections.ts';
import { TRANSFER_CORRECTIONS } from './subjects/transfer/corrections.ts';
import { UNDERWRITING_CORRECTIONS } from './subjects/underwriting/corrections/corrections.ts';

/** Every change to a figure since the first release. docs/corrections.md is written from it. */
export const CORRECTIONS: Correction[] = [
  ...RESERVING_CORRECTIONS,
  ...UNDERWRITING_CORRECTIONS,
  ...PLANNING_CORRECTIONS,
  ...TRANSFER_CORRECTIONS,
  ...SOLVENCY_CORRECTIONS,
];

export interface Stored {
  kind: string;
  engine: string;
  /** Read only if some correction is of this kind and of a later engine. */
  contents(): { input: unknown; result: unknown };
}

export function correctionsFor({ kind, engine, contents }: Stored, all = CORRECTIONS): Correction[] {
  const later = all.filter(({ kinds, version }) => kinds.includes(kind) && isEarlier(engine, version));
  if (later.length === 0) return [];
  const { input, result } = contents();
  return later.filter(({ touches }) => {
    try {
      return touches(input as never, result as never);
    } catch {
      // Contents that no engine wrote are explained by no correction.
      return false;
    }
  });
}
