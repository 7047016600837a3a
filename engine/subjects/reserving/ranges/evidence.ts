import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import { type ChainLadder, ladderOf } from '../chain-ladder.ts';
import type { Evidence } from './forecast.ts';
import type { RangeInput } from './schema.ts';

export type Data = Pick<RangeInput, 'triangle' | 'incurred' | 'premium' | 'development'>;

function checkAligned({ losses: paid }: ChainLadder, { losses: incurred }: ChainLadder): void {
  const calendarOf = ({ labels, origins, firstAge, stepMonths }: Losses): string =>
    JSON.stringify([labels, origins.map(({ age }) => age), firstAge, stepMonths]);
  if (calendarOf(paid) !== calendarOf(incurred))
    refuse(
      ['incurred', 'triangle'],
      'must have the origins and ages of the paid triangle. Cut one to match, or leave it out',
    );
}

/** `mayFall` says that the main triangle may be of incurred claims. */
export function evidenceOf(data: Data, mayFall = false): Pick<Evidence, 'main' | 'incurred' | 'premium'> {
  const { incurred: given, premium = data.triangle.premium } = data;
  const main = ladderOf(data, { mayFall });
  const incurred = given && within(['incurred'], () => ladderOf(given, { mayFall: true }));
  if (incurred) checkAligned(main, incurred);
  if (premium && premium.length !== main.ultimates.length)
    refuse(['premium'], `must have ${main.ultimates.length} entries, one for each origin`);
  return { main, incurred, premium };
}
