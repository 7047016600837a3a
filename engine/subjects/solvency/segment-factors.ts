import type { Segment } from '#engine/foundation/segments/segments.ts';

// The factors by segment of Delegated Regulation 2015/35, in per cent and in the order of its annexes.

export interface Sigmas {
  premium: number;
  reserve: number;
}

export interface MinimumFactors {
  /** On technical provisions. */
  alpha: number;
  /** On written premiums. */
  beta: number;
}

/** Annexes II and XIV, as first published. */
// prettier-ignore
export const SIGMAS_2016: Record<Segment, Sigmas> = {
  'motor-liability':            { premium: 10,   reserve: 9    },
  'other-motor':                { premium: 8,    reserve: 8    },
  marine:                       { premium: 15,   reserve: 11   },
  property:                     { premium: 8,    reserve: 10   },
  'general-liability':          { premium: 14,   reserve: 11   },
  credit:                       { premium: 12,   reserve: 19   },
  'legal-expenses':             { premium: 7,    reserve: 12   },
  assistance:                   { premium: 9,    reserve: 20   },
  miscellaneous:                { premium: 13,   reserve: 20   },
  'non-proportional-casualty':  { premium: 17,   reserve: 20   },
  'non-proportional-marine':    { premium: 17,   reserve: 20   },
  'non-proportional-property':  { premium: 17,   reserve: 20   },
  'medical-expense':            { premium: 5,    reserve: 5    },
  'income-protection':          { premium: 8.5,  reserve: 14   },
  'workers-compensation':       { premium: 8,    reserve: 11   },
  'non-proportional-health':    { premium: 17,   reserve: 20   },
};

/** The same annexes as amended by Regulation 2019/981. */
// prettier-ignore
export const SIGMAS_2020: Record<Segment, Sigmas> = {
  ...SIGMAS_2016,
  credit:                       { premium: 19,   reserve: 17.2 },
  'legal-expenses':             { premium: 8.3,  reserve: 5.5  },
  assistance:                   { premium: 6.4,  reserve: 22   },
  'medical-expense':            { premium: 5,    reserve: 5.7  },
  'workers-compensation':       { premium: 9.6,  reserve: 11   },
  'non-proportional-health':    { premium: 17,   reserve: 17   },
};

/** Annex XIX, as first published. */
// prettier-ignore
export const MINIMUM_FACTORS_2016: Record<Segment, MinimumFactors> = {
  'medical-expense':            { alpha: 4.7,  beta: 4.7  },
  'income-protection':          { alpha: 13.1, beta: 8.5  },
  'workers-compensation':       { alpha: 10.7, beta: 7.5  },
  'motor-liability':            { alpha: 8.5,  beta: 9.4  },
  'other-motor':                { alpha: 7.5,  beta: 7.5  },
  marine:                       { alpha: 10.3, beta: 14   },
  property:                     { alpha: 9.4,  beta: 7.5  },
  'general-liability':          { alpha: 10.3, beta: 13.1 },
  credit:                       { alpha: 17.7, beta: 11.3 },
  'legal-expenses':             { alpha: 11.3, beta: 6.6  },
  assistance:                   { alpha: 18.6, beta: 8.5  },
  miscellaneous:                { alpha: 18.6, beta: 12.2 },
  'non-proportional-casualty':  { alpha: 18.6, beta: 15.9 },
  'non-proportional-marine':    { alpha: 18.6, beta: 15.9 },
  'non-proportional-property':  { alpha: 18.6, beta: 15.9 },
  'non-proportional-health':    { alpha: 18.6, beta: 15.9 },
};

/** Annex XIX as replaced by Regulation 2026/269. */
// prettier-ignore
export const MINIMUM_FACTORS_2027: Record<Segment, MinimumFactors> = {
  ...MINIMUM_FACTORS_2016,
  'medical-expense':            { alpha: 5.4,  beta: 4.7  },
  'income-protection':          { alpha: 13.1, beta: 8    },
  'workers-compensation':       { alpha: 10.3, beta: 9    },
  credit:                       { alpha: 16,   beta: 17.7 },
  'legal-expenses':             { alpha: 5.2,  beta: 7.8  },
  assistance:                   { alpha: 20.3, beta: 6    },
  'non-proportional-health':    { alpha: 15.9, beta: 15.9 },
};
