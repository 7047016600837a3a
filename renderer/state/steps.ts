import { merge } from '#engine/foundation/edits/merge.ts';

const MOST_STEPS = 200;
/** In characters of JSON. Steps share all that they did not change, so only their changes take room. */
const MOST_WEIGHT = 4_000_000;

interface Step {
  from: unknown;
  to: unknown;
  weight: number;
}

/** Undo and redo. A step is taken back as a change, so that what was edited elsewhere since then stays. */
export class Steps {
  private readonly past: Step[] = [];
  private readonly future: Step[] = [];

  add(from: unknown, to: unknown, weight: number): void {
    this.future.length = 0;
    this.past.push({ from, to, weight });
    let total = this.past.reduce((sum, step) => sum + step.weight, 0);
    while (this.past.length > MOST_STEPS || (total > MOST_WEIGHT && this.past.length > 1))
      total -= this.past.shift()?.weight ?? 0;
  }

  undo(current: unknown): unknown {
    return travel(this.past, this.future, current);
  }

  redo(current: unknown): unknown {
    return travel(this.future, this.past, current);
  }
}

function travel(source: Step[], target: Step[], current: unknown): unknown {
  const step = source.pop();
  if (!step) return current;
  const next = merge(step.to, step.from, current);
  target.push({ from: current, to: next, weight: step.weight });
  return next;
}
