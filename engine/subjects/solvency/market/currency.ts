import { checkDistinct } from '#engine/foundation/documents/input-error.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { currencyOf } from './currencies.ts';
import type { Liability, Position } from './positions.ts';
import { CURRENCY_SHOCK, EURO_PEGS } from './rules.ts';
import type { MarketInput } from './schema.ts';

export interface Currency {
  scr: number;
  currencies: { currency: string; assets: number; liabilities: number; shock: number; charge: number }[];
}

/** Art. 188. Each foreign currency moves against the insurer, with no offset between them. */
export function currencyRisk(
  { pegs = [] }: MarketInput,
  positions: Position[],
  owed: Liability[],
  home: string,
): { result: Currency; partOf(position: Position): number } {
  const pegged = pegs.map(({ currency }, k) => currencyOf(currency, home, ['pegs', k, 'currency']));
  checkDistinct([home, ...pegged], (k) => ['pegs', k - 1, 'currency']);
  const shockOf = (currency: string): number => {
    if (pegged.includes(currency)) return pegs[pegged.indexOf(currency)].shock;
    return EURO_PEGS.get(home === 'EUR' ? currency : currency === 'EUR' ? home : '') ?? CURRENCY_SHOCK;
  };
  const [held, due] = [positions, owed].map((side) => {
    const totals = new Map<string, number>();
    for (const { currency, value } of side)
      if (currency !== home) totals.set(currency, (totals.get(currency) ?? 0) + value);
    return totals;
  });
  const currencies = [...new Set([...held.keys(), ...due.keys()])].sort().map((currency) => {
    const [assets, liabilities, shock] = [held.get(currency) ?? 0, due.get(currency) ?? 0, shockOf(currency)];
    return { currency, assets, liabilities, shock, charge: shock * Math.abs(assets - liabilities) };
  });
  const slopes = new Map(currencies.map((own) => [own.currency, own.shock * Math.sign(own.assets - own.liabilities)]));
  return {
    result: { scr: sumBy(currencies, ({ charge }) => charge), currencies },
    partOf: ({ currency, value }) => value * (slopes.get(currency) ?? 0),
  };
}
