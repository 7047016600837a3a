import { defineAnalysis } from '#engine/foundation/analysis/analysis.ts';
import { within } from '#engine/foundation/documents/input-error.ts';
import { isObject, type JsonObject } from '#engine/foundation/documents/json.ts';
import { withOwner } from '../../close/owner.ts';
import { withPosition } from '../../solvency/position/linked.ts';
import { planExhibits } from './exhibits.ts';
import { capitalPlan, checkPlan } from './plan.ts';
import { planSchema } from './schema.ts';

function prepare(document: JsonObject): JsonObject {
  const { reinsurance } = document;
  if (!isObject(reinsurance)) return document;
  const prepared = within(['reinsurance'], () => withOwner(withPosition(reinsurance), 'solvency'));
  return withOwner({ ...document, reinsurance: prepared }, 'reinsurance');
}

export default defineAnalysis({
  schema: planSchema,
  method:
    'The close’s balance sheet, rolled forward a year at a time with the portfolio’s lines under one programme, and the standard formula worked out at each year end. Around that path, each simulated year has the portfolio’s underwriting result, a lognormal run-off of the reserves, and the equities and short rate of Savelli and Ballotta (2006), which moves bonds and provisions together. Tax and dividends follow each path’s own result.',
  steps: {
    Plan: [
      'reinsurance',
      'programme',
      'years',
      'growth',
      'targetRatio',
      'payout',
      'holdsTarget',
      'taxRate',
      'otherExpenses',
      'changes',
      'comment',
    ],
    Risks: ['investments', 'reserveVolatility', 'reserveCorrelation'],
    Stresses: ['stresses'],
    Basis: ['currency', 'unit'],
  },
  prepare,
  check: checkPlan,
  compute: capitalPlan,
  exhibits: planExhibits,
});
