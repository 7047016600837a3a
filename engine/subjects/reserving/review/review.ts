import { ofPart, type Warning, warningText } from '#engine/foundation/documents/warning.ts';
import { sum } from '#engine/foundation/numerics/arrays.ts';
import type { ChainLadder } from '../chain-ladder.ts';
import { backTest } from '../diagnostics/back-test.ts';
import { diagnose, type Diagnostics } from '../diagnostics/diagnostics.ts';
import { type Practice, practiceOf, practiceWarnings } from '../diagnostics/practice.ts';
import type { Expected } from '../expected/expected.ts';
import { type BesideClaims, besideClaims } from '../expenses/expenses.ts';
import { mack } from '../mack.ts';
import { alignmentWarnings } from '../munich/munich.ts';
import { trendWarnings, type Workings, workingsOf } from '../textbook/textbook.ts';
import type { Variances } from '../variances.ts';
import { basisOf } from './basis.ts';
import { type Counts, countsOf } from './counts.ts';
import { exposureWarnings } from './exposure.ts';
import { lentPattern, patternOf, type PatternResult } from './pattern.ts';
import { type Payments, paymentsOf } from './payments.ts';
import { onLevelPremium } from './premium.ts';
import { type Projection, projectionOf } from './projection.ts';
import {
  errorWarnings,
  type OriginReserve,
  rangeWarnings,
  type Reserve,
  reservesOf,
  reserveWarnings,
} from './reserves.ts';
import { rollForward, type RollForward } from './roll-forward.ts';
import type { Prior, ReserveInput } from './schema.ts';
import { type Choices, selectedBases, type Selection } from './selection.ts';

export interface Review extends PatternResult, Payments, Omit<Selection, 'ultimates' | 'warnings'> {
  origins: OriginReserve[];
  total: Reserve;
  incurred?: PatternResult;
  counts?: Counts;
  expected?: Expected;
  besideClaims?: BesideClaims;
  workings?: Workings;
  practice?: Practice;
  oneYearRisk?: { reserve: number; standardError: number };
  /** For another triangle to borrow. */
  pattern: ReturnType<typeof lentPattern>;
  /** For next period's review to take as its prior. */
  basis: Prior;
  diagnostics?: Diagnostics;
  rollForward?: Omit<RollForward, 'warnings'> & { warnings: string[] };
  warnings: Warning[];
}

function triangleWarnings({ paid, incurred }: Projection): Warning[] {
  const own = ({ losses, warnings }: ChainLadder): Warning[] => [...losses.warnings, ...warnings];
  if (!incurred) return own(paid);
  return [...own(paid), ...alignmentWarnings(paid.losses, incurred.losses), ...ofPart('Incurred', own(incurred))];
}

function diagnosticsOf(input: ReserveInput, paid: ChainLadder, choices: Choices, variances: Variances): Diagnostics {
  const hidden = input.hiddenDiagonals ?? 12 / paid.losses.stepMonths;
  const scores = backTest(paid.losses, input.development ?? {}, onLevelPremium(choices), choices.method, hidden);
  return diagnose(paid, variances, { hidden, scores });
}

/** Whether over a tenth of the reserve rests on either triangle's unadjusted factors. */
function restsOn({ choices }: Projection, origins: OriginReserve[]): { paid: boolean; incurred: boolean } {
  const basesOf = (origin: number): string[] =>
    selectedBases({ ...choices, blend: choices.blend.filter((own) => own.origin === origin) }, 1).filter(
      (basis) => !/berquist|frequency|loss-ratio/.test(basis),
    );
  const sizes = origins.map(({ outstanding }) => Math.abs(outstanding));
  const isMaterial = (onIncurred: boolean): boolean =>
    sum(sizes.filter((_, i) => basesOf(i).some((basis) => /incurred|case/.test(basis) === onIncurred))) >
    0.1 * sum(sizes);
  return { paid: isMaterial(false), incurred: isMaterial(true) };
}

function oneYearRiskOf({ chainLadderReserve, oneYearStandardError }: Reserve): Review['oneYearRisk'] {
  return oneYearStandardError === null
    ? undefined
    : { reserve: chainLadderReserve, standardError: oneYearStandardError };
}

/** A reserve review: factors, then ultimates by the selected methods, then errors, cash flows and the movement. */
export function review(input: ReserveInput, selectedOnly = false): Review {
  const projection = projectionOf(input, selectedOnly);
  const { paid, incurred, earned, choices } = projection;
  const { ultimates, warnings: methodWarnings, ...methods } = projection.selection;
  const errors = mack(paid, choices.mack, !selectedOnly);
  const selected = { paid, incurred: incurred?.losses, premium: choices.premium, ultimates, earned };
  const { origins, total } = reservesOf(selected, errors, input.levels);
  const beside = besideClaims(input, { triangle: input.triangle, paid, incurred, origins });
  const rolled = input.prior && rollForward(input.prior, projection);
  const counts = input.counts && countsOf(input.counts.triangle, input.triangle, projection);
  const practice = input.closed || (!selectedOnly && input.diagnostics) ? practiceOf(projection.book) : undefined;
  return {
    ...patternOf(paid, errors.variances),
    origins,
    total,
    ...methods,
    incurred: incurred && patternOf(incurred),
    counts: counts && { origins: counts.origins, total: counts.total },
    workings: selectedOnly ? undefined : workingsOf(projection.textbook),
    practice,
    expected: projection.worked.expected,
    besideClaims: beside.result,
    ...paymentsOf(paid, origins, total, earned),
    oneYearRisk: oneYearRiskOf(total),
    pattern: lentPattern(paid),
    basis: basisOf(projection),
    diagnostics: input.diagnostics ? diagnosticsOf(input, paid, choices, errors.variances) : undefined,
    rollForward: rolled && { ...rolled, warnings: rolled.warnings.map(warningText) },
    warnings: [
      ...triangleWarnings(projection),
      ...exposureWarnings(input, paid.losses.labels, earned, choices.premium),
      ...projection.worked.warnings,
      ...methodWarnings,
      ...trendWarnings(input.adjustments),
      ...beside.warnings,
      ...reserveWarnings(paid.losses, origins),
      ...errors.warnings,
      ...errorWarnings(total),
      ...rangeWarnings(total, input.levels),
      ...(counts?.warnings ?? []),
      ...(practice ? practiceWarnings(practice, restsOn(projection, origins)) : []),
      ...(rolled?.warnings ?? []),
    ],
  };
}
