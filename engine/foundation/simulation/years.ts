/** The simulated years behind a run, drawn again as they are read. */
export interface Years {
  headings: string[];
  count: number;
  rows(): Iterable<number[]>;
}
