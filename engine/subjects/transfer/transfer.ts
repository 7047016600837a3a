import { scrRunOff } from '#engine/foundation/curves/run-off.ts';
import { required } from '#engine/foundation/documents/input-error.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { addSeries, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { pow } from '#engine/foundation/numerics/elementary.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import type { Histogram, Sample } from '#engine/foundation/simulation/sample.ts';
import { simulate, thinTailWarnings } from '#engine/foundation/simulation/simulate.ts';
import type { Wanted } from '#engine/foundation/simulation/tally.ts';
import { cedantCapital, type CedantCapital, reinsurerCapital, type ReinsurerCapital, SCR_LEVEL } from './capital.ts';
import { type Discounting, discountingOf } from './discounting.ts';
import type { Effect } from './effect.ts';
import { cededPayments, flatten, type Layout, layoutOf, transferModel, type TransferParameters } from './model.ts';
import { paymentsOf } from './payments.ts';
import { type Prices, pricesOf } from './prices.ts';
import { paymentDay, type Scenario, type Transfer } from './schema.ts';
import { type Simulated, type Valuation, valuationOf } from './valuation.ts';

const CHUNK_SIZE = 8192;

export interface Priced extends Prices {
  origins: Valuation[];
  total: Valuation;
  ceded: Valuation;
  cashFlows: { year: number; gross: number; ceded: number; scr: number }[];
  capital: ReinsurerCapital;
  cedant: CedantCapital;
  histogram: Histogram;
}

export interface TransferResult extends Priced {
  scenarios: (Pick<Priced, 'total' | 'ceded' | 'percentilePremium' | 'costOfCapital' | 'capital'> & { name: string })[];
  /** On a solvency position. */
  effect?: Effect;
  warnings: Warning[];
}

/** Payments at the mean inflation, which the simulated ones are measured from. The floor applies from year 2, as in formula 13. */
function pivotOf(atTodaysPrices: number[], transfer: Transfer): TransferParameters['pivot'] {
  const { inflation, cover } = transfer;
  const laterInflation = Math.max(inflation.mean, inflation.floor ?? -1);
  const index = atTodaysPrices.map((_, k) =>
    k
      ? (1 + inflation.mean) * pow(1 + laterInflation, k - 1 + paymentDay(transfer))
      : pow(1 + inflation.mean, paymentDay(transfer)),
  );
  const gross = atTodaysPrices.map((payment, k) => payment * index[k]);
  const ceded: number[] = [];
  cededPayments(gross, cover, ceded);
  return { index, gross, ceded };
}

/** The model of D'Ortona, Marcarelli and Melisi (2020), whose formulas this folder cites by number. */
export function prepareTransfer(
  transfer: Transfer,
  rateShift = 0,
): { parameters: TransferParameters; discounting: Discounting } {
  const { structure, inflation, cover, claimNoise } = transfer;
  const origins = paymentsOf(transfer);
  const atTodaysPrices = addSeries(origins.map(({ payments }) => payments));
  const discounting = discountingOf(transfer, atTodaysPrices.length, rateShift);
  const pivot = pivotOf(atTodaysPrices, transfer);
  const { varianceOf, ...rates } = discounting;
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
      discounting: rates,
      midYear: paymentDay(transfer) < 1,
      reserveCv: transfer.book?.cv ?? 0,
      noise,
      pivot,
    },
    discounting,
  };
}

async function simulatePayments(
  parameters: TransferParameters,
  { percentile, simulations, seed }: Transfer,
  runner: Runner,
): Promise<Layout<Sample>> {
  const wanted = layoutOf(parameters, (): Wanted => ({}));
  for (const series of [wanted.gross, wanted.retained, wanted.reserveRisk, ...wanted.origins])
    series.from = Math.min(percentile, SCR_LEVEL);
  Object.assign(wanted.ceded, { from: 0, histogram: true });
  const samples = await simulate(
    { model: transferModel, parameters, series: flatten(wanted), simulations, seed, chunkSize: CHUNK_SIZE },
    runner,
  );
  let next = 0;
  return layoutOf(parameters, () => samples[next++]);
}

/** Formula 10: a payment is its amount at today's prices times the inflation index. A layer's mean is simulated. */
function expectedPayments(
  { origins, pivot, cover }: TransferParameters,
  drawn: Layout<Sample>,
): { origins: Simulated[]; gross: Simulated; ceded: Simulated } {
  const inflated = (payments: number[], index: number[]): number[] => payments.map((payment, k) => payment * index[k]);
  const meanIndex = drawn.index.map(({ mean }) => mean);
  const byOrigin = origins.map(({ origin, payments }, i) => ({
    origin,
    payments: inflated(payments, meanIndex),
    pivot: inflated(payments, pivot.index),
    presentValue: drawn.origins[i],
    deviation: drawn.originsLessPivot[i],
  }));
  const gross = addSeries(byOrigin.map(({ payments }) => payments));
  const proportional = cover.attachment === 0 && cover.limit === undefined;
  const ceded = proportional
    ? gross.map((payment) => payment * cover.share)
    : drawn.cededPayments.map(({ mean }) => mean);
  return {
    origins: byOrigin,
    gross: {
      origin: 'Total',
      payments: gross,
      pivot: pivot.gross,
      presentValue: drawn.gross,
      deviation: drawn.grossLessPivot,
    },
    ceded: {
      origin: 'Ceded',
      payments: ceded,
      pivot: pivot.ceded,
      presentValue: drawn.ceded,
      deviation: drawn.cededLessPivot,
    },
  };
}

async function price(transfer: Transfer, rateShift: number, runner: Runner): Promise<Priced> {
  const { parameters, discounting } = prepareTransfer(transfer, rateShift);
  const drawn = await simulatePayments(parameters, transfer, runner);
  const expected = expectedPayments(parameters, drawn);
  const valued = (simulated: Simulated): Valuation => valuationOf(simulated, discounting, transfer.percentile);
  const ceded = valued(expected.ceded);
  const capital = reinsurerCapital(ceded, drawn);
  const cedant = cedantCapital(drawn);
  // The paper gives no path for the SCR, so it runs off as in a risk margin.
  const scrPath = scrRunOff(capital.scr, expected.ceded.payments, discounting.expected);
  const discountedCapital = sumBy(scrPath, (scr, t) => scr * discounting.expected.atYearEnd[t]);
  return {
    origins: expected.origins.map(valued),
    total: valued(expected.gross),
    ceded,
    cashFlows: scrPath.map((scr, k) => ({
      year: k + 1,
      gross: expected.gross.payments[k],
      ceded: expected.ceded.payments[k],
      scr,
    })),
    capital,
    cedant,
    ...pricesOf({ ceded, presentValue: drawn.ceded, discountedCapital, relief: cedant.relief }, transfer),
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
    warnings.push(checkThis('The book has no reserve CV, so only the structure, inflation and rates vary.'));
  const { past, persistence, sd } = transfer.structure;
  if (!transfer.book && !past && persistence !== 0 && sd > 0)
    warnings.push(
      checkThis(
        'The structure factor’s past is drawn too, which widens the older origins. The paper holds it fixed. Choose under Structure whether it is known.',
        'Premium at',
        'Insurance CV',
      ),
    );
  if (base.ceded.percentile < base.ceded.bestEstimate * (1 - 1e-9))
    warnings.push(
      checkThis(
        'The percentile premium is below the best estimate: the cover is too remote for this percentile.',
        'Premium at the',
      ),
    );
  return { ...base, scenarios, warnings };
}
