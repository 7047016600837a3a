export const GRAIN_MONTHS = { year: 12, 'half-year': 6, quarter: 3, month: 1 } as const;
export type Grain = keyof typeof GRAIN_MONTHS;
export const GRAINS = Object.keys(GRAIN_MONTHS) as Grain[];
export const GRAIN_LABELS: Record<Grain, string> = {
  year: 'Year',
  'half-year': 'Half-year',
  quarter: 'Quarter',
  month: 'Month',
};

/** Months are counted from January of year 0, so that periods are whole numbers. */
export type Month = number;

export function grainOf(months: number): Grain | undefined {
  return GRAINS.find((grain) => GRAIN_MONTHS[grain] === months);
}

/** From "2026-12" or "2026-12-31". */
export function monthOf(iso: string): Month {
  return Number(iso.slice(0, 4)) * 12 + Number(iso.slice(5, 7)) - 1;
}

export function monthText(month: Month): string {
  return `${String(Math.floor(month / 12)).padStart(4, '0')}-${String((month % 12) + 1).padStart(2, '0')}`;
}

export function daysIn(month: Month): number {
  const year = Math.floor(month / 12);
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month % 12];
}

export function monthEnd(month: Month): string {
  return `${monthText(month)}-${daysIn(month)}`;
}

/** Months elapsed at the end of this day, with the fraction of an unfinished month. */
export function elapsedAt(date: string): number {
  return monthOf(date) + Number(date.slice(8, 10)) / daysIn(monthOf(date));
}

/** The first month of the period that holds `month`, when years end with `yearEndMonth` (1 to 12). */
export function periodStart(month: Month, length: number, yearEndMonth: number): Month {
  return month - ((((month - yearEndMonth) % length) + length) % length);
}

export function periodLabel(start: Month, grain: Grain): string {
  const [year, month, length] = [Math.floor(start / 12), start % 12, GRAIN_MONTHS[grain]];
  if (grain === 'year') return month === 0 ? String(year) : `${year}/${String((year + 1) % 100).padStart(2, '0')}`;
  if (grain === 'month' || month % length !== 0) return monthText(start);
  return `${year} ${grain === 'quarter' ? 'Q' : 'H'}${month / length + 1}`;
}

/** Fifty years of months. */
export const MAX_PERIODS = 600;

const MONTH_NAMES = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** "31 Dec 2025". What is no date is left as it is. */
export function dateText(iso: string): string {
  const [year, month, day] = iso.split('-').map(Number);
  return day && MONTH_NAMES[month - 1] ? `${day} ${MONTH_NAMES[month - 1]} ${year}` : iso;
}
