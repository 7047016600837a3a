import { z } from 'zod';
import { checkDistinct, refuse, relocated, required, within } from '#engine/foundation/documents/input-error.ts';
import { noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { fromRun } from '#engine/foundation/inputs/links.ts';
import {
  amount,
  analysisSchema,
  group,
  label,
  quantity,
  rows,
  simulationFields,
} from '#engine/foundation/inputs/schema.ts';
import { ratio, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { aggregate, checkCorrelation } from '#engine/foundation/numerics/correlation.ts';
import { type Segment, segmentCorrelation } from '#engine/foundation/segments/segments.ts';
import type { Runner } from '#engine/foundation/simulation/runner.ts';
import { simulate } from '#engine/foundation/simulation/simulate.ts';
import type { Capital } from '../../underwriting/portfolio/capital.ts';
import { CHUNK_SIZE } from '../../underwriting/portfolio/model.ts';
import { checkBook, planBook } from '../../underwriting/portfolio/plan.ts';
import { premiumRisk } from '../../underwriting/portfolio/premium-risk.ts';
import type { Position } from '../../underwriting/portfolio/results.ts';
import { portfolioField } from '../../underwriting/portfolio/schema.ts';
import { regimeFields } from '../regime-schema.ts';
import { type RegimeName, regimeOf } from '../regimes.ts';
import { joinedInSegment, nonProportionalFactor, standardCharge } from '../standard-formula/premium-reserve.ts';
import { jointRiskModel } from './model.ts';

const LEVEL = 0.995;

export const comparisonSchema = analysisSchema('model-comparison', {
  portfolio: portfolioField,
  ...regimeFields,
  reserveRisks: rows(
    'One-year reserve risk',
    'By line, net. The strategies do not cover these earlier years.',
    z.strictObject({
      line: label('Line', 'Gives the segment.', { namesFrom: 'portfolio.lines' }),
      risk: group(
        'Reserve risk',
        'From a reserving run.',
        {
          reserve: amount('Reserve', 'Its best estimate.').positive(),
          standardError: amount('One-year error', 'Of the claims development result.'),
        },
        {
          links: ['reserve', 'reserve-range', 'bootstrap', 'bootstrap-total'].map((kind) =>
            fromRun(kind, 'result.oneYearRisk'),
          ),
        },
      ),
    }),
    { entry: 'Reserve' },
  ).optional(),
  premiumReserveCorrelation: quantity('Premium and reserve correlation', 'Of a Gaussian copula on the two totals.')
    .min(-1)
    .max(1)
    .default(0.5),
  simulations: simulationFields.simulations,
});

type Input = z.infer<typeof comparisonSchema>;

export interface Compared {
  name: string;
  openingPremium: number;
  internal: number;
  internalError: number;
  /** Without the expected result, which the standard formula ignores. */
  unexpected: number;
  standard: number;
  /** The quantile's distance from the mean in standard deviations; the standard formula takes 3. */
  impliedMultiplier: number | null;
  standardFactor?: number;
  /** The CV of net claims over that of gross claims. */
  impliedFactor?: number | null;
}

export interface Comparison {
  regime: RegimeName;
  strategies: {
    name: string;
    lines: Compared[];
    total: Compared;
    joint?: { internal: number; internalError: number; standard: number };
  }[];
  reserveRisk?: { internal: number; standard: number };
  warnings: Warning[];
}

export function segmentsOf(input: Input): Segment[] {
  const { portfolio, reserveRisks = [] } = input;
  regimeOf(input);
  within(['portfolio'], () => checkBook(portfolio));
  checkDistinct(
    reserveRisks.map(({ line }) => line),
    (r) => ['reserveRisks', r, 'line'],
  );
  reserveRisks.forEach(
    ({ line }, r) =>
      portfolio.lines.some(({ name }) => name === line) ||
      refuse(['reserveRisks', r, 'line'], `there is no line "${line}"`),
  );
  return portfolio.lines.map(({ segment }, l) =>
    required(
      segment,
      ['portfolio', 'lines', l, 'segment'],
      'the standard formula: give each line its segment in the portfolio',
    ),
  );
}

function compared(capital: Capital, standard: number): Compared {
  const { name, openingPremium, scr, scrError, expectedResult, combinedRatio, netPremium } = capital;
  const unexpected = scr[0] + expectedResult;
  return {
    name,
    openingPremium,
    internal: scr[0],
    internalError: scrError[0],
    unexpected,
    standard,
    impliedMultiplier: ratio(unexpected / netPremium, combinedRatio?.sd ?? null),
  };
}

export async function compare(input: Input, runner: Runner): Promise<Comparison> {
  const segments = segmentsOf(input);
  const { regime, warnings } = regimeOf(input);
  const { reserveRisks = [], simulations } = input;
  const portfolio = { ...input.portfolio, levels: [LEVEL], simulations };
  if (reserveRisks.length) runner.stages(2);
  const risk = await premiumRisk(portfolio, runner).catch((error) => Promise.reject(relocated(error, ['portfolio'])));
  const riskOf = (l: number) => reserveRisks.find(({ line }) => line === portfolio.lines[l].name)?.risk;
  const reserveCharges = segments.map((segment, l) =>
    standardCharge(regime, segment, 'reserve', riskOf(l)?.reserve ?? 0),
  );

  /** Premium and reserve charges are added within a segment, and joined there at 0.5, before the segments are. */
  const standardTotal = (premium: number[], reserve: number[]): number => {
    const distinct = [...new Set(segments)];
    const charges = distinct.map((segment) => {
      const [p, r] = [premium, reserve].map((charge) =>
        sumBy(charge, (amount, l) => (segments[l] === segment ? amount : 0)),
      );
      return joinedInSegment(p, r);
    });
    return aggregate(charges, segmentCorrelation(distinct));
  };
  const strategyOf = ({ name, lines: own, total, layers }: Position) => {
    const lines = own.map((line, l): Compared => {
      const covered = layers.some(
        (layer) => (layer.lines ?? [layer.line]).includes(line.name) && layer.type === 'excess-of-loss',
      );
      const factor = covered ? nonProportionalFactor(regime, segments[l], true) : 1;
      const volume = Math.max(0, line.netPremium) * Math.max(1, line.openingPremium / risk.gross.lines[l].netPremium);
      const impliedFactor = covered ? ratio(line.claims.cv, risk.gross.lines[l].claims.cv) : undefined;
      return {
        ...compared(line, factor * standardCharge(regime, segments[l], 'premium', volume)),
        standardFactor: factor,
        impliedFactor,
      };
    });
    return {
      name,
      lines,
      total: compared(
        total,
        standardTotal(
          lines.map((line) => line.standard),
          [],
        ),
      ),
    };
  };
  const strategies = [risk.gross, ...risk.strategies].map(strategyOf);
  if (portfolio.events?.length)
    warnings.push(
      noteThat(
        'The internal model includes the event loss table. The standard formula’s premium risk leaves catastrophes to their own module.',
      ),
    );
  const result = { regime: regime.name, strategies, warnings: [...warnings, ...risk.warnings] };
  if (reserveRisks.length === 0) return result;

  const held = segments.flatMap((segment, l) =>
    riskOf(l) ? [{ segment, reserve: 0, standardError: 0, ...riskOf(l) }] : [],
  );
  const parameters = {
    premium: await planBook(portfolio, true, runner),
    reserves: held,
    reserveFactor: checkCorrelation(segmentCorrelation(held.map(({ segment }) => segment)), held.length, [
      'reserveRisks',
    ]),
    correlation: input.premiumReserveCorrelation,
  };
  const series = [{ from: LEVEL }, ...strategies.map(() => ({ from: LEVEL }))];
  const [runOff, ...joint] = await simulate(
    { model: jointRiskModel, parameters, series, simulations, seed: portfolio.seed, chunkSize: CHUNK_SIZE },
    runner,
  );
  return {
    ...result,
    reserveRisk: { internal: runOff.quantile(LEVEL), standard: standardTotal([], reserveCharges) },
    strategies: strategies.map((strategy, s) => ({
      ...strategy,
      joint: {
        internal: joint[s].quantile(LEVEL),
        internalError: joint[s].quantileError(LEVEL),
        standard: standardTotal(
          strategy.lines.map((line) => line.standard),
          reserveCharges,
        ),
      },
    })),
  };
}
