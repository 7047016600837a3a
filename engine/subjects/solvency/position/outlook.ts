import type { Protection } from '../catastrophe/cover.ts';
import type { Market } from '../market/market.ts';

/** A line's treaties for the next 12 months. */
export interface Renewal {
  cededPremium: number;
  hasLayers: boolean;
}

/** What a reinsurance decision or a plan changes in a position, beyond what its document can say. */
export interface Outlook {
  /** By line. Cover that is bound already keeps the document's terms. */
  renewals?: Map<string, Renewal>;
  /** Art. 116(4): the last 12 months' premium is no floor under the premium volume. */
  waivesFloor?: boolean;
  protection?: Protection;
  /** Of the catastrophe exposures and their covers together. */
  catastropheScale?: number;
  /** In place of the holdings' own. */
  market?: Market;
}
