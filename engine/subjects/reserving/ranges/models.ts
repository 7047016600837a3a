import type { RangeModel } from './forecast.ts';

export interface RangeEntry {
  title: string;
  /** Loaded when it is run, so that a quick model does not wait for the others. */
  load(): Promise<RangeModel>;
}

export const RANGE_MODELS = {
  recommended: { title: 'Recommended', load: async () => (await import('./recommended/recommended.ts')).recommended },

  mack: { title: 'Mack', load: async () => (await import('./classical.ts')).mackRange },
  bootstrap: { title: 'Bootstrap', load: async () => (await import('./classical.ts')).bootstrapRange },
} satisfies Record<string, RangeEntry>;

export type RangeModelName = keyof typeof RANGE_MODELS;

export const RANGE_TITLES = Object.fromEntries(
  Object.entries(RANGE_MODELS).map(([name, { title }]) => [name, title]),
) as Record<RangeModelName, string>;
