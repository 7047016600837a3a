import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { cube, square } from '#engine/foundation/numerics/elementary.ts';
import { compoundFourthCumulant } from '../claims/cumulants.ts';
import { severityOf } from '../claims/distributions.ts';
import { countedParts, expenseCumulants, type Line, type Lognormal } from '../lines/line.ts';
import type { Programme } from '../treaties/programme.ts';
import { existenceOf } from './exact.ts';

/** The cumulants that a kurtosis needs. Those of independent amounts add up. */
export interface Peak {
  variance: number;
  fourth: number;
}

export function kurtosisOf(parts: Peak[]): number | null {
  const [variance, fourth] = [sumBy(parts, (part) => part.variance), sumBy(parts, (part) => part.fourth)];
  return variance > 0 && fourth < Infinity ? 3 + fourth / square(variance) : null;
}

export function lognormalPeak({ mean, sd }: Lognormal): Peak {
  const v = sd > 0 ? square(sd / mean) : 0;
  return { variance: square(sd), fourth: square(sd * sd) * v * (16 + 15 * v + 6 * square(v) + cube(v)) };
}

const countedFourth = (line: Line): number =>
  sumBy(countedParts(line), ({ frequency, severity }) => compoundFourthCumulant(frequency, severityOf(severity)));

/** Of a line's gross claims and of its gross loss. With events, they are left to the simulation. */
export function grossPeaks(line: Line): { claims: Peak; loss: Peak } | undefined {
  if (line.events?.mean) return undefined;
  const { variance } = line.claims;
  const fourth = countedFourth(line) + (line.attritional ? lognormalPeak(line.attritional).fourth : 0);
  return {
    claims: { variance, fourth },
    loss: {
      variance: variance + expenseCumulants(line).variance,
      fourth: fourth + sumBy(line.expenses, (expense) => lognormalPeak(expense).fourth),
    },
  };
}

/** Either the gross claims have one, or the programme cuts off the tail, as it then would one without a variance. */
export function hasFourthMoment(line: Line, programme: Programme): boolean {
  if (countedFourth(line) < Infinity) return true;
  const severity = { distribution: 'single-pareto', shape: 1.5, threshold: 1 } as const;
  return existenceOf({ ...line, frequency: { mean: 1, structureSd: 0 }, severity }, programme).variance;
}
