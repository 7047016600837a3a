import type { Country } from './countries.ts';
import type { Peril } from './perils.ts';

// Annexes V to VIII and X of Delegated Regulation 2015/35.

type Factor = number | null;

/** Q in per cent: as first published, after 2019/981 and after 2026/269. Then the zones, where they are known. */
export type RegionRow = [first: Factor, current: Factor, from2027: number, zones?: number, highestWeight?: number];

export const REGION_ROWS: Record<Peril, Partial<Record<Country, RegionRow>>> = {
  windstorm: {
    AT: [0.08, 0.06, 0.06, 77, 3.2],
    BE: [0.16, 0.16, 0.16, 9, 1.6],
    CH: [0.08, 0.09, 0.09, 26, 2],
    CZ: [0.03, 0.04, 0.04, 59, 1.9],
    DE: [0.09, 0.07, 0.07, 95, 2.9],
    DK: [0.25, 0.25, 0.25, 11, 2],
    ES: [0.03, 0.01, 0.01, 50, 2.5],
    FI: [null, 0.04, 0.04, 19, 7.9],
    FR: [0.12, 0.12, 0.12, 95, 4.8],
    GU: [2.74, 2.74, 6, 1, 1],
    HU: [null, 0.02, 0.02, 24, 2.2],
    IE: [0.2, 0.22, 0.22, 26, 2],
    IS: [0.03, 0.03, 0.06, 1, 1],
    LU: [0.1, 0.12, 0.12, 1, 1],
    MA: [3.19, 3.19, 5, 1, 1],
    NL: [0.18, 0.18, 0.18, 90, 2],
    NO: [0.08, 0.08, 0.08, 19, 3.6],
    PL: [0.04, 0.04, 0.03, 99, 3.6],
    RE: [2.5, 2.5, 2.5, 1, 1],
    SE: [0.09, 0.085, 0.085, 21, 5.2],
    SI: [null, 0.04, 0.04, 11, 1.4],
    SM: [5.16, 5.16, 10, 1, 1],
    UK: [0.17, 0.17, 0.17, 124, 6.1],
  },
  earthquake: {
    AT: [0.1, 0.1, 0.1, 77, 4],
    BE: [0.02, 0.02, 0.02, 9, 3.3],
    BG: [1.6, 1.6, 1.6, 28, 1.5],
    CH: [0.25, 0.25, 0.25, 26, 3.8],
    CR: [1.6, 1.6, 1.6, 21, 1.8],
    CY: [2.12, 2.12, 2.12, 6, 2],
    CZ: [0.1, 0.1, 0.1, 59, 11.3],
    DE: [0.1, 0.1, 0.1, 95, 8.1],
    FR: [0.06, 0.06, 0.06, 95, 23.4],
    GU: [4.09, 4.09, 4.09, 1, 1],
    HE: [1.85, 1.75, 1.75, 70, 7.2],
    HU: [0.2, 0.2, 0.2, 24, 2.6],
    IT: [0.8, 0.77, 0.77, 92, 10.9],
    MA: [4.71, 4.71, 4.71, 1, 1],
    MT: [1, 1, 1, 1, 1],
    PT: [1.2, 1.2, 1.2, 79, 4.6],
    RO: [1.7, 1.7, 1, 41, 5.2],
    SI: [1, 1, 1, 11, 1.7],
    SK: [0.15, 0.16, 0.16, 24, 3.2],
    SM: [5, 5, 5, 1, 1],
  },
  flood: {
    AT: [0.13, 0.13, 0.13, 77, 4.6],
    BE: [0.1, 0.1, 0.12, 9, 3.8],
    BG: [0.15, 0.15, 0.15, 28, 7.5],
    CH: [0.15, 0.3, 0.3, 26, 5],
    CZ: [0.3, 0.3, 0.25, 59, 4.8],
    DE: [0.2, 0.2, 0.2, 95, 6],
    DK: [null, null, 0.04],
    FI: [null, null, 0.04],
    FR: [0.1, 0.12, 0.12, 95, 6.2],
    HU: [0.4, 0.25, 0.25, 24, 4.9],
    IE: [null, null, 0.17],
    IT: [0.1, 0.15, 0.15, 92, 8],
    LU: [null, null, 0.13],
    NL: [null, null, 0.035],
    NO: [null, null, 0.05],
    PL: [0.16, 0.16, 0.16, 99, 12.6],
    RO: [0.4, 0.3, 0.13, 41, 11.9],
    SE: [null, null, 0.045],
    SI: [0.3, 0.3, 0.3, 11, 2.7],
    SK: [0.45, 0.35, 0.35, 24, 3.8],
    UK: [0.1, 0.12, 0.12, 124, 19.5],
  },
  hail: {
    AT: [0.08, 0.08, 0.08, 77, 23.6],
    BE: [0.03, 0.03, 0.035, 9, 3.9],
    CH: [0.06, 0.06, 0.06, 26, 6.7],
    CZ: [null, 0.045, 0.045, 59, 5.7],
    DE: [0.02, 0.02, 0.03, 95, 55.9],
    ES: [0.01, 0.01, 0.01, 50, 16.7],
    FR: [0.01, 0.01, 0.02, 95, 27.6],
    IT: [0.05, 0.05, 0.05, 92, 10.8],
    LU: [0.03, 0.03, 0.1, 1, 1],
    NL: [0.02, 0.02, 0.03, 90, 13.4],
    PL: [null, null, 0.02],
    SI: [null, 0.08, 0.08, 11, 3.7],
  },
  subsidence: { BE: [null, null, 0.02], FR: [0.05, 0.05, 0.06, 95, 6.3] },
};

