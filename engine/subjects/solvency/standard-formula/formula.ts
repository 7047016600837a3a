import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { clamp, ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { isHealth, SEGMENT_NAMES } from '#engine/foundation/segments/segments.ts';
import { MCR_CORRIDOR, OPERATIONAL, TYPE_TWO } from '../constants.ts';
import { singleNames, type TypeOne, typeOneCharge } from '../default/counterparties.ts';
import type { Regime, RegimeName } from '../regimes.ts';
import { DEFAULT, HEALTH, joined, MODULES, NON_LIFE } from './correlations.ts';
import { checkSegments, premiumReserve, type PremiumReserve, segmentRisk } from './premium-reserve.ts';
import type { FormulaInput } from './schema.ts';

export interface Formula {
  regime: RegimeName;
  nonLife: { premiumReserve: PremiumReserve; scr: number };
  health: { premiumReserve: PremiumReserve; notSimilarToLife: number; scr: number };
  counterpartyDefault: { typeOne: TypeOne; typeTwo: number; scr: number };
  diversification: number;
  bscr: number;
  operational: { onPremiums: number; onProvisions: number; scr: number };
  scr: number;
  minimum: { linear: number; floor: number; cap: number };
  mcr: number;
  ownFunds: number | null;
  solvencyRatio: number | null;
  minimumRatio: number | null;
  warnings: Warning[];
}

function ownFundsOf({ ownFunds, assets, otherLiabilities, provisions = [], segments }: FormulaInput): number | null {
  if (ownFunds !== undefined || assets === undefined) return ownFunds ?? null;
  const lacking = segments.filter(
    ({ segment, reserveVolume }) => reserveVolume && !provisions.some((own) => own.segment === segment),
  );
  if (lacking.length)
    refuse(
      ['assets'],
      `own funds from assets need the technical provisions of ${listText(lacking.map(({ segment }) => SEGMENT_NAMES[segment]))}: add them, or enter own funds`,
    );
  return assets - otherLiabilities - sumBy(provisions, ({ summary }) => summary.netBestEstimate + summary.riskMargin);
}

/** Art. 204. */
function operationalRisk(input: FormulaInput, bscr: number, warnings: Warning[]): Formula['operational'] {
  const { earnedPremium = 0, priorEarnedPremium = earnedPremium, provisions = [] } = input;
  if (input.earnedPremium === undefined)
    warnings.push(checkThis('No gross earned premium is given, so operational risk leaves out its premium part.'));
  const growth = Math.max(0, earnedPremium - OPERATIONAL.growth * priorEarnedPremium);
  const onPremiums = OPERATIONAL.onPremiums * earnedPremium + OPERATIONAL.onPremiums * growth;
  const onProvisions =
    OPERATIONAL.onProvisions *
    Math.max(0, input.grossProvisions ?? sumBy(provisions, ({ summary }) => summary.grossBestEstimate));
  return { onPremiums, onProvisions, scr: Math.min(OPERATIONAL.cap * bscr, Math.max(onPremiums, onProvisions)) };
}

/** Art. 250. */
function linearMinimum(
  { segments, provisions = [] }: FormulaInput,
  { minimumFactors }: Regime,
  warnings: Warning[],
): number {
  const unwritten = segments
    .filter(({ writtenPremium }) => writtenPremium === undefined)
    .map(({ segment }) => SEGMENT_NAMES[segment]);
  if (unwritten.length)
    warnings.push(
      checkThis(`No written premium is given for ${listText(unwritten)}, so the linear MCR leaves it out.`, 'MCR'),
    );
  if (minimumFactors.provisional) warnings.push(noteThat('The MCR factors of this regime are provisional.'));
  return sumBy(segments, ({ segment, reserveVolume = 0, writtenPremium = 0 }) => {
    const own = provisions.filter((row) => row.segment === segment);
    const { alpha, beta } = minimumFactors.value[segment];
    const net = own.length ? sumBy(own, ({ summary }) => summary.netBestEstimate) : reserveVolume;
    return (alpha * Math.max(0, net) + beta * Math.max(0, writtenPremium)) / 100;
  });
}

export function standardFormula(input: FormulaInput, regime: Regime): Formula {
  checkSegments(input);
  const warnings: Warning[] = [];
  const segments = input.segments.map((_, index) => segmentRisk(input, index, regime, warnings));
  const [general, medical] = [false, true].map((health) =>
    premiumReserve(segments.filter(({ segment }) => isHealth(segment) === health)),
  );
  const nonLife = {
    premiumReserve: general,
    scr: joined(NON_LIFE, { premiumReserve: general.scr, catastrophe: input.catastrophe, lapse: input.lapse }),
  };
  const notSimilarToLife = Math.sqrt(square(medical.scr) + square(input.healthLapse));
  const health = {
    premiumReserve: medical,
    notSimilarToLife,
    scr: joined(HEALTH, {
      notSimilarToLife,
      similarToLife: input.healthSimilarToLife,
      catastrophe: input.healthCatastrophe,
    }),
  };
  const typeOne = typeOneCharge(singleNames(input.counterparties ?? []));
  const typeTwo = TYPE_TWO.overdue * input.overdueReceivables + TYPE_TWO.other * input.otherReceivables;
  const counterpartyDefault = { typeOne, typeTwo, scr: joined(DEFAULT, { typeOne: typeOne.scr, typeTwo }) };
  const modules = {
    market: input.market,
    default: counterpartyDefault.scr,
    life: input.life,
    health: health.scr,
    nonLife: nonLife.scr,
  };
  const bscr = joined(MODULES, modules) + input.intangibles;
  const operational = operationalRisk(input, bscr, warnings);
  const scr = bscr + operational.scr - input.lossAbsorbency;
  if (scr < 0) refuse(['lossAbsorbency'], 'is larger than the capital that it absorbs');
  const minimum = {
    linear: linearMinimum(input, regime, warnings),
    floor: MCR_CORRIDOR.floor * scr,
    cap: MCR_CORRIDOR.cap * scr,
  };
  if (input.absoluteFloor === undefined) warnings.push(checkThis('No absolute floor is given for the MCR.', 'MCR'));
  const mcr = Math.max(clamp(minimum.linear, minimum.floor, minimum.cap), input.absoluteFloor ?? 0);
  const ownFunds = ownFundsOf(input);
  const diversification = sum(Object.values(modules)) + input.intangibles - bscr;
  return {
    regime: regime.name,
    nonLife,
    health,
    counterpartyDefault,
    diversification,
    bscr,
    operational,
    scr,
    minimum,
    mcr,
    ownFunds,
    solvencyRatio: ratio(ownFunds, scr),
    minimumRatio: ratio(ownFunds, mcr),
    warnings,
  };
}
