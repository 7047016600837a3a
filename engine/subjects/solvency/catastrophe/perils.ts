export const PERIL_NAMES = {
  windstorm: 'Windstorm',
  earthquake: 'Earthquake',
  flood: 'Flood',
  hail: 'Hail',
  subsidence: 'Subsidence',
} as const;

export type Peril = keyof typeof PERIL_NAMES;

export const PERILS = Object.keys(PERIL_NAMES) as Peril[];

export const PERIL_ARTICLES: Record<Peril, string> = {
  windstorm: 'Art. 121',
  earthquake: 'Art. 122',
  flood: 'Art. 123',
  hail: 'Art. 124',
  subsidence: 'Art. 125',
};

/** Scenarios A and B: their events in order, as shares of the specified loss. */
// prettier-ignore
export const SEQUENCES: Record<Peril, number[][]> = {
  windstorm:  [[0.8,  0.4 ], [1, 0.2]],
  earthquake: [[1]],
  flood:      [[0.65, 0.45], [1, 0.1]],
  hail:       [[0.7,  0.5 ], [1, 0.2]],
  subsidence: [[1]],
};

/** On premium from outside Annex XIII. Subsidence has no such charge. */
export const PREMIUM_FACTORS: Record<Exclude<Peril, 'subsidence'>, number> = {
  windstorm: 1.75,
  earthquake: 1.2,
  flood: 1.1,
  hail: 0.3,
};
