function doubled<A extends Int32Array | Float64Array>(values: A, Kind: new (length: number) => A): A {
  const longer = new Kind(2 * values.length);
  longer.set(values);
  return longer;
}

/** A chunk's single claims, or its events, in the order in which they happen. Each has a row for every line that it hits. */
export class Occurrences {
  /** For each year, the row after its last. */
  readonly yearEnds: Int32Array;
  /** For each row, the one after the last of its occurrence. */
  ends = new Int32Array(1024);
  lines = new Int32Array(1024);
  amounts = new Float64Array(1024);
  rows = 0;

  constructor(years: number) {
    this.yearEnds = new Int32Array(years);
  }

  /** `following` more rows of the same occurrence are to come. */
  add(line: number, amount: number, following = 0): void {
    if (this.rows === this.ends.length) {
      this.ends = doubled(this.ends, Int32Array);
      this.lines = doubled(this.lines, Int32Array);
      this.amounts = doubled(this.amounts, Float64Array);
    }
    const row = this.rows++;
    this.ends[row] = row + 1 + following;
    this.lines[row] = line;
    this.amounts[row] = amount;
  }
}
