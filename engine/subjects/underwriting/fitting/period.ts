import { refuse } from '#engine/foundation/documents/input-error.ts';
import { largest, last, range, smallest } from '#engine/foundation/numerics/arrays.ts';
import { pow } from '#engine/foundation/numerics/elementary.ts';
import type { FitInput } from './schema.ts';

export interface ExperienceYear {
  year: number;
  /** Takes its claims to next year's prices. */
  factor: number;
  /** Reduced by the share of its claims that are not yet reported. */
  exposure: number;
}

export interface Period {
  years: ExperienceYear[];
  nextYear: number;
  nextExposure: number;
}

function byYear<T extends { year: number }>(rows: T[], field: string): Map<number, T> {
  const found = new Map<number, T>();
  rows.forEach((row, k) =>
    found.has(row.year) ? refuse([field, k, 'year'], `${row.year} is given twice`) : found.set(row.year, row),
  );
  return found;
}

/** A year's level of claim costs: the index's, continued at the rate of inflation. */
function levelReader({ index = [], inflation }: FitInput, base: number): (year: number) => number {
  if (index.length === 0) return (year) => pow(1 + (inflation ?? 0), year - base);
  const levels = byYear(index, 'index');
  const end = largest(levels.keys());
  const levelOf = (year: number): number => {
    if (year > end && inflation !== undefined) return levelOf(end) * pow(1 + inflation, year - end);
    const remedy = year > end ? ': add it, or give the claims inflation that continues the index' : '';
    return levels.get(year)?.value ?? refuse(['index'], `there is no value for ${year}${remedy}`);
  };
  return levelOf;
}

/** Every year of the experience, whether or not it has a claim. `listed` are the years of the list's claims. */
export function periodOf(input: FitInput, listed: number[]): Period {
  const exposures = byYear(input.exposures ?? [], 'exposures');
  const known = [...new Set(listed), ...exposures.keys()].filter((year) => year < (input.nextYear ?? Infinity));
  if (known.length === 0) refuse(['nextYear'], 'must be after the years of the claims');
  const [firstYear, lastYear] = [input.firstYear ?? smallest(known), input.lastYear ?? largest(known)];
  if (firstYear > lastYear)
    refuse(
      [input.firstYear ? 'firstYear' : 'lastYear'],
      `the first year, ${firstYear}, is after the last, ${lastYear}`,
    );
  const nextYear = input.nextYear ?? lastYear + 1;
  if (nextYear <= lastYear) refuse(['nextYear'], `must be after the last year, ${lastYear}`);
  if (input.nextExposure !== undefined && exposures.size === 0)
    refuse(['nextExposure'], 'needs the exposure by year, to be compared with');
  const levelOf = levelReader(input, nextYear);
  const rows = range(lastYear - firstYear + 1).map((k) => {
    const year = firstYear + k;
    if (exposures.size === 0) return { year, exposure: 1, reported: 1 };
    return (
      exposures.get(year) ??
      refuse(['exposures'], `there is no exposure for ${year}: add it, or change the first or last year`)
    );
  });
  return {
    years: rows.map(({ year, exposure, reported = 1 }) => ({
      year,
      factor: levelOf(nextYear) / levelOf(year),
      exposure: exposure * reported,
    })),
    nextYear,
    nextExposure: input.nextExposure ?? exposures.get(nextYear)?.exposure ?? last(rows).exposure,
  };
}
