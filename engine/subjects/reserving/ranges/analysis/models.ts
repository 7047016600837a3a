import type { RangeModel } from '../forecast.ts';

export interface RangeEntry {
  title: string;
  /** Loaded when it is run, so that a quick model does not wait for the others. */
  load(): Promise<RangeModel>;
}

export const RANGE_MODELS = {
  recommended: { title: 'Recommended', load: async () => (await import('../recommended/recommended.ts')).recommended },
  'changing-settlement': {
    title: 'Changing settlement',
    load: async () => (await import('../bayesian/bayesian.ts')).changingSettlement,
  },
  'correlated-years': {
    title: 'Correlated years',
    load: async () => (await import('../bayesian/bayesian.ts')).correlatedYears,
  },
  'paid-incurred': {
    title: 'Paid and incurred',
    load: async () => (await import('../bayesian/bayesian.ts')).paidIncurred,
  },

  'clark-loglogistic': {
    title: 'Clark, loglogistic',
    load: async () => (await import('../clark/clark.ts')).clarkLoglogistic,
  },
  'clark-weibull': { title: 'Clark, Weibull', load: async () => (await import('../clark/clark.ts')).clarkWeibull },
  'clark-cape-cod-loglogistic': {
    title: 'Clark Cape Cod, loglogistic',
    load: async () => (await import('../clark/clark.ts')).capeCodLoglogistic,
  },
  'clark-cape-cod-weibull': {
    title: 'Clark Cape Cod, Weibull',
    load: async () => (await import('../clark/clark.ts')).capeCodWeibull,
  },
  'poisson-glm': { title: 'Poisson GLM', load: async () => (await import('../glm/glm.ts')).poissonGlm },
  'gamma-glm': { title: 'Gamma GLM', load: async () => (await import('../glm/glm.ts')).gammaGlm },
  mack: { title: 'Mack', load: async () => (await import('../classical.ts')).mackRange },
  bootstrap: { title: 'Bootstrap', load: async () => (await import('../classical.ts')).bootstrapRange },
} satisfies Record<string, RangeEntry>;

export type RangeModelName = keyof typeof RANGE_MODELS;

export const RANGE_TITLES = Object.fromEntries(
  Object.entries(RANGE_MODELS).map(([name, { title }]) => [name, title]),
) as Record<RangeModelName, string>;
