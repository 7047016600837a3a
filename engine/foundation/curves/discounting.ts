import { refuse } from '../documents/input-error.ts';
import { interpolate, largest } from '../numerics/arrays.ts';
import { exp, log1p } from '../numerics/elementary.ts';

/** From annually compounded spot rates at 1, 2, … years, with a constant forward rate inside each year. */
export function discountFactors(spotRates: readonly number[], times: readonly number[], extrapolate = false): number[] {
  const needed = Math.ceil(largest(times));
  if (needed > spotRates.length && !extrapolate) {
    refuse(
      ['spotRates'],
      `the curve ends at ${spotRates.length} years, but the cash flows run to ${needed}: it is too short`,
    );
  }
  const logs = [0, ...spotRates.map((rate, k) => (k + 1) * log1p(rate))];
  while (logs.length <= needed) logs.push(2 * logs[logs.length - 1] - logs[logs.length - 2]);
  return times.map((time) => exp(-interpolate(logs, time)));
}
