import type { Correction } from '#engine/foundation/replay/correction.ts';
import { hasShortDiagonal, lossesOf } from '#engine/foundation/triangle/losses.ts';
import { shapeOf } from '#engine/foundation/triangle/shape.ts';
import { elapsedShares, ladderOf } from '../chain-ladder.ts';
import { selectFactors } from '../factors.ts';
import { mack } from '../mack.ts';
import { projectionOf } from '../review/projection.ts';
import { rollForward } from '../review/roll-forward.ts';
import type { ReserveInput } from '../review/schema.ts';
import { sigmasOf } from '../variances.ts';
import { anyPart, backTestMoves, curveIsCutOff, hasCurve, hasThinColumn, munichMoves } from './touched.ts';

const ERRORS = [
  'standardError',
  'processError',
  'parameterError',
  'oneYearStandardError',
  'percentiles',
  'oneYearRisk',
  'tailErrors',
  'book.cv',
  'mackStandardError',
  'diagnostics.curves',
];
const PAYMENTS = ['cashFlows', 'annualCashFlows', 'payments', 'rollForward', 'backTest'];
const ULTIMATES = [
  'ultimate',
  'reserve',
  'toUltimate',
  'chainLadderReserve',
  'ibnr',
  'methods',
  'capeCodLossRatios',
  'influence',
  ...PAYMENTS,
  ...ERRORS,
];
const SIMULATED = [
  'mean',
  'meanError',
  'sd',
  'skewness',
  'quantiles',
  'quantileErrors',
  'tailMeans',
  'tailMeanErrors',
  'histogram',
  'oneYearHistogram',
  'cashFlows',
  'annualCashFlows',
  'book',
  'oneYearRisk',
  'scaling',
  'degenerateReplicates',
];
const TAILED = [
  ...new Set(['tail', 'tailFit', 'factors', 'incurredFactors', 'steps.source', ...ULTIMATES, ...SIMULATED]),
];

const REVIEWS = ['reserve', 'reserve-batch'];
const BOOTSTRAPS = ['bootstrap', 'bootstrap-total'];

