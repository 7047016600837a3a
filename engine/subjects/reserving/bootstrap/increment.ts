/** A known increment. After missing cells it spans several ages. */
export interface Increment {
  origin: number;
  from: number;
  age: number;
  fitted: number;
  residual: number;
}
