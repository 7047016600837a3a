import type { Warning } from '#engine/foundation/documents/warning.ts';
import type { RegimeName } from '../regimes.ts';
import { nonProportionalProperty, otherCatastrophe } from './by-premium.ts';
import { added, type Charge, independent } from './charge.ts';
import { protectedCharge, type Protection } from './cover.ts';
import { type ManMade, manMadeCatastrophe } from './man-made.ts';
import { type Natural, naturalCatastrophe } from './natural.ts';
import type { CatastropheRules } from './rules.ts';
import type { CatastropheInput } from './schema.ts';

export interface Catastrophe extends Charge {
  regime: RegimeName;
  natural: Natural;
  nonProportional: Charge & { premium: number; diversification: number };
  manMade: ManMade;
  other: Charge;
  warnings: Warning[];
}

/** The non-life catastrophe charge of Art. 119. */
export function catastropheRisk(
  input: CatastropheInput,
  rules: CatastropheRules,
  protection?: Protection,
): Catastrophe {
  const warnings: Warning[] = [];
  const natural = naturalCatastrophe(input, rules.natural, warnings, protection);
  const nonProportional = protectedCharge(nonProportionalProperty(input), 'nonProportional', protection, 'total');
  const manMade = manMadeCatastrophe(input, rules, warnings, protection);
  const other = otherCatastrophe(input, protection);
  const total = independent([added([natural, nonProportional]), manMade, other]);
  return { regime: rules.regime, ...total, natural, nonProportional, manMade, other, warnings };
}
