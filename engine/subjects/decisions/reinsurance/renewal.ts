import { refuse } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import type { Line } from '../../solvency/position/lines.ts';
import type { Stated } from '../../solvency/position/linked.ts';
import type { Outlook } from '../../solvency/position/outlook.ts';
import type { PremiumRisk } from '../../underwriting/portfolio/premium-risk.ts';
import { linesCovered } from '../../underwriting/treaties/schema.ts';
import { bearersOf } from './bearers.ts';
import { protectionOf } from './scenarios.ts';
import type { ReinsuranceInput } from './schema.ts';

/** A line's next year under one programme, in expected amounts. */
export interface Business {
  name: string;
  premium: number;
  claims: number;
  expenses: number;
  cededPremium: number;
  commission: number;
  recoveries: number;
  hasLayers: boolean;
}

/** `index` counts the programmes from gross. */
export function businessOf({ gross, strategies }: PremiumRisk, input: ReinsuranceInput, index: number): Business[] {
  const names = gross.lines.map(({ name }) => name);
  const layered = (input.strategies?.[index - 1]?.treaties ?? [])
    .filter(({ type }) => type === 'excess-of-loss' || type === 'stop-loss')
    .flatMap((treaty) => linesCovered(treaty, names));
  return gross.lines.map(({ name, netPremium: premium, claims, expectedResult }) => {
    const {
      premium: cededPremium = 0,
      commission = 0,
      recoveries = 0,
    } = strategies[index - 1]?.cessions.find(({ line }) => line === name) ?? {};
    const expenses = premium - claims.mean - expectedResult;
    return {
      name,
      premium,
      claims: claims.mean,
      expenses,
      cededPremium,
      commission,
      recoveries,
      hasLayers: layered.includes(name),
    };
  });
}

/** The position's lines that the portfolio has. Each of the portfolio's must be one. */
export function renewedLines({ lines }: ReinsuranceInput, { position }: Stated): Line[] {
  const known = position.provisions.map(({ line }) => line);
  return lines.map(
    ({ name }, l) =>
      known.find((line) => line.name === name) ??
      refuse(
        ['lines', l, 'name'],
        `the solvency position has no line “${name}”; it has ${listText(
          known.map((line) => line.name),
          12,
        )}`,
      ),
  );
}

/** What a programme changes in the standard formula. */
export function outlookOf(risk: PremiumRisk, input: ReinsuranceInput, stated: Stated, index: number): Outlook {
  const [lines, { strategies = [] }] = [renewedLines(input, stated), input];
  const treaties = (strategies[index - 1]?.treaties ?? []).map((treaty, k) => ({
    treaty,
    premium: risk.strategies[index - 1].treaties[k].premium,
  }));
  return {
    renewals: new Map(
      businessOf(risk, input, index).map(({ name, premium, cededPremium, hasLayers }) => [
        name,
        { cededPremium: Math.min(1, cededPremium / premium), hasLayers },
      ]),
    ),
    waivesFloor: input.limitsPremium,
    protection: protectionOf(
      treaties,
      bearersOf(input, stated),
      lines.map(({ name }) => name),
    ),
  };
}
