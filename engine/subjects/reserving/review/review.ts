import { within } from '#engine/foundation/documents/input-error.ts';
import { ofPart, type Warning, warningText } from '#engine/foundation/documents/warning.ts';
import { type ChainLadder, ladderOf, ladderWarnings } from '../chain-ladder.ts';
import { backTest } from '../diagnostics/back-test.ts';
import { diagnose, type Diagnostics } from '../diagnostics/diagnostics.ts';
import { mack } from '../mack.ts';
import { alignmentWarnings } from '../munich/munich.ts';
import type { Variances } from '../variances.ts';
import { lentPattern, patternOf, type PatternResult } from './pattern.ts';
import { type Payments, paymentsOf } from './payments.ts';
import { errorWarnings, type OriginReserve, type Reserve, reservesOf, reserveWarnings } from './reserves.ts';
import { basisOf, rollForward, type RollForward } from './roll-forward.ts';
import type { Prior, ReserveInput } from './schema.ts';
import { type Choices, type Selection, selectUltimates } from './selection.ts';

export interface Review extends PatternResult, Payments, Omit<Selection, 'ultimates' | 'warnings'> {
  origins: OriginReserve[];
  total: Reserve;
  incurred?: PatternResult;
  oneYearRisk?: { reserve: number; standardError: number };
  /** For another triangle to borrow. */
  pattern: ReturnType<typeof lentPattern>;
  /** For next period's review to take as its prior. */
  basis: Prior;
  diagnostics?: Diagnostics;
  rollForward?: Omit<RollForward, 'warnings'> & { warnings: string[] };
  warnings: Warning[];
}

function choicesOf({ premium, triangle, method, blend, mack: settings }: ReserveInput): Choices {
  return {
    premium: premium ?? triangle.premium,
    method: method ?? { name: 'chain-ladder' },
    blend: blend ?? [],
    mack: settings ?? {},
  };
}

function triangleWarnings(paid: ChainLadder, incurred: ChainLadder | undefined): Warning[] {
  if (!incurred) return ladderWarnings(paid);
  return [
    ...ladderWarnings(paid),
    ...alignmentWarnings(paid.losses, incurred.losses),
    ...ofPart('Incurred', ladderWarnings(incurred)),
  ];
}

function diagnosticsOf(input: ReserveInput, paid: ChainLadder, choices: Choices, variances: Variances): Diagnostics {
  const hidden = input.hiddenDiagonals ?? 12 / paid.losses.stepMonths;
  const scores = backTest(paid.losses, input.development ?? {}, choices.premium, choices.method, hidden);
  return diagnose(paid, variances, { hidden, scores });
}

function oneYearRiskOf({ chainLadderReserve, oneYearStandardError }: Reserve): Review['oneYearRisk'] {
  return oneYearStandardError === null
    ? undefined
    : { reserve: chainLadderReserve, standardError: oneYearStandardError };
}

/** A reserve review: factors, then ultimates by the selected methods, then errors, cash flows and the movement. */
export function review(input: ReserveInput): Review {
  // The main triangle holds paid claims wherever there is an incurred one beside it.
  const paid = ladderOf(input);
  const { incurred: incurredInput } = input;
  const incurred = incurredInput && within(['incurred'], () => ladderOf(incurredInput, { mayFall: true }));
  const dataWarnings = triangleWarnings(paid, incurred);
  const choices = choicesOf(input);
  const { ultimates, warnings: methodWarnings, ...methods } = selectUltimates(paid, incurred, choices);
  const errors = mack(paid, choices.mack);
  const selected = { paid, incurred: incurred?.losses, premium: choices.premium, ultimates };
  const { origins, total } = reservesOf(selected, errors, input.levels);
  const rolled = input.prior && rollForward(input.prior, paid, incurred, choices, ultimates);
  return {
    ...patternOf(paid, errors.variances),
    origins,
    total,
    ...methods,
    incurred: incurred && patternOf(incurred),
    ...paymentsOf(paid, origins, total),
    oneYearRisk: oneYearRiskOf(total),
    pattern: lentPattern(paid),
    basis: basisOf(paid, incurred, choices, ultimates),
    diagnostics: input.diagnostics ? diagnosticsOf(input, paid, choices, errors.variances) : undefined,
    rollForward: rolled && { ...rolled, warnings: rolled.warnings.map(warningText) },
    warnings: [
      ...dataWarnings,
      ...methodWarnings,
      ...reserveWarnings(paid.losses, origins),
      ...errors.warnings,
      ...errorWarnings(total),
      ...(rolled?.warnings ?? []),
    ],
  };
}
