/** Claims and events that are drawn one by one cost time and memory in every simulated year. */
export const MOST_A_YEAR = 200;

/** A chunk's single claims, or its events, in the order in which they happen. Each has a row for every line that it hits. */
export class Occurrences {
  /** For each year, the row after its last. */
  readonly yearEnds: Int32Array;
  /** For each row, the one after the last of its occurrence. */
  ends = new Int32Array(0);
  lines = new Int32Array(0);
  amounts = new Float64Array(0);
  rows = 0;

  constructor(years: number) {
    this.yearEnds = new Int32Array(years);
  }

  /** Makes room for a new chunk's rows. */
  resize(rows: number): void {
    this.rows = rows;
    if (rows <= this.ends.length) return;
    const room = Math.ceil(1.1 * rows);
    [this.ends, this.lines, this.amounts] = [new Int32Array(room), new Int32Array(room), new Float64Array(room)];
  }
}
