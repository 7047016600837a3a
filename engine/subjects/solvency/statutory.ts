import { refuse } from '#engine/foundation/documents/input-error.ts';
import { quantity } from '#engine/foundation/inputs/schema.ts';
import type { RegimeName } from './regimes.ts';

// The law fixes some amounts in euros, or in pounds. A document may be in thousands, or in another currency.

export const statutoryUnitField = quantity(
  'Value of one euro',
  'In these amounts; one pound under Solvency UK. Blank takes it from a currency such as EUR or EUR 000.',
)
  .positive()
  .optional();

const SIZES: [RegExp, number][] = [
  [/^$/, 1],
  [/^(k|t|000s?|thousands?|tsd)$/, 1e3],
  [/^(m|mn|mio|millions?)$/, 1e6],
];

/** What an amount in the law is multiplied by. Undefined where the currency does not tell. */
export function statutoryUnitOf(
  { currency = '', statutoryUnit }: { currency?: string; statutoryUnit?: number },
  regime: RegimeName,
): number | undefined {
  const [label, own] = [currency.toLowerCase(), regime === 'uk' ? /gbp|£/ : /euros?|eur|€/];
  const size = own.test(label)
    ? SIZES.find(([pattern]) => pattern.test(label.replace(own, '').replace(/[^a-z0-9]/g, '')))?.[1]
    : undefined;
  return statutoryUnit ?? (size && 1 / size);
}

export function refuseStatutoryUnit(what: string, regime: RegimeName): never {
  const money = regime === 'uk' ? 'pound' : 'euro';
  return refuse(
    ['statutoryUnit'],
    `is needed, since the law gives ${what} in ${money}s. A currency such as ${regime === 'uk' ? 'GBP' : 'EUR'} would tell it too`,
  );
}
