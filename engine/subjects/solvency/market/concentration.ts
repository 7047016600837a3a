import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { along } from './knots.ts';
import { type Position, remembered } from './positions.ts';
import { CONCENTRATION, INSURER_CONCENTRATION_STEPS } from './rules.ts';
import { supervisedRatio } from './spread.ts';

/** An issuer's holdings of each of these form a name of their own. */
const GROUPS = ['ordinary', 'covered', 'government', 'property'] as const;
type Group = (typeof GROUPS)[number];

export interface SingleName {
  name: string;
  group: Group;
  exposure: number;
  step: number | null;
  threshold: number;
  factor: number;
  charge: number;
}

export interface Concentration {
  scr: number;
  /** What the thresholds are shares of. */
  assets: number;
  /** How many names are charged, and the costliest of them. */
  count: number;
  names: SingleName[];
}

interface ConcentrationRisk {
  result: Concentration;
  /** The part of the charge that comes from each position. */
  parts: number[];
}

const SHOWN = 15;

/** The mean weighted by value, rounded up. The allowance keeps rounding error from adding a step. */
export const meanStep = (weighted: number, value: number): number => Math.max(0, Math.ceil(weighted / value - 1e-9));

/** Art. 182. */
function stepOf({ holding, row }: Position): number {
  if (holding.issuerKind === 'insurer-below-mcr') return 6;
  if (holding.step !== undefined) return holding.step;
  return holding.issuerKind
    ? along(INSURER_CONCENTRATION_STEPS, supervisedRatio(holding, row))
    : CONCENTRATION.unratedStep;
}

/** Undefined where there is no charge (Art. 184 and 187). */
function placeOf(position: Position, governmentStep: boolean): [Group, step: number] | undefined {
  const { kind, holding } = position;
  if (kind.line === 'cash' || kind.debt === 'exempt' || holding.class === 'guaranteed-deposit') return undefined;
  if (kind.line === 'property') return ['property', 0];
  const step = stepOf(position);
  if (holding.step === undefined) return ['ordinary', step];
  if (kind.debt === 'covered' && step <= 1) return ['covered', step];
  if (kind.debt !== 'government') return ['ordinary', step];
  return governmentStep && step >= 2 ? ['ordinary', step - 1] : ['government', step];
}

function termsOf(group: Group, step: number): { threshold: number; factor: number } {
  if (group === 'property') return CONCENTRATION.property;
  return {
    threshold: group === 'covered' ? CONCENTRATION.coveredThreshold : CONCENTRATION.thresholds[step],
    factor: (group === 'government' ? CONCENTRATION.governmentFactors : CONCENTRATION.factors)[step],
  };
}

function computed(positions: Position[], governmentStep: boolean): ConcentrationRisk {
  const assets = sumBy(positions, ({ kind, value }) => (kind.line === 'cash' ? 0 : value));
  const sums = new Map<number, { name: string; group: Group; exposure: number; weighted: number; charge: number }>();
  const owners = positions.map((position) => {
    const place = placeOf(position, governmentStep);
    if (!place) return undefined;
    const { issuer, value } = position;
    const key = issuer.index * GROUPS.length + GROUPS.indexOf(place[0]);
    const own = sums.get(key) ?? { name: issuer.name, group: place[0], exposure: 0, weighted: 0, charge: 0 };
    sums.set(key, own);
    own.exposure += value;
    own.weighted += value * place[1];
    return own;
  });
  const names: SingleName[] = [];
  for (const own of sums.values()) {
    const { name, group, exposure } = own;
    const step = meanStep(own.weighted, exposure);
    const { threshold, factor } = termsOf(group, step);
    own.charge = factor * Math.max(0, exposure - threshold * assets);
    if (own.charge > 0)
      names.push({
        name,
        group,
        exposure,
        step: group === 'property' ? null : step,
        threshold,
        factor,
        charge: own.charge,
      });
  }
  const scr = Math.sqrt(sumBy(names, ({ charge }) => square(charge)));
  return {
    result: { scr, assets, count: names.length, names: names.sort((a, b) => b.charge - a.charge).slice(0, SHOWN) },
    parts: owners.map((own, k) => (own?.charge ? (square(own.charge) / scr) * (positions[k].value / own.exposure) : 0)),
  };
}

const known = remembered<ConcentrationRisk>();

/** Art. 182 to 187. */
export function concentrationRisk(positions: Position[], governmentStep: boolean): ConcentrationRisk {
  return known(positions, governmentStep, () => computed(positions, governmentStep));
}
