import type { Assessment, Position, Rules } from './position.ts';

/** The change of the ratio from one rule, with those before it already changed. */
export interface RuleEffect {
  rule: string;
  ownFunds: number;
  scr: number;
  solvencyRatio: number;
}

type Change = (from: Rules, to: Rules) => Rules;

const inRegime =
  (...keys: (keyof Rules['regime'])[]): Change =>
  (from, to) => ({
    ...from,
    regime: { ...from.regime, ...Object.fromEntries(keys.map((key) => [key, to.regime[key]])) },
  });

const CHANGES: Record<string, Change> = {
  'Risk margin': inRegime('costOfCapital', 'taper'),
  'Interest shocks': (from, to) => ({ ...from, market: { ...from.market, interest: to.market.interest } }),
  'Interest with spread': (from, to) => ({
    ...from,
    market: { ...from.market, spreadCorrelation: to.market.spreadCorrelation },
  }),
  'Other market rules': (from, to) => ({ ...from, market: to.market }),
  'Premium and reserve': inRegime(
    'sigma',
    'nonProportional',
    'undiversified',
    'multiYearWeight',
    'adverseDevelopmentCover',
  ),
  'Natural perils': (from, to) => ({ ...from, catastrophe: { ...from.catastrophe, natural: to.catastrophe.natural } }),
  'Man-made perils': (_, to) => to,
};

/** The effects add up to the whole change. A rule that moves nothing is left out. */
export function ruleEffects(assessment: Assessment, stated: Position, from: Rules, to: Rules): RuleEffect[] {
  let [rules, before] = [from, stated.formula];
  return Object.entries(CHANGES).flatMap(([rule, change]) => {
    rules = change(rules, to);
    const { formula } = assessment.under(rules, stated);
    const moved = (key: keyof Omit<RuleEffect, 'rule'>): number => (formula[key] ?? 0) - (before[key] ?? 0);
    const effect = { rule, ownFunds: moved('ownFunds'), scr: moved('scr'), solvencyRatio: moved('solvencyRatio') };
    before = formula;
    return effect.ownFunds || effect.scr ? effect : [];
  });
}
