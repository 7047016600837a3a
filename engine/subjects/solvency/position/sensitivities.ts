import { present } from '#engine/foundation/exhibits/build.ts';
import { REINSURANCE_LOSS } from '../constants.ts';
import { stressedMarket } from '../market/stress.ts';
import { Assessment, marketInputOf, type Position, type Rules } from './position.ts';
import { panelOf } from './reinsurers.ts';
import type { SolvencyInput } from './schema.ts';

/** The position after an instant change, with the SCR worked out again. */
export interface Sensitivity {
  name: string;
  ownFunds: number | null;
  scr: number;
  solvencyRatio: number | null;
}

const MARKET_SHOCKS: Record<string, Parameters<typeof stressedMarket>[1]> = {
  'Rates up 1 point': { rates: 0.01 },
  'Rates down 1 point': { rates: -0.01 },
  'Spreads up 1 point': { spreads: 0.01 },
  'Equities down 25%': { equities: -0.25 },
  'Property down 25%': { property: -0.25 },
};

export function withClaims(input: SolvencyInput, gross: number, ceded: number): SolvencyInput {
  const lines = input.close.lines.map((line) => ({
    ...line,
    gross: line.gross.map((flow) => gross * flow),
    ceded: line.ceded.map((flow) => ceded * flow),
  }));
  return { ...input, close: { ...input.close, lines } };
}

function stressedInputs(input: SolvencyInput, { provisions, balanceSheet }: Position): [string, SolvencyInput][] {
  const market = marketInputOf(input, provisions);
  const [largest] = panelOf(input).toSorted((a, b) => b.share - a.share);
  const shocked = Object.entries(market ? MARKET_SHOCKS : {}).map(([name, shock]): [string, SolvencyInput] => {
    const { kind, liabilities, ...moved } = stressedMarket(market as NonNullable<typeof market>, shock);
    return [name, { ...input, ...moved }];
  });
  return present([
    ...shocked,
    ['Reserves up 10%', withClaims(input, 1.1, 1.1)],
    balanceSheet.recoverables > 0 && [
      `Default of ${input.reinsurers?.length ? largest.name : 'the reinsurers'}`,
      withClaims(input, 1, 1 - REINSURANCE_LOSS.lost * largest.share),
    ],
  ]);
}

export function sensitivitiesOf(input: SolvencyInput, stated: Position, rules: Rules): Sensitivity[] {
  return stressedInputs(input, stated).map(([name, stressed]) => {
    const { ownFunds, scr, solvencyRatio } = new Assessment(stressed).under(rules, stated).formula;
    return { name, ownFunds, scr, solvencyRatio };
  });
}
