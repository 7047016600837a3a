import type { Design } from './design.ts';

/** The cells of all sides in flat arrays, a column after the other. */
export class Cells {
  readonly starts: Int32Array;
  readonly origins: Int32Array;
  readonly levels: Int32Array;
  readonly logs: Float64Array;
  /** 1 where the cell before is of the origin before. After a gap the correlation starts again. */
  readonly follows: Float64Array;
  /** By column. */
  readonly correlated: Uint8Array;
  readonly free: Uint8Array;
  /** The cells before each column, less one for each β that they fit. */
  readonly freedom: Int32Array;

  constructor({ sides }: Design) {
    const columns = sides.flatMap((side) => side.columns.map((cells, age) => ({ cells, age, side })));
    const all = columns.flatMap(({ cells }) => cells);
    this.starts = new Int32Array(columns.length + 1);
    columns.forEach(({ cells }, d) => (this.starts[d + 1] = this.starts[d] + cells.length));
    this.origins = Int32Array.from(all, ({ origin }) => origin);
    this.levels = Int32Array.from(all, ({ level }) => level);
    this.logs = Float64Array.from(all, ({ log }) => log);
    this.follows = Float64Array.from(
      columns.flatMap(({ cells }) => cells.map(({ origin }, k) => Number(cells[k - 1]?.origin === origin - 1))),
    );
    this.correlated = Uint8Array.from(columns, ({ side }) => Number(side.kind === 'correlated'));
    this.free = Uint8Array.from(columns, ({ side, age }) => Number(!side.anchored || age < side.columns.length - 1));
    this.freedom = new Int32Array(columns.length + 1);
    columns.forEach(
      ({ cells }, d) => (this.freedom[d + 1] = this.freedom[d] + Math.max(0, cells.length - this.free[d])),
    );
  }
}
