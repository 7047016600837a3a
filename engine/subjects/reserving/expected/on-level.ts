import { refuse } from '#engine/foundation/documents/input-error.ts';
import { daysIn, elapsedAt, monthOf } from '#engine/foundation/notation/calendar.ts';
import { clamp } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import { monthsOld } from '../chain-ladder.ts';
import type { RateChange } from './schema.ts';

// The parallelogram method. Times are in months from the start of the origin period.

const POLICY_MONTHS = 12;

/** What an origin's premium covers. */
export interface Cover {
  period?: 'accident' | 'underwriting';
  premium?: 'whole' | 'to-date';
}

/** What has been earned of policies written, one a month, over the last `months`. */
function earnedOver(months: number): number {
  return (square(Math.max(0, months)) - square(Math.max(0, months - POLICY_MONTHS))) / (2 * POLICY_MONTHS);
}

/** The share of an origin's premium that was written after `time`. Premium earned to date holds only the rates so far. */
function shareAfter(time: number, length: number, age: number, { period, premium }: Cover): number {
  const toDate = premium === 'to-date' && age > 0;
  if (period !== 'underwriting') {
    const end = toDate ? Math.min(age, length) : length;
    return (earnedOver(end - time) - earnedOver(-time)) / end;
  }
  const writtenAfter = (from: number): number =>
    toDate ? earnedOver(age - from) - earnedOver(age - length) : length - from;
  return writtenAfter(clamp(time, 0, length)) / writtenAfter(0);
}

/** For each origin, the level of rates after the last change, over the average level in its premium. */
export function onLevelFactors(
  changes: RateChange[],
  losses: Losses,
  firstPeriod?: string,
  cover: Cover = {},
): number[] {
  if (!firstPeriod) refuse(['rateChanges'], 'need a triangle with a calendar: give its first period');
  const inOrder = changes
    .map(({ date, change }) => ({ change, time: elapsedAt(date) - 1 / daysIn(monthOf(date)) - monthOf(firstPeriod) }))
    .sort((a, b) => a.time - b.time);
  const { originMonths } = losses;
  return monthsOld(losses).map((age, i) => {
    let [level, average] = [1, 1];
    for (const { time, change } of inOrder) {
      average += level * change * shareAfter(time - i * originMonths, originMonths, age, cover);
      level *= 1 + change;
    }
    return level / average;
  });
}
