import { aggregate } from '#engine/foundation/numerics/correlation.ts';

// The correlations between the standard formula's modules. Columns are in the order of the rows.

/** Art. 114. */
// prettier-ignore
export const NON_LIFE = {
  premiumReserve: [1,    0.25, 0],
  catastrophe:    [0.25, 1,    0],
  lapse:          [0,    0,    1],
};

/** Art. 144. */
// prettier-ignore
export const HEALTH = {
  notSimilarToLife: [1,    0.5,  0.25],
  similarToLife:    [0.5,  1,    0.25],
  catastrophe:      [0.25, 0.25, 1   ],
};

/** Art. 189. */
// prettier-ignore
export const DEFAULT = {
  typeOne: [1,    0.75],
  typeTwo: [0.75, 1   ],
};

/** Annex IV to Directive 2009/138/EC. */
// prettier-ignore
export const MODULES = {
  market:  [1,    0.25, 0.25, 0.25, 0.25],
  default: [0.25, 1,    0.25, 0.25, 0.5 ],
  life:    [0.25, 0.25, 1,    0.25, 0   ],
  health:  [0.25, 0.25, 0.25, 1,    0   ],
  nonLife: [0.25, 0.5,  0,    0,    1   ],
};

/** The square-root aggregation of charges that are named as the table's rows. */
export function joined<Name extends string>(table: Record<Name, number[]>, charges: Record<Name, number>): number {
  const names = Object.keys(table) as Name[];
  return aggregate(
    names.map((name) => charges[name]),
    Object.values(table),
  );
}
