import { percentText } from '#engine/foundation/exhibits/format.ts';

/** No reinstatement costs so little, so such a price is likely to be their number. */
export function reinstatementDoubt(prices: readonly number[] = []): string | false {
  const low = prices.find((price) => price > 0 && price < 0.1);
  return (
    low !== undefined &&
    `has a reinstatement at ${percentText(low)} of its premium. If that is their number, give each one’s price instead.`
  );
}
