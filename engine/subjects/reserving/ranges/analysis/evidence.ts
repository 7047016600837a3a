import { refuse, within } from '#engine/foundation/documents/input-error.ts';
import type { JsonObject } from '#engine/foundation/documents/json.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { sum } from '#engine/foundation/numerics/arrays.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import { type ChainLadder, ladderOf } from '../../chain-ladder.ts';
import { onLevelPremium } from '../../review/premium.ts';
import { projectionOf } from '../../review/projection.ts';
import { type ReserveInput, reserveSchema } from '../../review/schema.ts';
import type { Evidence } from '../forecast.ts';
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

/** What a range takes from a review. Premiums are on level and for whole periods, as its own methods have them. */
export function dataOf(review: ReserveInput): Data & { selected: number; selectedByOrigin: number[] } {
  const { paid, choices, selection } = projectionOf(review, true);
  const { triangle, incurred, development } = review;
  const selectedByOrigin = paid.losses.origins.map(({ latest }, i) => selection.ultimates[i] - latest);
  return {
    triangle,
    incurred,
    development,
    premium: onLevelPremium(choices),
    selected: sum(selectedByOrigin),
    selectedByOrigin,
  };
}

/** For `prepare`: a document's `review` becomes the fields that it leaves blank. */
export function withReview({ review, ...document }: JsonObject): JsonObject {
  if (review === undefined) return document;
  if (document.triangle !== undefined) refuse(['triangle'], 'is also given by the review: remove one');
  const given = within(['review'], () => parse(reserveSchema, review));
  const { selectedByOrigin, ...data } = within(['review'], () => dataOf(given));
  const taken = { currency: given.currency, ...data, ...(document.selected === undefined && { selectedByOrigin }) };
  return {
    ...document,
    ...Object.fromEntries(
      Object.entries(taken).filter(([key, value]) => value !== undefined && document[key] === undefined),
    ),
  };
}