export const RESERVING_CORRECTIONS: Correction[] = [
  {
    id: 'unexpired-payments',
    version: '1.2.0',
    kinds: ['reserve', 'reserve-batch'],
    title: 'Cash flows leave out unexpired exposure',
    why: 'Where an origin period was still open, its cash flows, and so its provisions and transfers, included claims that had not yet happened. They now come to the outstanding amount.',
    figures: ['cashFlows', 'annualCashFlows', 'payments'],
    touches: anyPart(({ triangle }) => elapsedShares(lossesOf(triangle)).some((share) => share < 1)),
  },
  {
    id: 'restated-history',
    version: '1.2.0',
    kinds: ['reserve'],
    title: 'Restated history is not experience',
    why: 'A change to the amount at the prior date was counted as emerged in the period. It is now shown apart.',
    figures: ['rollForward'],
    rows: ['Total', 'Increase', 'Decrease'],
    touches: (input: ReserveInput) =>
      input.prior !== undefined &&
      rollForward(input.prior, projectionOf(input)).origins.some((own) => own.restatedAmount),
  },
  {
    id: 'part-year-ages',
    version: '1.2.0',
    kinds: REVIEWS,
    title: 'A part-year age follows the spread of accidents',
    why: 'On a short last diagonal, here or in the prior review, the pattern was read along a straight line, which left an open year up to 70% too low. It is now read along a Weibull delay from accidents spread over the period.',
    figures: ULTIMATES,
    touches: anyPart(
      ({ triangle }, { prior }) =>
        hasShortDiagonal(lossesOf(triangle)) || Boolean(prior?.origins.some(({ elapsed }) => elapsed < 1)),
    ),
  },
  {
    id: 'tail-after-last-factor',
    version: '1.2.0',
    kinds: [...REVIEWS, ...BOOTSTRAPS],
    title: 'A fitted tail starts after the last factor that has data',
    why: 'Where the last steps had no link ratio, as on a short diagonal, they took a factor of 1 and the curve or Bondy’s rule began after them. The curve now gives those steps too.',
    figures: TAILED,
    refuses: true,
    touches: anyPart(
      (part) =>
        hasCurve(part) && selectFactors(lossesOf(part.triangle), part.development ?? {}).at(-1)?.source === 'assumed',
    ),
  },
  {
    id: 'tail-beyond-the-data',
    version: '1.2.0',
    kinds: [...REVIEWS, ...BOOTSTRAPS],
    title: 'A fitted tail heeds the end of development',
    why: 'A curve through the early factors was followed even after years without development, and however large its tail. After two such years the fitted tail is now 1, and one above 10 is refused.',
    figures: [...TAILED, 'latest'],
    refuses: true,
    touches: anyPart(curveIsCutOff),
  },
  {
    id: 'bondy-by-year',
    version: '1.2.0',
    kinds: [...REVIEWS, ...BOOTSTRAPS],
    title: 'Bondy’s tail repeats the last year',
    why: 'With development periods shorter than a year, it repeated only the last period’s factor, so the same book had a smaller tail by quarter than by year.',
    figures: [...TAILED, 'latest'],
    refuses: true,
    touches: anyPart(({ triangle, development }) => development?.tail === 'bondy' && shapeOf(triangle).stepMonths < 12),
  },
  {
    id: 'tail-errors',
    version: '1.2.0',
    kinds: [...REVIEWS, 'bootstrap'],
    title: 'A tail’s error is not read far outside the triangle',
    why: 'A tail’s errors were read off the trends at any age, which gave an error of 7 billion on a reserve of 249. Where that age is far outside the data, or the error several times the ultimate, it is now absent until typed.',
    figures: ERRORS,
    touches: anyPart((part, input) => mack(ladderOf(part), input.mack ?? {}).variances.tail?.reason !== undefined),
  },
  {
    id: 'log-linear-variance',
    version: '1.2.0',
    kinds: [...REVIEWS, 'munich'],
    title: 'A log-linear variance does not run away',
    why: 'Where the variances rise with age, their trend was followed beyond all of them. Mack’s rule is now used there, and wherever there is no trend.',
    figures: [...ERRORS, 'sigma', 'ultimatePaid', 'ultimateIncurred', 'munich-paid', 'munich-incurred'],
    touches: anyPart((part, input) => {
      const settings = input.mack ?? input;
      return (
        settings.lastVariance === 'log-linear' &&
        sigmasOf(ladderOf(part).steps, settings).some(({ by }) => by === 'rule')
      );
    }),
  },
  {
    id: 'factor-without-data',
    version: '1.2.0',
    kinds: [...REVIEWS, 'bootstrap'],
    title: 'A factor without data is not taken as certain',
    why: 'A typed or borrowed factor at an age with no link ratio was given a variance of zero. The errors of the origins that it develops are now absent, and Munich chain ladder is not offered.',
    figures: [...ERRORS, 'sigma', 'munich-paid', 'munich-incurred'],
    refuses: true,
    touches: anyPart((part) =>
      selectFactors(lossesOf(part.triangle), part.development ?? {}).some(
        ({ estimate, factor }) => estimate === null && factor !== 1,
      ),
    ),
  },
  {
    id: 'payments-within-reserve',
    version: '1.2.0',
    kinds: [...REVIEWS, 'bootstrap'],
    title: 'Cash flows stay within the reserve',
    why: 'A reserve other than Chain-Ladder’s was spread in proportion to the pattern even where its rises and falls nearly cancel, which gave payments of many times the reserve. It is now spread over the pattern’s movements of its own sign.',
    figures: PAYMENTS,
    touches: anyPart((part, { kind, premium, incurred, prior }) => {
      const { factors, tail } = ladderOf(part);
      const otherMethod = kind === 'bootstrap' || Boolean(premium ?? part.triangle.premium ?? incurred ?? prior);
      return otherMethod && [...factors, tail.factor].some((factor) => factor < 1);
    }),
  },
  {
    id: 'back-test',
    version: '1.2.0',
    kinds: ['reserve'],
    title: 'The back-test follows the corrected tails and cash flows',
    why: 'It fits the tail and spreads each reserve on the earlier triangle, where those corrections can apply even though they do not on today’s.',
    figures: ['backTest'],
    touches: anyPart(backTestMoves),
  },
  {
    id: 'munich-divergence',
    version: '1.2.0',
    kinds: ['munich', 'reserve'],
    title: 'Munich chain ladder gives no ultimate where it diverges',
    why: 'Where paid-to-incurred ratios hardly vary at some age, ultimates came out negative or many times the separate ones. They are now absent, and a blend that weighs them is refused. The spread of those ratios is no longer extrapolated along a rising trend.',
    figures: ['ultimatePaid', 'ultimateIncurred', 'munich-paid', 'munich-incurred'],
    refuses: true,
    touches: munichMoves,
  },
  {
    id: 'bootstrap-thin-columns',
    version: '1.2.0',
    kinds: BOOTSTRAPS,
    title: 'A few near-zero column sums do not rule the bootstrap',
    why: 'A resampled column that summed to almost nothing gave a huge factor, and a few such replicates set the mean and standard deviation. Below a third of the real sum, the real sum is now the divisor. A bootstrap that still strays many times from Chain-Ladder is refused. The draws are the same, up to the first such replicate in each chunk.',
    figures: SIMULATED,
    refuses: true,
    touches: anyPart(hasThinColumn),
  },
];
