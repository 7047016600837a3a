import { refuse } from '#engine/foundation/documents/input-error.ts';
import { CLASSES } from './classes.ts';
import { along } from './knots.ts';
import { INSURER_SPREAD_STEPS, SUPERVISED_RATIO } from './rules.ts';
import type { Holding } from './schema.ts';
import { type Bands, SPREAD_TABLES, UNRATED_BANDS } from './spread-factors.ts';

function stressIn(bands: Bands, duration: number): number {
  const years = Math.max(duration, 1);
  const [from, a, b] = bands.findLast(([edge]) => edge < years) ?? bands[0];
  return Math.min((a + b * (years - from)) / 100, 1);
}

/** The solvency ratio that stands in for the rating of a supervised issuer. */
export function supervisedRatio({ issuerKind, solvencyRatio }: Holding, row: number): number {
  if (issuerKind !== 'insurer') return SUPERVISED_RATIO;
  return solvencyRatio ?? refuse(['holdings', row, 'solvencyRatio'], 'is needed for an unrated insurer');
}

/** Art. 176(5). */
function secured(stress: number, { value, collateral = 0 }: Holding): number {
  const uncovered = Math.max(0, 1 - collateral / value);
  return uncovered < stress ? (stress + uncovered) / 2 : stress;
}

/** Art. 176 and 180: the share of its value that a bond, loan or deposit loses. */
export function spreadStress(holding: Holding, duration: number, row: number): number {
  const { step, issuerKind } = holding;
  const table = CLASSES[holding.class].debt;
  const { standard } = SPREAD_TABLES;
  if (!table || table === 'exempt' || table === 'entered') return 0;
  if (issuerKind === 'insurer-below-mcr') return stressIn(standard[5], duration);
  if (step !== undefined) return stressIn(SPREAD_TABLES[table][step] ?? standard[step], duration);
  if (!issuerKind) return secured(stressIn(UNRATED_BANDS, duration), holding);
  const stresses = INSURER_SPREAD_STEPS.map(([ratio, like]) => [ratio, stressIn(standard[like], duration)] as const);
  return along(stresses, supervisedRatio(holding, row));
}
