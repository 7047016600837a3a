import type { Correction } from '#engine/foundation/replay/correction.ts';
import { roundingSkews, stepOf } from '../claims/lattice.ts';
import { massPointsOf } from '../claims/mass-points.ts';
import type { PremiumRisk } from '../portfolio/premium-risk.ts';
import { isQuoted } from '../treaties/schema.ts';
import { anyTable, anyTreaty, hadSimulatedCost, isBounded } from './touched.ts';

const ON_PORTFOLIOS = ['premium-risk', 'premium-sweep', 'model-comparison', 'risk-reserve'];
const ON_CLAIMS = [...ON_PORTFOLIOS, 'retention-search', 'projection'];

/** What follows from the expected cost of a programme. */
const EXPECTED = [
  'expectedResult',
  'profitGivenUp',
  'costOfRelief',
  'returnOnCapital',
  'netPremium',
  'claims',
  'combinedRatio',
  'reinstatementPremium',
  'expectedLoss',
  'expectedLossError',
  'interpolatedScr',
  'interpolatedScrRatio',
  'unexpected',
  'impliedMultiplier',
  'impliedFactor',
  'standard',
  'expectedRatio',
  'returnOnEquity',
  'equilibriumRatio',
];

/** And what follows from the simulated years or from a price. */
const SIMULATED = [
  ...EXPECTED,
  'scr',
  'scrError',
  'scrRatio',
  'tvar',
  'tvarError',
  'tvarRatio',
  'allocatedTvar',
  'sumOfScr',
  'diversification',
  'independentScr',
  'squareRootScr',
  'squareRootScrRatio',
  'histogram',
  'capitalSaved',
  'layers',
  'checks',
  'internal',
  'internalError',
  'candidates',
  'capitalRatio',
  'ruinProbability',
  'cumulativeRuinProbability',
  'cumulativeRuinError',
  'requiredCapitalRatio',
  'requiredCapitalError',
  'rbcVar',
  'rbcVarError',
  'rbcTvar',
  'rbcTvarError',
  'samplePaths',
];

export const UNDERWRITING_CORRECTIONS: Correction[] = [
  {
    id: 'expected-cost',
    version: '1.2.0',
    kinds: ON_PORTFOLIOS,
    title: 'A programme’s expected cost is computed directly',
    why: 'Under aggregate terms, a stop loss, or a bounded or banded commission, it was the difference of an exact gross and a simulated net result, so that a remote cover could seem to make money. It is now the sum of each treaty’s own expected cost.',
    figures: EXPECTED,
    touches: hadSimulatedCost,
  },
  {
    id: 'paid-reinstatements',
    version: '1.2.0',
    kinds: ON_PORTFOLIOS,
    title: 'Paid reinstatements are part of the price',
    why: 'A layer priced by a loading was charged the whole loaded loss in advance, and its reinstatement premiums on top. The two together now come to the loaded loss (Sundt 1991).',
    figures: SIMULATED,
    touches: anyTreaty(
      (treaty) => treaty.type === 'excess-of-loss' && !isQuoted(treaty) && treaty.reinstatements?.some(Boolean),
    ),
  },
  {
    id: 'annual-covers',
    version: '1.2.0',
    kinds: ON_PORTFOLIOS,
    title: 'A cover of the year’s total is priced on its distribution',
    why: 'A stop loss was priced on the simulated years, whose mean is mostly far too low under a heavy tail. It is now priced by FFT, and a loading on a standard deviation that does not exist is refused. A remote aggregate deductible is priced from its own tail, and a layer under one is exhausted only when it has paid a whole limit.',
    figures: SIMULATED,
    refuses: true,
    touches: anyTreaty((treaty) =>
      treaty.type === 'stop-loss' ? !isQuoted(treaty) : treaty.type === 'excess-of-loss' && treaty.aggregateDeductible,
    ),
  },
  {
    id: 'mass-points',
    version: '1.2.0',
    kinds: ON_CLAIMS,
    title: 'Totals that have their own probability keep it',
    why: 'With claims of a fixed size, round amounts or a limit, the FFT spread such totals over their neighbourhood, so a treaty at exactly that amount attached half the time. The draws are the same.',
    figures: SIMULATED,
    touches: anyTable(
      (frequency, claim, spans) => spans.some((span) => massPointsOf(frequency, claim, stepOf(span))),
      isBounded,
    ),
  },
  {
    id: 'second-large-claim',
    version: '1.2.0',
    kinds: ON_CLAIMS,
    title: 'A year can have two of the largest claims',
    why: 'The far tail was taken as one large claim on an ordinary year. Under a policy limit, or with an outlier in a list, that capped the year at about one such claim. The draws are the same.',
    figures: SIMULATED,
    touches: anyTable((_frequency, _claim, spans) => spans.length > 1, isBounded),
  },
  {
    id: 'very-many-claims',
    version: '1.2.0',
    kinds: ON_CLAIMS,
    title: 'A very large book is not skewed by the lattice',
    why: 'With about a million claims or more and almost no σq, rounding the claims to the FFT’s lattice made the year skewed, which raised the SCR by up to a tenth. The draws are the same.',
    figures: SIMULATED,
    touches: anyTable(
      (frequency, claim, spans) => spans.some((span) => roundingSkews(frequency, claim, stepOf(span))),
      ({ frequency }) => frequency.structureSd < 0.003 && frequency.mean > 1e4,
    ),
  },
  {
    id: 'negative-line-scr',
    version: '1.2.0',
    kinds: ['premium-risk'],
    title: 'No square root of a negative SCR',
    why: 'The square-root and interpolated aggregations counted a line’s negative SCR as a risk. They are now absent there.',
    figures: ['squareRootScr', 'squareRootScrRatio', 'interpolatedScr', 'interpolatedScrRatio'],
    touches: (_: unknown, { gross, strategies }: PremiumRisk) =>
      [gross, ...strategies].some(
        ({ lines, total }) => total.squareRootScr && lines.some(({ scr }) => scr.some((capital) => capital < 0)),
      ),
  },
  {
    id: 'quote-in-a-sweep',
    version: '1.2.0',
    kinds: ['premium-sweep'],
    title: 'A quoted premium follows the book in a sweep',
    why: 'It stayed fixed while the claims moved, so a larger book seemed to profit from its reinsurance. It now keeps its ratio to the expected recoveries.',
    figures: ['scr', 'scrError', 'scrRatio', 'expectedResult'],
    touches: anyTreaty(isQuoted),
  },
];
