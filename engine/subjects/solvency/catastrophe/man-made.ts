import { type Path, refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { nameKey } from '#engine/foundation/notation/names.ts';
import { sum } from '#engine/foundation/numerics/arrays.ts';
import { refuseStatutoryUnit, statutoryUnitOf } from '../statutory.ts';
import { type Charge, combined, independent, lessRecovery } from './charge.ts';
import { keptOfClaim, protectedCharge, type Protection, type Scenario } from './cover.ts';
import { type Liability, liabilityCatastrophe } from './liability.ts';
import type { CatastropheRules } from './rules.ts';
import type { CatastropheInput } from './schema.ts';

/** Gross is the largest without reinsurance, which may be another risk than the one named. */
export interface LargestRisk extends Charge {
  risk: string | null;
}

export interface ManMade extends Charge {
  motor: Charge & { provisional: boolean };
  marine: Charge & { vessel: LargestRisk; platform: LargestRisk; provisional: boolean };
  aviation: LargestRisk;
  fire: LargestRisk;
  liability: Liability;
  credit: Charge & { default: Charge; recession: Charge };
}

type Candidate = Charge & { risk: string };

function candidates<Row extends { name?: string; recovery: number }>(
  rows: Row[] | undefined,
  path: Path,
  loss: (row: Row) => number,
): Candidate[] {
  const seen = new Set<string>();
  return (rows ?? []).map((row, k) => {
    if (row.name !== undefined) {
      if (seen.has(nameKey(row.name)))
        refuse([...path, k, 'name'], `"${row.name}" appears twice: give each risk in one row`);
      seen.add(nameKey(row.name));
    }
    return { risk: row.name ?? `row ${k + 1}`, ...lessRecovery(loss(row), row.recovery, [...path, k]) };
  });
}

const covered = (risks: Candidate[], scenario: Scenario, protection?: Protection): Candidate[] =>
  risks.map((risk) => protectedCharge(risk, scenario, protection));

function largestRisk(risks: Candidate[], { manMade }: CatastropheRules): LargestRisk {
  if (!risks.length) return { gross: 0, scr: 0, risk: null };
  const byGross = risks.toSorted((a, b) => b.gross - a.gross || b.scr - a.scr);
  const [chosen] = manMade.chosenNet.value ? byGross.toSorted((a, b) => b.scr - a.scr) : byGross;
  return { ...chosen, gross: byGross[0].gross };
}

const unitFor = (what: string, input: CatastropheInput, { regime }: CatastropheRules): number =>
  statutoryUnitOf(input, regime) ?? refuseStatutoryUnit(what, regime);

/** Art. 129. */
function motorCatastrophe(input: CatastropheInput, rules: CatastropheRules, warnings: Warning[]): ManMade['motor'] {
  const { motor } = input;
  if (!motor || motor.above + motor.upTo === 0) {
    if (motor) warnings.push(checkThis('Motor liability has no vehicles, so there is no charge for it.'));
    return { gross: 0, scr: 0, provisional: false };
  }
  const { value, provisional = false } = rules.manMade.motor;
  const vehicles = motor.above + 0.05 * motor.upTo + 0.95 * Math.min(motor.upTo, 20_000);
  const gross =
    unitFor('the motor scenario', input, rules) * Math.max(value.floor, value.perVehicle * Math.sqrt(vehicles));
  if (provisional)
    warnings.push(
      noteThat(
        `The motor scenario’s amounts are provisional: a floor of EUR ${amountText(value.floor)}, EUR ${amountText(value.perVehicle)} on the root of the vehicles, and vehicles split at a policy limit of EUR ${amountText(value.policyLimit)}.`,
      ),
    );
  return { gross, scr: keptOfClaim(gross, motor, ['motor']), provisional };
}

/** Art. 130. */
function marineCatastrophe(
  input: CatastropheInput,
  rules: CatastropheRules,
  warnings: Warning[],
  protection?: Protection,
): ManMade['marine'] {
  const { vessels = [], platforms } = input.marine ?? {};
  const { value: threshold, provisional = false } = rules.manMade.vesselThreshold;
  const least = vessels.length && threshold ? threshold * unitFor('the least value of a vessel', input, rules) : 0;
  const counted = candidates(vessels, ['marine', 'vessels'], (row) => row.hull + row.liability + row.pollution).filter(
    ({ risk }, k) => {
      const counts = vessels[k].hull >= least * (1 - 1e-12);
      if (!counts)
        warnings.push(
          checkThis(`A vessel (${risk}) is left out, because its hull is insured for less than ${amountText(least)}.`),
        );
      return counts;
    },
  );
  if (vessels.length && threshold === null)
    warnings.push(
      checkThis('Before July 2019 only oil and gas tankers count. Every vessel listed is taken to be one.'),
    );
  if (vessels.length && threshold && provisional)
    warnings.push(noteThat(`The least value of a vessel, EUR ${amountText(threshold)}, is provisional.`));
  const vessel = largestRisk(covered(counted, 'marine', protection), rules);
  const platform = largestRisk(
    covered(
      candidates(platforms, ['marine', 'platforms'], (row) => row.sumInsured),
      'marine',
      protection,
    ),
    rules,
  );
  return { ...independent([vessel, platform]), vessel, platform, provisional: provisional && vessels.length > 0 };
}

/** Art. 134: the two largest buyers are chosen net in every regime. */
function creditCatastrophe({ credit }: CatastropheInput, protection?: Protection): ManMade['credit'] {
  const buyers = candidates(credit?.exposures, ['credit', 'exposures'], (row) => 0.1 * row.sumInsured);
  const defaults = combined(covered(buyers, 'credit', protection), (amounts) =>
    sum(amounts.toSorted((a, b) => b - a).slice(0, 2)),
  );
  const recession = protectedCharge(
    lessRecovery(credit?.premium ?? 0, credit?.recovery ?? 0, ['credit']),
    'credit',
    protection,
    'total',
  );
  return { ...independent([defaults, recession]), default: defaults, recession };
}

/** Art. 128. */
export function manMadeCatastrophe(
  input: CatastropheInput,
  rules: CatastropheRules,
  warnings: Warning[],
  protection?: Protection,
): ManMade {
  const parts = {
    motor: protectedCharge(motorCatastrophe(input, rules, warnings), 'motor', protection),
    marine: marineCatastrophe(input, rules, warnings, protection),
    aviation: largestRisk(
      covered(
        candidates(input.aviation, ['aviation'], (row) => row.hull + row.liability),
        'marine',
        protection,
      ),
      rules,
    ),
    fire: largestRisk(
      covered(
        candidates(input.fire, ['fire'], (row) => row.sumInsured),
        'fire',
        protection,
      ),
      rules,
    ),
    liability: liabilityCatastrophe(input, warnings, protection),
    credit: creditCatastrophe(input, protection),
  };
  return { ...independent(Object.values(parts)), ...parts };
}