/** Zones added or recast by 2019/981, for which only one source was found. */
export const RECAST_ZONES: Record<Peril, Country[]> = {
  windstorm: ['FI', 'HU', 'SE', 'SI'],
  earthquake: ['HE', 'SK'],
  flood: ['HU'],
  hail: ['CZ', 'SI'],
  subsidence: [],
};

/** Each pair once; others are 0. No amendment changed a pair: each added only those of its new regions. */
const CORRELATIONS: Record<Peril, Partial<Record<Country, Partial<Record<Country, number>>>>> = {
  windstorm: {
    AT: { BE: 0.25, CH: 0.5, CZ: 0.25, DE: 0.25, FR: 0.25, HU: 0.5, LU: 0.25, NL: 0.25, SI: 0.5 },
    BE: { CH: 0.25, CZ: 0.25, DE: 0.5, DK: 0.25, FR: 0.5, IE: 0.25, LU: 0.75, NL: 0.75, PL: 0.25, UK: 0.5 },
    CH: { CZ: 0.25, DE: 0.25, ES: 0.25, FR: 0.5, HU: 0.25, LU: 0.25, NL: 0.25, SI: 0.25 },
    CZ: { DE: 0.25, FR: 0.25, HU: 0.25, LU: 0.25, NL: 0.25, PL: 0.25, SI: 0.25 },
    DE: { DK: 0.5, FR: 0.5, IE: 0.25, LU: 0.5, NL: 0.5, NO: 0.25, PL: 0.5, UK: 0.25 },
    DK: { FR: 0.25, LU: 0.25, NL: 0.5, NO: 0.5, PL: 0.25, SE: 0.5, UK: 0.25 },
    ES: { FR: 0.25 },
    FI: { NO: 0.25, SE: 0.25 },
    FR: { LU: 0.5, NL: 0.5, UK: 0.25 },
    GU: { MA: 1, SM: 1 },
    HU: { SI: 0.5 },
    IE: { LU: 0.25, NL: 0.25, UK: 0.5 },
    LU: { NL: 0.5, NO: 0.25, PL: 0.25, UK: 0.25 },
    MA: { SM: 1 },
    NL: { NO: 0.25, PL: 0.25, UK: 0.5 },
    NO: { SE: 0.5, UK: 0.25 },
  },
  earthquake: {
    AT: { SK: 0.25 },
    BE: { DE: 0.25 },
    BG: { HE: 0.25 },
    CH: { DE: 0.25, FR: 0.25 },
    CR: { SI: 0.25 },
    GU: { MA: 0.75, SM: 0.75 },
    IT: { SI: 0.25 },
    MA: { SM: 0.75 },
  },
  flood: {
    AT: { BG: 0.25, CH: 0.25, CZ: 0.5, DE: 0.75, HU: 0.5, PL: 0.25, RO: 0.25, SK: 0.5 },
    BE: { DE: 0.25, FR: 0.25, LU: 0.25, NL: 0.25 },
    BG: { HU: 0.25, RO: 0.5 },
    CH: { DE: 0.25, FR: 0.25, IT: 0.25 },
    CZ: { DE: 0.5, HU: 0.25, PL: 0.75, RO: 0.25, SK: 0.75 },
    DE: { FR: 0.25, HU: 0.25, LU: 0.25, NL: 0.25, PL: 0.75, RO: 0.25, SK: 0.25 },
    FR: { LU: 0.25 },
    HU: { PL: 0.25, RO: 0.5, SK: 0.25 },
    IE: { UK: 0.25 },
    IT: { SI: 0.25 },
    PL: { RO: 0.25, SK: 0.25 },
    RO: { SK: 0.25 },
    SI: { SK: 0.25 },
  },
  hail: { BE: { LU: 0.25, NL: 0.25 }, LU: { NL: 0.25 } },
  subsidence: {},
};

export function regionCorrelation(peril: Peril, a: Country, b: Country): number {
  return a === b ? 1 : (CORRELATIONS[peril][a]?.[b] ?? CORRELATIONS[peril][b]?.[a] ?? 0);
}
