import { refuse } from '#engine/foundation/documents/input-error.ts';
import { noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { sum, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { aggregated, RISKS } from './aggregation.ts';
import { ASSET_LINES, type AssetLine } from './classes.ts';
import { type Concentration, concentrationRisk, meanStep } from './concentration.ts';
import { type Costliest, costliest } from './costliest.ts';
import { type Currency, currencyRisk } from './currency.ts';
import { curvesOf } from './curves.ts';
import { holdingWarnings } from './doubts.ts';
import { type Equity, equityRisk } from './equity.ts';
import { type Interest, interestRisk } from './interest.ts';
import { liabilitiesOf, type Position, positionsOf } from './positions.ts';
import { CONCENTRATION, type MarketRules, PROPERTY_SHOCK } from './rules.ts';
import type { MarketInput } from './schema.ts';

export interface Market {
  scr: number;
  /** The sum of the six charges, less the total. */
  diversification: number;
  interest: Interest;
  equity: Equity;
  property: { scr: number };
  spread: { scr: number; bonds: number; entered: number };
  concentration: Concentration;
  currency: Currency;
  assets: Record<AssetLine, number>;
  /** Their present value. */
  liabilities: number;
  /** By bank, for counterparty default. */
  cash: { name: string; value: number; step?: number }[];
  costliest: Costliest;
  warnings: Warning[];
}

function cashByBank(positions: Position[]): Market['cash'] {
  const banks = Map.groupBy(
    positions.filter(({ kind }) => kind.line === 'cash'),
    ({ issuer }) => issuer,
  );
  return [...banks].map(([{ name }, accounts]) => {
    const value = sumBy(accounts, (own) => own.value);
    if (accounts.every(({ holding }) => holding.step === undefined)) return { name, value };
    const weighted = sumBy(accounts, (own) => own.value * (own.holding.step ?? CONCENTRATION.unratedStep));
    return { name, value, step: meanStep(weighted, value) };
  });
}

function spreadRisk({ otherSpread }: MarketInput, positions: Position[]): Market['spread'] {
  const securitised = positions.find(({ kind }) => kind.debt === 'entered');
  if (securitised && otherSpread === undefined)
    refuse(
      ['otherSpread'],
      `is needed for "${securitised.holding.name}": the charge of a securitisation is not computed`,
    );
  const [bonds, entered] = [sumBy(positions, ({ spreadLoss }) => spreadLoss), otherSpread ?? 0];
  return { scr: bonds + entered, bonds, entered };
}

/** The market risk module. Work is remembered for each `holdings` array, so do not change one in place. */
export function marketRisk(input: MarketInput, rules: MarketRules): Market {
  const curves = curvesOf(input);
  const home = curves.home.currency;
  const [positions, liabilities] = [positionsOf(input, curves), liabilitiesOf(input, curves)];
  const assets = Object.fromEntries(ASSET_LINES.map((line) => [line, 0])) as Market['assets'];
  for (const { kind, value } of positions) assets[kind.line] += value;

  const interest = interestRisk(input, positions, liabilities, curves, rules.interest.value);
  const equity = equityRisk(positions, input.symmetricAdjustment, rules.symmetricLimit.value);
  const concentration = concentrationRisk(positions, rules.governmentStep.value);
  const currency = currencyRisk(input, positions, liabilities, home);
  const risks = {
    interest: interest.result,
    equity: equity.result,
    property: { scr: PROPERTY_SHOCK * assets.property },
    spread: spreadRisk(input, positions),
    concentration: concentration.result,
    currency: currency.result,
  };
  const charges = RISKS.map((risk) => risks[risk].scr);
  const { scr, slopes } = aggregated(charges, interest.result.direction, rules.spreadCorrelation.value);
  const [onInterest, onEquity, onProperty, onSpread, onConcentration, onCurrency] = slopes;
  const contributions = positions.map(
    (own, k) =>
      onInterest * interest.partOf(k) +
      onEquity * equity.partOf(own) +
      onProperty * (own.kind.line === 'property' ? PROPERTY_SHOCK * own.value : 0) +
      onSpread * own.spreadLoss +
      onConcentration * concentration.parts[k] +
      onCurrency * currency.partOf(own),
  );
  return {
    scr,
    diversification: sum(charges) - scr,
    ...risks,
    assets,
    liabilities: sumBy(liabilities, ({ value }) => value),
    cash: cashByBank(positions),
    costliest: costliest(positions, contributions),
    warnings: [
      ...interest.warnings,
      ...holdingWarnings(positions, home, rules.governmentStep.value),
      ...(rules.caveat ? [noteThat(rules.caveat)] : []),
    ],
  };
}
