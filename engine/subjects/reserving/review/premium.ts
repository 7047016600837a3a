import { checkDistinct, refuse } from '#engine/foundation/documents/input-error.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import type { Method } from '../schema.ts';
import type { ReserveInput } from './schema.ts';

/** The review's own list or else the triangle's, with the typed ones over it. */
function givenPremium({ premium, triangle, typedPremiums = [] }: ReserveInput): Row | undefined {
  const listed = premium ?? triangle.premium;
  if (typedPremiums.length === 0) return listed;
  checkDistinct(
    typedPremiums.map(({ origin }) => `origin index ${origin}`),
    (k) => ['typedPremiums', k, 'origin'],
  );
  const given: Row = listed ? [...listed] : triangle.values.map(() => null);
  typedPremiums.forEach(({ origin, amount }, k) => {
    if (origin >= triangle.values.length)
      refuse(['typedPremiums', k, 'origin'], `there is no origin at index ${origin}`);
    given[origin] = amount;
  });
  return given;
}

/** Each origin's premium for its whole period, which is what its ultimate covers. */
export function wholePremium(input: ReserveInput, earned: number[]): Row | undefined {
  const given = givenPremium(input);
  return input.exposure?.premium === 'to-date' ? given?.map((amount, i) => amount && amount / (earned[i] ?? 1)) : given;
}

/** The premium that methods work on. Loss ratios that are reported stay on the premium as it was charged. */
export function onLevelPremium({ premium, method: { onLevel } }: { premium?: Row; method: Method }): Row | undefined {
  return onLevel ? premium?.map((amount, i) => amount && amount * onLevel[i]) : premium;
}
