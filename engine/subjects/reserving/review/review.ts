import { within } from '#engine/foundation/documents/input-error.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { addSeries, range, ratio, sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { lognormalQuantile } from '#engine/foundation/numerics/special.ts';
import { ageMonths, stepName } from '#engine/foundation/triangle/shape.ts';
import { byYear, cashFlows, type ChainLadder, ladderOf } from '../chain-ladder.ts';
import { backTest } from '../diagnostics/back-test.ts';
import { diagnose, type Diagnostics } from '../diagnostics/diagnostics.ts';
import type { Step } from '../factors.ts';
import { type Errors, mack } from '../mack.ts';
import { alignmentWarnings } from '../munich/munich.ts';
import type { Development } from '../schema.ts';
import type { Tail } from '../tail.ts';
import type { Variance, Variances } from '../variances.ts';
import { basisOf, rollForward, type RollForward } from './roll-forward.ts';
import type { Prior, ReserveInput } from './schema.ts';
import { type Choices, type Selection, selectUltimates } from './selection.ts';

export interface Reserve extends Errors {
  origin: string;
  latest: number;
  ultimate: number;
  reserve: number;
  /** The reserve that the errors and percentiles are about. */
  chainLadderReserve: number;
  percentiles: (number | null)[];
  premium: number | null;
  caseReserve: number | null;
  ibnr: number | null;
}

export interface StepResult {
  months: string;
  estimate: number | null;
  source: Step['source'];
  ratiosUsed: number;
  sigma: number | null;
  standardError: number | null;
}

export interface PatternResult {
  factors: number[];
  tail: number;
  steps: StepResult[];
  tailErrors?: Pick<StepResult, 'sigma' | 'standardError'>;
  tailFit?: Tail['fit'];
}

/** Future payments by origin and year, with their uncertainty, as a transfer takes them. */
export interface Book {
  origins: { origin: string; payments: number[] }[];
  cv?: number;
}

export interface Review extends PatternResult, Omit<Selection, 'ultimates'> {
  origins: (Reserve & { age: number; toUltimate: number })[];
  total: Reserve;
  incurred?: PatternResult;
  /** By future development period. */
  cashFlows: number[];
  annualCashFlows: number[];
  book: Book;
  oneYearRisk?: { reserve: number; standardError: number };
  pattern: Required<NonNullable<Development['pattern']>>;
  basis: Prior;
  diagnostics?: Diagnostics;
  rollForward?: RollForward;
  warnings: string[];
}

function errorsOf(variance: Variance | undefined): Pick<StepResult, 'sigma' | 'standardError'> {
  if (!variance || variance.reason !== undefined) return { sigma: null, standardError: null };
  return { sigma: Math.sqrt(variance.process), standardError: Math.sqrt(variance.parameter) };
}

function patternOf({ factors, tail, steps, losses }: ChainLadder, variances?: Variances): PatternResult {
  return {
    factors,
    tail: tail.factor,
    steps: steps.map(({ estimate, source, pairs }, age) => ({
      months: stepName(losses, age),
      estimate,
      source,
      ratiosUsed: pairs.filter(({ state }) => state === 'used').length,
      ...errorsOf(variances?.steps[age]),
    })),
    tailErrors: variances?.tail && errorsOf(variances.tail),
    tailFit: tail.fit,
  };
}

/** Mack (1994): a lognormal with the reserve's mean and standard error. It needs a positive reserve. */
function percentiles(reserve: number, error: number | null, levels: number[]): (number | null)[] {
  return levels.map((level) =>
    error === 0 ? reserve : error !== null && reserve > 0 ? lognormalQuantile(reserve, error / reserve, level) : null,
  );
}

