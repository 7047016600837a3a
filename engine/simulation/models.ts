import type { Model } from './runner.ts';

/** The simulation models by name, for threads that are handed a plan. They load without the input schemas. */
export const MODELS: Record<string, () => Promise<Model<never>>> = {
  premium: async () => (await import('../premium/model.ts')).premiumModel,
  bootstrap: async () => (await import('../reserving/bootstrap/model.ts')).bootstrapModel,
  'bootstrap-total': async () => (await import('../reserving/bootstrap/total-model.ts')).totalModel,
  'risk-reserve': async () => (await import('../projection/risk-reserve/model.ts')).riskReserveModel,
  projection: async () => (await import('../projection/investments/model.ts')).projectionModel,
  transfer: async () => (await import('../transfer/model.ts')).transferModel,
  'joint-risk': async () => (await import('../solvency/comparison/model.ts')).jointRiskModel,
};
