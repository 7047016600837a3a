import type { RangeModelName } from './models.ts';
import measured from './track-records.json' with { type: 'json' };

export interface TrackRecord {
  answered: number;
  /** Of those, the share whose outcome lay inside the 90% range, and outside the 99% range. */
  inside90: number;
  outside99: number;
  /** The pinball loss over that of Mack's range. */
  score: number;
}

// Measured by bench/track-records.js on US Schedule P squares of 1988 to 1997: see docs/validation.md.

export const SQUARES = measured.squares;
export const TRACK_RECORDS: Partial<Record<RangeModelName | 'recommended, paid only', TrackRecord>> = measured.models;
