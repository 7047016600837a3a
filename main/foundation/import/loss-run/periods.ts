import { refuse } from '#engine/foundation/documents/input-error.ts';
import { type Grain, GRAIN_MONTHS } from '#engine/foundation/notation/calendar.ts';
import type { ImportOptions } from '../sheets/options.ts';

/** The origin and development periods into which a loss run's dates are grouped. */
export interface Periods {
  originGrain: Grain;
  developmentGrain: Grain;
  originMonths: number;
  developmentMonths: number;
  yearEndMonth: number;
}

export function periodsOf(options: ImportOptions): Periods {
  const { originGrain = 'year', developmentGrain = originGrain, yearEndMonth = 12 } = options;
  const originMonths = GRAIN_MONTHS[originGrain];
  const developmentMonths = GRAIN_MONTHS[developmentGrain];
  if (developmentMonths > originMonths) refuse([], 'the development grain cannot be coarser than the origin grain');
  return { originGrain, developmentGrain, originMonths, developmentMonths, yearEndMonth };
}
