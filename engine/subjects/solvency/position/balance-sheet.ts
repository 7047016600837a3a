import { sum } from '#engine/foundation/numerics/arrays.ts';
import type { Market } from '../market/market.ts';
import { type DeferredTax, taxAfter, type Tiers } from '../standard-formula/tiers.ts';
import type { SolvencyInput } from './schema.ts';

export interface Technical {
  bestEstimate: number;
  recoverables: number;
  riskMargin: number;
}

export interface BalanceSheet extends Technical {
  /** Null until there are holdings, or a typed amount. */
  investments: number | null;
  holdings?: Market['assets'];
  deferredTax?: DeferredTax;
  assets: number;
  liabilities: number;
  /** Of assets over liabilities, leaving out deferred taxes. */
  beforeTax: number;
  tiers: Tiers;
}

export type Items = Partial<NonNullable<SolvencyInput['balanceSheet']>>;

/** From the excess of assets over liabilities, deferred taxes included. */
export function tiersOf(items: Items, excess: number, deferredTax?: DeferredTax): Tiers {
  const { restricted = 0, tier2 = 0, tier3 = 0, ancillaryTier2, ancillaryTier3 } = items;
  const { dividends = 0, ownShares = 0, otherDeductions = 0 } = items;
  const netTaxAsset = deferredTax ? Math.max(0, deferredTax.assets - deferredTax.liabilities) : 0;
  const unrestricted = excess - dividends - ownShares - otherDeductions - netTaxAsset;
  return { unrestricted, restricted, tier2, tier3: tier3 + netTaxAsset, ancillaryTier2, ancillaryTier3 };
}

/** `stated` is the excess before tax that the typed deferred taxes belong to. Any gain or loss from there is taxed. */
export function balanceSheetOf(
  input: SolvencyInput,
  technical: Technical,
  holdings?: Market['assets'],
  stated?: number,
): BalanceSheet {
  const {
    receivables = 0,
    overdueReceivables = 0,
    intangibles = 0,
    otherAssets = 0,
    otherLiabilities = 0,
  } = input.balanceSheet ?? {};
  const { restricted = 0, tier2 = 0, tier3 = 0 } = input.balanceSheet ?? {};
  const investments = holdings ? sum(Object.values(holdings)) : (input.balanceSheet?.investments ?? null);
  const held =
    (investments ?? 0) + technical.recoverables + receivables + overdueReceivables + intangibles + otherAssets;
  const owed = technical.bestEstimate + technical.riskMargin + otherLiabilities + restricted + tier2 + tier3;
  const beforeTax = held - owed;
  const deferredTax = input.deferredTax && taxAfter(input.deferredTax, beforeTax - (stated ?? beforeTax));
  const [assets, liabilities] = [held + (deferredTax?.assets ?? 0), owed + (deferredTax?.liabilities ?? 0)];
  return {
    ...technical,
    investments,
    holdings,
    deferredTax,
    assets,
    liabilities,
    beforeTax,
    tiers: tiersOf(input.balanceSheet ?? {}, assets - liabilities, deferredTax),
  };
}
