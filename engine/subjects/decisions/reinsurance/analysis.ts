import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { withOwner } from '../../close/owner.ts';
import { withPosition } from '../../solvency/position/linked.ts';
import { yearsOf } from '../../underwriting/portfolio/years.ts';
import { checkDecision, decide } from './decision.ts';
import { decisionExhibits } from './exhibits.ts';
import { portfolioOf, reinsuranceSchema } from './schema.ts';

export default defineAnalysis({
  schema: reinsuranceSchema,
  method:
    'Rival reinsurance programmes on the same simulated years of next year’s business. Each is then put in the close’s solvency position: its ceded premium lowers the premium volumes, the catastrophe scenarios pass through its treaties, and its relief raises counterparty default.',
  steps: {
    Lines: ['lines', 'events', 'dependence'],
    Programmes: ['strategies'],
    Decision: ['expiring', 'chosen', 'costOfCapital', 'solvency', 'keptCovers', 'limitsPremium', 'comment'],
    Basis: ['simulations', 'seed', 'levels', 'currency', 'unit'],
  },
  prepare: (document) => withOwner(withPosition(document), 'solvency'),
  check: checkDecision,
  compute: decide,
  exhibits: decisionExhibits,
  years: (input, runner) => yearsOf([() => portfolioOf(input)], runner),
});
