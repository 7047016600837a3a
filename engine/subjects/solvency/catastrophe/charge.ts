import { type Path, refuse } from '#engine/foundation/documents/input-error.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';

/** A charge without reinsurance, and with it. */
export interface Charge {
  gross: number;
  scr: number;
}

/** One made from others by a rule that is the same gross and net. */
export function combined(charges: Charge[], rule: (amounts: number[]) => number): Charge {
  return { gross: rule(charges.map(({ gross }) => gross)), scr: rule(charges.map(({ scr }) => scr)) };
}

export const added = (charges: Charge[]): Charge => combined(charges, (amounts) => sumBy(amounts, (x) => x));

export const independent = (charges: Charge[]): Charge =>
  combined(charges, (amounts) => Math.sqrt(sumBy(amounts, (x) => x * x)));

/** `path` is that of the row or group that holds the recovery. */
export function lessRecovery(gross: number, recovery: number, path: Path): Charge {
  // The loss is computed, so a full recovery may pass it by a rounding error.
  if (recovery > gross * (1 + 1e-12)) refuse([...path, 'recovery'], `is more than the loss of ${amountText(gross)}`);
  return { gross, scr: Math.max(0, gross - recovery) };
}
