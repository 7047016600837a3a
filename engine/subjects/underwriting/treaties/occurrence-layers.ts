import { clamp } from '#engine/foundation/numerics/arrays.ts';
import type { Occurrences } from '../claims/occurrences.ts';
import type { LayerStep } from './steps.ts';

/** A chunk's claims or events on their way through the stages of an inuring order. */
export class NetOccurrences {
  private readonly gross: Occurrences;
  /** By row: what this stage sees, and what it has ceded so far. */
  private subject: Float64Array;
  private taken = new Float64Array(0);
  private left = new Float64Array(0);
  private passesOn = false;

  constructor(gross: Occurrences) {
    this.gross = gross;
    this.subject = gross.amounts;
  }

  restart(): void {
    this.subject = this.gross.amounts;
  }

  /** What a stage leaves is worked out only if a later one will read it. */
  beginStage(passesOn: boolean): void {
    this.passesOn = passesOn;
    if (!passesOn) return;
    const { amounts, rows } = this.gross;
    if (this.taken.length < rows)
      [this.taken, this.left] = [new Float64Array(amounts.length), new Float64Array(amounts.length)];
    this.taken.fill(0, 0, rows);
  }

  /** `kept` is what the stage's quota shares leave of each line. */
  endStage(kept: Float64Array): void {
    if (!this.passesOn) return;
    const { gross, subject, taken, left } = this;
    const { lines, rows } = gross;
    for (let row = 0; row < rows; row++) left[row] = subject[row] * kept[lines[row]] - taken[row];
    this.subject = left;
  }

  /**
   * Fills each year's total in the layer, and whether one occurrence went through it. Aggregate terms wear down in the
   * order of occurrence, and each recovery is added to `byLine` in proportion to the lines' losses in that occurrence.
   */
  cede(step: LayerStep, size: number, totals: Float64Array, filled: Float64Array, byLine: Float64Array[]): void {
    const { retention, limit, share, deductible, cap } = step;
    const { gross, subject, taken, passesOn } = this;
    const { yearEnds, ends, lines } = gross;
    const covered = new Float64Array(byLine.length);
    for (const { line } of step.parts) covered[line] = 1;
    const top = limit * (1 - 1e-12) - 1e-12 * retention;
    for (let year = 0, first = 0; year < size; year++) {
      let total = 0;
      let paid = 0;
      filled[year] = 0;
      for (; first < yearEnds[year]; first = ends[first]) {
        let loss = 0;
        for (let row = first; row < ends[first]; row++) loss += covered[lines[row]] * subject[row];
        if (loss <= retention) continue;
        if (loss - retention >= top) filled[year] = 1;
        total += Math.min(loss - retention, limit);
        const due = clamp(total - deductible, 0, cap) - paid;
        paid += due;
        for (let row = first; row < ends[first]; row++) {
          if (!covered[lines[row]]) continue;
          const recovery = (share * due * subject[row]) / loss;
          byLine[lines[row]][year] += recovery;
          if (passesOn) taken[row] += recovery;
        }
      }
      totals[year] = total;
    }
  }
}
