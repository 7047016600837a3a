import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkMemory } from '#engine/foundation/documents/size.ts';
import { type AssetClass, CLASSES } from './classes.ts';
import { currencyOf } from './currencies.ts';
import { checkReaches, type Curves } from './curves.ts';
import { type Debt, debtOf } from './debt.ts';
import { lastTime, type Payments, presentValue } from './pricing.ts';
import type { Holding, MarketInput } from './schema.ts';
import { spreadStress } from './spread.ts';

/** A holding, with what follows from it under any regime. */
export interface Position {
  holding: Holding;
  row: number;
  kind: AssetClass;
  value: number;
  currency: string;
  issuer: Issuer;
  debt: Debt | undefined;
  spreadLoss: number;
}

export interface Issuer {
  name: string;
  index: number;
}

export interface Liability extends Payments {
  currency: string;
  value: number;
  spread: number;
}

const KEPT = 4;
/** In each list that is remembered, and a share of the holding itself. */
const BYTES_A_PAYMENT = 8 * (KEPT + 2);

function checkApplies(holding: Holding, kind: AssetClass, row: number): void {
  if (holding.strategic && !kind.equity) refuse(['holdings', row, 'strategic'], 'applies only to equities');
  if (holding.solvencyRatio !== undefined && !holding.issuerKind)
    refuse(['holdings', row, 'issuerKind'], 'is needed beside a solvency ratio');
}

function read({ holdings, valuationDate }: MarketInput, curves: Curves): Position[] {
  const issuers = new Map<string, Issuer>();
  const positions: Position[] = [];
  let payments = 0;
  holdings.forEach((holding, row) => {
    const { value, issuer: name = holding.name } = holding;
    const kind = CLASSES[holding.class];
    const currency = currencyOf(holding.currency, curves.home.currency, ['holdings', row, 'currency']);
    checkApplies(holding, kind, row);
    if (value === 0) return;
    // A difference of case or spacing must not split a concentration.
    const key = name.toLowerCase().replace(/[\s.,]/g, '');
    const issuer = issuers.get(key) ?? { name, index: issuers.size };
    issuers.set(key, issuer);
    const debt = kind.debt && debtOf(holding, row, curves.of(currency), valuationDate);
    checkMemory(
      BYTES_A_PAYMENT * (payments += debt?.amounts.length ?? 0),
      ['holdings'],
      'join like bonds into one row',
    );
    const spreadLoss = debt ? value * spreadStress(holding, debt.duration, row) : 0;
    positions.push({ holding, row, kind, value, currency, issuer, debt, spreadLoss });
  });
  return positions;
}

/** Remembers the last few results for each list, which must not be changed in place. `key` is all else that they need. */
export function remembered<T>(): (list: object, key: unknown, work: () => T) => T {
  const memory = new WeakMap<object, Map<string, T>>();
  return (list, key, work) => {
    const [known, text] = [memory.get(list) ?? new Map<string, T>(), JSON.stringify(key)];
    const result = known.get(text) ?? work();
    memory.set(list, new Map([...known.set(text, result)].slice(-KEPT)));
    return result;
  };
}

const knownPositions = remembered<Position[]>();

/** The holdings that are worth anything. */
export function positionsOf(input: MarketInput, curves: Curves): Position[] {
  const key = [curves.home.currency, input.valuationDate, input.spotRates, input.extrapolate, input.curves];
  return knownPositions(input.holdings, key, () => read(input, curves));
}

export function liabilitiesOf({ liabilities, timing }: MarketInput, curves: Curves): Liability[] {
  return liabilities.map(({ cashFlows, currency: given }, k) => {
    const currency = currencyOf(given, curves.home.currency, ['liabilities', k, 'currency']);
    const curve = curves.of(currency);
    const amounts = cashFlows.slice(0, cashFlows.findLastIndex(Boolean) + 1);
    const payments = { first: timing === 'mid-year' ? 0.5 : 1, amounts };
    checkReaches(curve, lastTime(payments), 'a liability');
    // The reporting currency's adjustment is not another's.
    const spread = curve.currency === currency ? curve.volatilityAdjustment : 0;
    return { ...payments, currency, spread, value: presentValue(payments, curve.discounts, spread) };
  });
}
