import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import { isHealth } from '#engine/foundation/segments/segments.ts';
import { HIGHEST_TAX_RATE, OPERATIONAL, TYPE_TWO } from '../constants.ts';
import { nameWarnings, singleNames, type TypeOne, typeOneCharge } from '../default/counterparties.ts';
import type { Regime, RegimeName } from '../regimes.ts';
import { DEFAULT, HEALTH, joined, MODULES, NON_LIFE } from './correlations.ts';
import { type Minimum, minimumOf } from './minimum.ts';
import { type OwnFunds, ownFundsOf } from './own-funds.ts';
import { checkSegments, premiumReserve, type PremiumReserve, segmentRisk } from './premium-reserve.ts';
import type { FormulaInput } from './schema.ts';
import { type Eligible, eligibleFunds, taxAbsorption } from './tiers.ts';

export interface Formula extends OwnFunds {
  regime: RegimeName;
  nonLife: { premiumReserve: PremiumReserve; scr: number };
  health: { premiumReserve: PremiumReserve; notSimilarToLife: number; scr: number };
  counterpartyDefault: { typeOne: TypeOne; typeTwo: number; scr: number };
  diversification: number;
  bscr: number;
  operational: { onPremiums: number; onProvisions: number; scr: number };
  /** What deferred taxes absorb, where they are given. */
  taxAdjustment?: number;
  scr: number;
  /** Where own funds are given by tier. */
  eligible?: Eligible;
  minimum: Minimum;
  mcr: number;
  solvencyRatio: number | null;
  minimumRatio: number | null;
  warnings: Warning[];
}

/** Art. 204. */
function operationalRisk(input: FormulaInput, bscr: number, warnings: Warning[]): Formula['operational'] {
  const { earnedPremium = 0, priorEarnedPremium = earnedPremium, provisions = [] } = input;
  if (input.earnedPremium === undefined)
    warnings.push(
      checkThis(
        'No gross earned premium is given, so operational risk leaves out its premium part.',
        'SCR',
        'Operational',
      ),
    );
  const growth = Math.max(0, earnedPremium - OPERATIONAL.growth * priorEarnedPremium);
  const onPremiums = OPERATIONAL.onPremiums * earnedPremium + OPERATIONAL.onPremiums * growth;
  // Where only a reserve volume is known, it is the nearest thing to the gross best estimate.
  const netOnly = input.grossProvisions === undefined ? sumBy(input.segments, (row) => row.reserveVolume ?? 0) : 0;
  const gross = input.grossProvisions ?? sumBy(provisions, ({ summary }) => summary.grossBestEstimate) + netOnly;
  const onProvisions = OPERATIONAL.onProvisions * Math.max(0, gross);
  const scr = Math.min(OPERATIONAL.cap * bscr, Math.max(onPremiums, onProvisions));
  if (netOnly !== 0) {
    const text =
      'Operational risk takes net reserve volumes for the gross best estimate. Enter the gross best estimate, with its premium provision.';
    warnings.push(scr === onProvisions ? checkThis(text, 'SCR', 'Operational') : noteThat(text));
  }
  return { onPremiums, onProvisions, scr };
}

function enteredWarnings({ life, lossAbsorbency }: FormulaInput, beforeAdjustment: number): Warning[] {
  return present([
    lossAbsorbency > HIGHEST_TAX_RATE * beforeAdjustment &&
      checkThis(
        `The loss-absorbing adjustment is ${percentText(lossAbsorbency / beforeAdjustment)} of the capital before it, more than any tax rate allows (Art. 207). Only discretionary benefits could explain it.`,
        'Solvency ratio',
        'SCR',
        'Loss-absorbing',
      ),
    life > 0 &&
      checkThis(
        'A life charge is entered, but operational risk and the MCR leave out their life parts (Art. 204 and 249).',
        'SCR',
        'MCR',
      ),
  ]);
}

/** Under `regime`, for a balance sheet that was drawn up under the `stated` one. */
export function standardFormula(input: FormulaInput, regime: Regime, stated = regime): Formula {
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
  if (input.deferredTax && input.lossAbsorbency)
    refuse(['lossAbsorbency'], 'is also given by the deferred taxes: leave it blank');
  const taxAdjustment = input.deferredTax && taxAbsorption(input.deferredTax, bscr + operational.scr);
  const scr = bscr + operational.scr - (taxAdjustment ?? input.lossAbsorbency) + (input.capitalAddOn ?? 0);
  if (scr < 0) refuse(['lossAbsorbency'], 'is larger than the capital that it absorbs');
  warnings.push(...enteredWarnings(input, bscr + operational.scr), ...nameWarnings(input.counterparties ?? []));
  const { minimum, mcr } = minimumOf(input, regime, scr, warnings);
  const { tiers } = input;
  if (tiers && (input.ownFunds ?? input.assets) !== undefined)
    refuse(['tiers'], 'own funds are also given whole, or by the assets: keep one');
  const { ownFunds: whole, riskMargin } = ownFundsOf(
    tiers ? { ...input, ownFunds: tiers.unrestricted } : input,
    regime,
    stated,
    warnings,
  );
  const eligible = tiers && eligibleFunds({ ...tiers, unrestricted: whole ?? 0 }, scr, mcr);
  const ownFunds = eligible ? sum(eligible.forScr) : whole;
  const diversification = sum(Object.values(modules)) + input.intangibles - bscr;
  return {
    regime: regime.name,
    nonLife,
    health,
    counterpartyDefault,
    diversification,
    bscr,
    operational,
    taxAdjustment,
    scr,
    eligible,
    minimum,
    mcr,
    riskMargin,
    ownFunds,
    solvencyRatio: ratio(ownFunds, scr),
    minimumRatio: ratio(eligible ? sum(eligible.forMcr) : ownFunds, mcr),
    warnings,
  };
}
