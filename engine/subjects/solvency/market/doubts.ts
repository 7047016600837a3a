import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { EEA_CURRENCIES, OECD_CURRENCIES } from './currencies.ts';
import { type Position, remembered } from './positions.ts';

/** Spreads outside these more likely come from a wrong unit than from the market. */
const USUAL_SPREADS = { low: -0.02, high: 0.25 };

function found(positions: Position[], home: string, governmentStep: boolean): Warning[] {
  const about = (say: (text: string) => Warning, text: string, applies: (position: Position) => unknown): Warning[] => {
    const names = positions.filter(applies).map(({ holding }) => holding.name);
    return names.length ? [say(`${text}: ${listText(names, 3)}.`)] : [];
  };
  const isOutsideEea = ({ currency }: Position): boolean => currency !== home && !EEA_CURRENCIES.has(currency);
  return [
    ...about(
      checkThis,
      'These government bonds have no spread or concentration charge, but are in a currency from outside the EEA. Unless an international body issued them, they need another class',
      (own) => own.kind.debt === 'exempt' && isOutsideEea(own),
    ),
    ...about(
      checkThis,
      'These equities are charged as type 1, but are in a currency from outside the EEA and the OECD',
      (own) => own.kind.equity === 'type1' && isOutsideEea(own) && !OECD_CURRENCIES.has(own.currency),
    ),
    ...about(
      checkThis,
      'The value and cash flows of these imply a spread below -2% or above 25%',
      ({ debt }) => debt && (debt.spread < USUAL_SPREADS.low || debt.spread > USUAL_SPREADS.high),
    ),
    ...about(
      noteThat,
      'With only a duration, each of these is repriced as one payment at that time',
      ({ debt }) => debt?.basis === 'duration',
    ),
    ...about(
      noteThat,
      'With a coupon and maturity, these are repriced as yearly payments on the risk-free curve, scaled to their value',
      ({ debt }) => debt?.basis === 'coupon',
    ),
    ...about(
      noteThat,
      'Funds that are not looked through are charged as type 2 equity',
      ({ kind }) => kind.line === 'funds',
    ),
    ...about(
      noteThat,
      'Collateral lowers the charge only of unrated debt from an unsupervised issuer, so it is not counted for',
      ({ holding, debt }) => holding.collateral && (!debt || holding.step !== undefined || holding.issuerKind),
    ),
    ...about(
      noteThat,
      'The treatment of unrated banks, insurers of equivalent countries and insurers below their MCR is provisional',
      ({ holding: { issuerKind, step } }) =>
        issuerKind === 'insurer-below-mcr' || (issuerKind && issuerKind !== 'insurer' && step === undefined),
    ),
    ...about(
      noteThat,
      'In concentration these count one step better, by a provisional rule',
      ({ kind, holding }) => governmentStep && kind.debt === 'government' && (holding.step ?? 0) >= 2,
    ),
  ];
}

const known = remembered<Warning[]>();

/** What a reader should know about how the holdings were taken. */
export function holdingWarnings(positions: Position[], home: string, governmentStep: boolean): Warning[] {
  return known(positions, governmentStep, () => found(positions, home, governmentStep));
}