export function review(input: ReserveInput): Review {
  const paid = ladderOf(input);
  const { losses } = paid;
  const incurred = input.incurred && within(['incurred'], () => ladderOf(input.incurred ?? input));
  const warnings = [...losses.warnings, ...paid.warnings];
  if (incurred) {
    warnings.push(...alignmentWarnings(losses, incurred.losses));
    warnings.push(...[...incurred.losses.warnings, ...incurred.warnings].map((warning) => `Incurred: ${warning}`));
  }
  const choices: Choices = {
    premium: input.premium ?? input.triangle.premium,
    method: input.method ?? { name: 'chain-ladder' },
    blend: input.blend ?? [],
    mack: input.mack ?? {},
  };
  const { ultimates, ...compared } = selectUltimates(paid, incurred, choices);
  const errors = mack(paid, choices.mack);

  const reserveOf = (origin: string, members: number[], own: Errors): Reserve => {
    const all = (value: (i: number) => number | null | undefined): number | null => {
      const values = members.map(value);
      return values.every((v) => typeof v === 'number') ? sum(values) : null;
    };
    const latest = sumBy(members, (i) => losses.origins[i].latest);
    const ultimate = sumBy(members, (i) => ultimates[i]);
    const chainLadderReserve = sumBy(members, (i) => paid.ultimates[i] - losses.origins[i].latest);
    const reported = all((i) => incurred?.losses.origins[incurred.losses.labels.indexOf(losses.labels[i])]?.latest);
    return {
      origin,
      latest,
      ultimate,
      reserve: sumBy(members, (i) => ultimates[i] - losses.origins[i].latest),
      ...own,
      chainLadderReserve,
      percentiles: percentiles(chainLadderReserve, own.standardError, input.levels),
      premium: all((i) => choices.premium?.[i]),
      caseReserve: reported === null ? null : reported - latest,
      ibnr: reported === null ? null : ultimate - reported,
    };
  };
  const origins = losses.origins.map(({ age, elapsed }, i) => ({
    ...reserveOf(losses.labels[i], [i], errors.origins[i]),
    age: (elapsed < 1 ? losses.valuationAges?.[i] : undefined) ?? ageMonths(losses, age),
    toUltimate: paid.toUltimate[i],
  }));
  const total = reserveOf('Total', range(origins.length), errors.total);

  const bare = origins.filter(
    (o, i) => o.latest === 0 && o.ultimate === 0 && (losses.origins[i].age < losses.width - 1 || o.toUltimate !== 1),
  );
  if (bare.length) {
    warnings.push(
      `The latest amount is zero for origin ${listText(bare.map((o) => o.origin))}, so Chain-Ladder gives it no reserve. An exposure method such as Bornhuetter-Ferguson would.`,
    );
  }
  warnings.push(...errors.warnings);
  const flows = cashFlows(
    paid,
    origins.map(({ reserve }) => reserve),
  );
  const rolled = input.prior && rollForward(input.prior, paid, incurred, choices, ultimates);
  const hidden = input.hiddenDiagonals ?? 12 / losses.stepMonths;
  const diagnostics = input.diagnostics
    ? diagnose(paid, errors.variances, {
        hidden,
        scores: backTest(losses, input.development ?? {}, choices.premium, choices.method, hidden),
      })
    : undefined;
  const cv = total.chainLadderReserve > 0 ? ratio(total.standardError, total.chainLadderReserve) : null;
  return {
    ...patternOf(paid, errors.variances),
    origins,
    total,
    ...compared,
    incurred: incurred && patternOf(incurred),
    cashFlows: addSeries(flows),
    annualCashFlows: byYear(addSeries(flows), losses.stepMonths),
    book: {
      origins: flows.map((own, i) => ({ origin: losses.labels[i], payments: byYear(own, losses.stepMonths) })),
      cv: cv ?? undefined,
    },
    oneYearRisk:
      total.oneYearStandardError === null
        ? undefined
        : { reserve: total.chainLadderReserve, standardError: total.oneYearStandardError },
    pattern: {
      factors: paid.factors,
      tail: paid.tail.factor,
      firstAge: losses.firstAge,
      stepMonths: losses.stepMonths,
    },
    basis: basisOf(paid, incurred, choices, ultimates),
    diagnostics,
    rollForward: rolled,
    warnings: [...warnings, ...(rolled?.warnings ?? [])],
  };
}
