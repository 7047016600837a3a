import { required } from '#engine/foundation/documents/input-error.ts';
import { addSeries, range, ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { lognormalQuantile } from '#engine/foundation/numerics/special.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import type { Histogram, Sample } from '#engine/foundation/simulation/sample.ts';
import { simulate, thinTailWarnings } from '#engine/foundation/simulation/simulate.ts';
import type { Wanted } from '#engine/foundation/simulation/tally.ts';
import { type Discounting, discountingOf } from './discounting.ts';
import { cededPayments, flatten, layoutOf, transferModel, type TransferParameters } from './model.ts';
import { paymentsOf } from './payments.ts';
import type { Scenario, Transfer } from './schema.ts';

const CHUNK_SIZE = 8192;
const SCR_LEVEL = 0.995;

/** The present value of a set of payments. */
export interface Valuation {
  origin: string;
  undiscounted: number;
  bestEstimate: number;
  variance: number;
  /** E[V(Z|v)] */
  insuranceVariance: number;
  /** V(E[Z|v]) */
  financialVariance: number;
  cv: number | null;
  insuranceCv: number | null;
  financialCv: number | null;
  /** The plain sample's, as a check on the two parts. */
  simulatedSd: number;
  samplingError: number;
  percentile: number;
}

export interface Price {
  premium: number;
  /** The reinsurer's expected loss beyond the premium, expenses aside. */
  expectedDeficit: number;
  deficitProbability: number;
  /** The premium above the best estimate, over the capital that the cedant is relieved of. */
  costOfRelief: number | null;
}

export interface Priced {
  origins: Valuation[];
  total: Valuation;
  ceded: Valuation;
  cashFlows: { year: number; gross: number; ceded: number; scr: number }[];
  capital: { scr: number; scrError: number; reserve: number; interestRate: number };
  cedant: { scrBefore: number; scrAfter: number; relief: number };
  expenses: number;
  percentilePremium: number;
  percentilePremiumError: number;
  percentilePrice: Price;
  costOfCapital: (Price & { rate: number; loading: number })[];
  histogram: Histogram;
}

export interface TransferResult extends Priced {
  scenarios: (Pick<Priced, 'total' | 'ceded' | 'percentilePremium' | 'costOfCapital' | 'capital'> & { name: string })[];
  warnings: string[];
}

export function prepareTransfer(
  transfer: Transfer,
  rateShift = 0,
): { parameters: TransferParameters; discounting: Discounting } {
  const { structure, inflation, cover, claimNoise } = transfer;
  const origins = paymentsOf(transfer);
  const today = addSeries(origins.map(({ payments }) => payments));
  const discounting = discountingOf(transfer.discount, today.length, rateShift);
  const later = Math.max(inflation.mean, inflation.floor ?? -1);
  const index = today.map((_, k) => (1 + inflation.mean) * (1 + later) ** k);
  const pivot = { index, gross: today.map((payment, k) => payment * index[k]), ceded: [] as number[] };
  cededPayments(pivot.gross, cover, pivot.ceded);
  const { varianceOf, ...plain } = discounting;
  const noise = claimNoise && {
    cv: claimNoise.cv,
    meanClaim: required(transfer.meanClaim, ['meanClaim'], 'claim noise'),
  };
  return {
    parameters: {
      origins,
      structure,
      inflation,
      cover,
      discounting: plain,
      reserveCv: transfer.book?.cv ?? 0,
      noise,
      pivot,
    },
    discounting,
  };
}

async function price(transfer: Transfer, rateShift: number, runner: Runner): Promise<Priced> {
  const { percentile, simulations, seed, cover } = transfer;
  const { parameters, discounting } = prepareTransfer(transfer, rateShift);
  const { pivot } = parameters;
  const wanted = layoutOf(parameters, (): Wanted => ({}));
  for (const own of [wanted.gross, wanted.retained, wanted.reserveRisk, ...wanted.origins])
    own.from = Math.min(percentile, SCR_LEVEL);
  Object.assign(wanted.ceded, { from: 0, histogram: true });
  const samples = await simulate(
    { model: transferModel, parameters, series: flatten(wanted), simulations, seed, chunkSize: CHUNK_SIZE },
    runner,
  );
  let next = 0;
  const drawn = layoutOf(parameters, () => samples[next++]);

  const valued = (
    origin: string,
    payments: number[],
    around: number[],
    sample: Sample,
    deviation: Sample,
  ): Valuation => {
    const bestEstimate = sumBy(payments, (payment, k) => payment * discounting.expected[k]);
    const financialVariance = discounting.varianceOf(payments);
    const insuranceVariance = Math.max(
      0,
      deviation.sd ** 2 - discounting.varianceOf(payments.map((payment, k) => payment - around[k])),
    );
    const variance = insuranceVariance + financialVariance;
    const [cv, insuranceCv, financialCv] = [variance, insuranceVariance, financialVariance].map((part) =>
      ratio(Math.sqrt(part), bestEstimate),
    );
    const undiscounted = sumBy(payments, (payment) => payment);
    return {
      origin,
      undiscounted,
      bestEstimate,
      variance,
      insuranceVariance,
      financialVariance,
      cv,
      insuranceCv,
      financialCv,
      simulatedSd: sample.sd,
      samplingError: deviation.meanError,
      percentile: sample.quantile(percentile),
    };
  };
  const indexed = (payments: number[], by: number[]): number[] => payments.map((payment, k) => payment * by[k]);
  const prices = drawn.index.map(({ mean }) => mean);
  const origins = parameters.origins.map(({ origin, payments }, i) =>
    valued(origin, indexed(payments, prices), indexed(payments, pivot.index), drawn.origins[i], drawn.originsAround[i]),
  );
  const gross = addSeries(parameters.origins.map(({ payments }) => indexed(payments, prices)));
  const proportional = cover.attachment === 0 && cover.limit === undefined;
  const covered = proportional
    ? gross.map((payment) => payment * cover.share)
    : drawn.cededPayments.map(({ mean }) => mean);
  const ceded = valued('Ceded', covered, pivot.ceded, drawn.ceded, drawn.cededAround);

  const capitalOf = (sample: Sample): number => sample.quantile(SCR_LEVEL) - sample.mean;
  const scr = Math.max(0, drawn.ceded.quantile(SCR_LEVEL) - ceded.bestEstimate);
  // The SCR runs off with the best estimate, each year's valued at that year.
  const outstanding = covered.map(
    (_, t) =>
      sumBy(covered.slice(t), (payment, k) => payment * discounting.expected[t + k]) /
      (discounting.expected[t - 1] ?? 1),
  );
  const scrPath = outstanding.map((value) => (outstanding[0] > 0 ? (scr * Math.max(0, value)) / outstanding[0] : 0));
  const capitalYears = sumBy(scrPath, (held, t) => held * discounting.expected[t]);
  // Fixed payments at random rates are a sum of close lognormals, taken as one with the same two moments.
  const rateRisk = ceded.financialCv === null ? 0 : lognormalQuantile(ceded.bestEstimate, ceded.financialCv, SCR_LEVEL);
  const interestRate = Math.max(0, rateRisk - ceded.bestEstimate);
  const cedant = { scrBefore: capitalOf(drawn.gross), scrAfter: capitalOf(drawn.retained) };
  const relief = cedant.scrBefore - cedant.scrAfter;
  const expenses = transfer.expenseLoading * ceded.bestEstimate;
  const priceAt = (risk: number): Price => ({
    premium: risk + expenses,
    expectedDeficit: drawn.ceded.excess(risk),
    deficitProbability: drawn.ceded.excess(risk + 1e-9 * Math.abs(risk), 0),
    costOfRelief: relief > 0 ? (risk + expenses - ceded.bestEstimate) / relief : null,
  });
  return {
    origins,
    total: valued('Total', gross, pivot.gross, drawn.gross, drawn.grossAround),
    ceded,
    cashFlows: range(gross.length).map((k) => ({ year: k + 1, gross: gross[k], ceded: covered[k], scr: scrPath[k] })),
    capital: {
      scr,
      scrError: drawn.ceded.quantileError(SCR_LEVEL),
      reserve: capitalOf(drawn.reserveRisk),
      interestRate,
    },
    cedant: { ...cedant, relief },
    expenses,
    percentilePremium: ceded.percentile + expenses,
    percentilePremiumError: drawn.ceded.quantileError(percentile),
    percentilePrice: priceAt(ceded.percentile),
    costOfCapital: transfer.costOfCapital.map((rate) => ({
      rate,
      loading: rate * capitalYears,
      ...priceAt(ceded.bestEstimate + rate * capitalYears),
    })),
    histogram: drawn.ceded.histogram(),
  };
}

function inScenario(base: Transfer, scenario: Scenario): Transfer {
  const {
    speed = base.speed,
    inflationMean: mean = base.inflation.mean,
    inflationSd: sd = base.inflation.sd,
  } = scenario;
  return {
    ...base,
    speed,
    inflation: { ...base.inflation, mean, sd },
    structure: { ...base.structure, sd: scenario.structureSd ?? base.structure.sd },
    discount: { ...base.discount, volatility: scenario.rateVolatility ?? base.discount.volatility },
  };
}

export async function priceTransfer(transfer: Transfer, runner: Runner): Promise<TransferResult> {
  runner.stages(1 + (transfer.scenarios?.length ?? 0));
  const base = await price(transfer, 0, runner);
  const scenarios: TransferResult['scenarios'] = [];
  for (const scenario of transfer.scenarios ?? []) {
    const { total, ceded, percentilePremium, costOfCapital, capital } = await price(
      inScenario(transfer, scenario),
      scenario.rateShift ?? 0,
      runner,
    );
    scenarios.push({ name: scenario.name, total, ceded, percentilePremium, costOfCapital, capital });
  }
  const warnings = thinTailWarnings([Math.max(transfer.percentile, SCR_LEVEL)], transfer.simulations);
  if (transfer.book && transfer.book.cv === undefined)
    warnings.push('The book has no reserve CV, so only the structure, inflation and rates vary.');
  if (base.ceded.percentile < base.ceded.bestEstimate * (1 - 1e-9))
    warnings.push('The percentile premium is below the best estimate: the cover is too remote for this percentile.');
  return { ...base, scenarios, warnings };
}
