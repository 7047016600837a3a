import type { Constant, RegimeName } from '../regimes.ts';
import type { EquityType } from './classes.ts';
import { SHOCKS_2016, SHOCKS_2027 } from './interest-shocks.ts';
import type { Knots } from './knots.ts';

export type InterestRule =
  | ({ form: 'relative'; leastRise: number } & typeof SHOCKS_2016)
  | ({ form: 'shifted'; ultimateShift: number } & typeof SHOCKS_2027);

/** What differs between regimes. Each key stands alone, so that a change of regime can be taken a step at a time. */
export interface MarketRules {
  interest: Constant<InterestRule>;
  /** Between interest rate and spread risk, where a fall in rates binds. */
  spreadCorrelation: Constant<number>;
  symmetricLimit: Constant<number>;
  /** Whether a non-EEA government counts one step better in concentration, in place of having its own factors. */
  governmentStep: Constant<boolean>;
  /** Where these rules stand in for a text that was not compared with them. */
  caveat?: string;
}

const EU_2020: MarketRules = {
  interest: { article: 'Art. 165–167', value: { form: 'relative', leastRise: 0.01, ...SHOCKS_2016 } },
  spreadCorrelation: { article: 'Art. 164', value: 0.5 },
  symmetricLimit: { article: 'Art. 172', value: 0.1 },
  governmentStep: { article: 'Art. 182, 187', value: false },
};

export const MARKET_RULES: Record<RegimeName, MarketRules> = {
  'eu-2016': {
    ...EU_2020,
    caveat:
      'Market risk follows the text as amended in 2019, which differs for unrated issuers, long-term equity and infrastructure.',
  },
  'eu-2020': EU_2020,
  'eu-2027': {
    interest: { ...EU_2020.interest, value: { form: 'shifted', ultimateShift: 0.0015, ...SHOCKS_2027 } },
    spreadCorrelation: { ...EU_2020.spreadCorrelation, value: 0.25 },
    symmetricLimit: { ...EU_2020.symmetricLimit, value: 0.13 },
    governmentStep: { ...EU_2020.governmentStep, value: true, provisional: true },
  },
  uk: { ...EU_2020, caveat: 'Market risk under Solvency UK is provisional: it takes the EU’s factors of 2020.' },
};

// The rest is the same in every regime.

/** Art. 169: the fall in value, and the share of the symmetric adjustment that is added to it. */
export const EQUITY_SHOCKS: Record<EquityType, { fall: number; adjusted: number }> = {
  type1: { fall: 0.39, adjusted: 1 },
  type2: { fall: 0.49, adjusted: 1 },
  infrastructure: { fall: 0.3, adjusted: 0.77 },
  infrastructureCorporate: { fall: 0.36, adjusted: 0.92 },
};
export const STRATEGIC_SHOCK = 0.22;
/** Art. 168(4): between type 1 and all the rest. */
export const EQUITY_CORRELATION = 0.75;

/** Art. 174. */
export const PROPERTY_SHOCK = 0.25;

/** Art. 188, and Regulation 2015/2017 for the currencies pegged to the euro. */
export const CURRENCY_SHOCK = 0.25;
export const EURO_PEGS: ReadonlyMap<string, number> = new Map([
  ['DKK', 0.0039],
  ['BGN', 0.0181],
  ['XOF', 0.0218],
  ['XAF', 0.0196],
  ['KMF', 0.02],
]);

/** Art. 180(4): the step whose spread stress an unrated insurer takes at each solvency ratio. */
// prettier-ignore
export const INSURER_SPREAD_STEPS: Knots = [[0.75, 5], [0.95, 4], [1.22, 3], [1.75, 2], [1.96, 1]];

/** Art. 182: the same for concentration. */
// prettier-ignore
export const INSURER_CONCENTRATION_STEPS: Knots = [[0.95, 5], [1, 3.82], [1.22, 3], [1.75, 2], [1.96, 1]];

/** The solvency ratio that an unrated bank, or an insurer of an equivalent country, is taken to have. Provisional. */
export const SUPERVISED_RATIO = 1;

/** Art. 185 to 187. The lists are by credit quality step. */
export const CONCENTRATION = {
  thresholds: [0.03, 0.03, 0.03, 0.015, 0.015, 0.015, 0.015],
  factors: [0.12, 0.12, 0.21, 0.27, 0.73, 0.73, 0.73],
  governmentFactors: [0, 0, 0.12, 0.21, 0.27, 0.73, 0.73],
  coveredThreshold: 0.15,
  property: { threshold: 0.1, factor: 0.12 },
  unratedStep: 5,
};

/** Art. 46a, with the euro's parameters in EIOPA's demonstration of the 2027 method. */
export const EXTRAPOLATION = {
  ultimateForwardRate: 0.033,
  firstSmoothingPoint: 20,
  /** From the liquid maturity before that point. */
  lastStep: 5,
  convergence: 0.11,
  kronaConvergence: 0.4,
};
