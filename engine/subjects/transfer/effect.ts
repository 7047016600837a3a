import { within } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { largest, last, ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { PREMIUM_RESERVE } from '../solvency/constants.ts';
import { Assessment, type Position, type Rules, rulesOf } from '../solvency/position/position.ts';
import type { SolvencyInput } from '../solvency/position/schema.ts';
import { type RegimeName, REGIMES } from '../solvency/regimes.ts';
import type { SegmentRisk } from '../solvency/standard-formula/premium-reserve.ts';
import { inputAfter, withRelief } from './after.ts';
import type { Covered } from './covered.ts';
import { recognitionOf } from './recognition.ts';
import type { Transfer } from './schema.ts';

export interface Standing {
  investments: number | null;
  recoverables: number;
  riskMargin: number;
  ownFunds: number | null;
  /** Of the segments that are covered. */
  reserveVolume: number;
  underwriting: number;
  market: number;
  default: number;
  scr: number;
  solvencyRatio: number | null;
}

export interface Effect {
  lines: string[];
  /** The position's, net and undiscounted. */
  reserve: number;
  premium: number;
  /** The position's own rules first. */
  regimes: { regime: RegimeName; before: Standing; after: Standing }[];
  /** On the segment's reserve σ, under the rules of 2027. */
  factor: number | null;
  obstacle?: string;
}

const risksOf = ({ formula: { nonLife, health } }: Position, { lines }: Covered): SegmentRisk[] =>
  [...nonLife.premiumReserve.segments, ...health.premiumReserve.segments].filter(({ segment }) =>
    lines.some((line) => line.segment === segment),
  );

function standingOf(position: Position, covered: Covered): Standing {
  const { investments, recoverables, riskMargin } = position.balanceSheet;
  const { ownFunds, nonLife, health, counterpartyDefault, scr, solvencyRatio } = position.formula;
  return {
    ...{ investments, recoverables, riskMargin, ownFunds, scr, solvencyRatio },
    reserveVolume: sumBy(risksOf(position, covered), (risk) => risk.reserveVolume),
    underwriting: nonLife.scr + health.scr,
    market: position.charges.market,
    default: counterpartyDefault.scr,
  };
}

function warningsOf(
  { cover, reinsurer }: Transfer,
  { stated, reserve }: Covered,
  { factor }: Effect,
  stress: number,
): Warning[] {
  const top = cover.attachment + (cover.limit ?? Infinity);
  const savedByVolume = stress * (Math.min(top, reserve) - cover.attachment);
  return present([
    ...stated.warnings.map((own) => ({ ...own, about: ['Solvency ratio', 'Ratio'] })),
    reinsurer?.creditQualityStep === undefined &&
      checkThis(
        'The reinsurer has no credit quality step, so it counts as unrated: the law’s worst case.',
        'Counterparty default',
      ),
    savedByVolume > Math.max(0, top - reserve) + 1e-9 * reserve &&
      checkThis(
        'The layer starts below the reserve and ends early, so the lower reserve volume saves more capital than the layer would pay in a bad year. A supervisor may not recognise that (Art. 210).',
        'Ratio after',
      ),
    stated.input.typed?.market !== undefined &&
      noteThat('The position’s market risk is typed, so it stays as it is although the premium leaves the assets.'),
    factor !== null &&
      noteThat(
        'The 2027 factor for an adverse development cover rests on a provisional formula. The premium that is paid at the start is not in it, since it has left own funds already.',
      ),
  ]);
}

/** The position before and after, under its own rules and, in the EU, under those of 2027. */
export function effectOf(
  transfer: Transfer,
  covered: Covered,
  recoveries: number[],
  premium: number,
): { effect: Effect; warnings: Warning[] } {
  const { input, rules, position } = covered.stated;
  const all = present([rules, !['uk', 'eu-2027'].includes(rules.regime.name) && rulesOf(REGIMES['eu-2027'])]);
  const { cover, obstacle } =
    rules.regime.name === 'uk'
      ? { cover: undefined, obstacle: 'the position is under the UK’s rules' }
      : recognitionOf(transfer.cover, covered);
  const changed = {
    ...inputAfter(covered, recoveries, premium, transfer.reinsurer),
    adverseDevelopmentCovers: present([...(input.adverseDevelopmentCovers ?? []), cover]),
  };
  const assessed = (own: SolvencyInput, under: Rules): Position =>
    within(['solvency'], () => new Assessment(own).under(under, position));
  const before = all.map((own) => assessed(input, own));
  const after = all.map((own, k) =>
    assessed(withRelief(changed, before[k].relief, assessed(changed, own).relief), own),
  );
  const sigmaOf = (positions: Position[]): number => risksOf(last(positions), covered)[0].reserveSigma;
  const effect = {
    lines: covered.lines.map(({ name }) => name),
    reserve: covered.reserve,
    premium,
    regimes: all.map(({ regime }, k) => ({
      regime: regime.name,
      before: standingOf(before[k], covered),
      after: standingOf(after[k], covered),
    })),
    factor: cover ? ratio(sigmaOf(after), sigmaOf(before)) : null,
    obstacle,
  };
  const stress = PREMIUM_RESERVE.multiplier * largest(risksOf(position, covered).map((risk) => risk.reserveSigma));
  return { effect, warnings: warningsOf(transfer, covered, effect, stress) };
}
