import { refuse } from '#engine/foundation/documents/input-error.ts';
import { percentText } from '#engine/foundation/exhibits/format.ts';
import { clamp } from '#engine/foundation/numerics/arrays.ts';
import { aggregate, uniformCorrelation } from '#engine/foundation/numerics/correlation.ts';
import type { EquityType } from './classes.ts';
import type { Position } from './positions.ts';
import { EQUITY_CORRELATION, EQUITY_SHOCKS, STRATEGIC_SHOCK } from './rules.ts';

export interface Equity extends Record<EquityType, { value: number; loss: number }> {
  scr: number;
  symmetricAdjustment: number | null;
}

/** Art. 172, from the index and its mean over 36 months. */
export function symmetricAdjustmentOf(index: number, mean: number, limit: number): number {
  return clamp(0.5 * ((index - mean) / mean - 0.08), -limit, limit);
}

/** Art. 168 and 169. */
export function equityRisk(
  positions: Position[],
  adjustment: number | undefined,
  limit: number,
): { result: Equity; partOf(position: Position): number } {
  const path = ['symmetricAdjustment'];
  if (adjustment !== undefined && Math.abs(adjustment) > limit)
    refuse(path, `must be within ±${percentText(limit)} under these rules, not ${percentText(adjustment)}`);
  const lossOf = ({ holding, value }: Position, type: EquityType): number => {
    const given = adjustment ?? refuse(path, 'is needed where there are equities: EIOPA publishes it each month');
    return (
      value * (holding.strategic ? STRATEGIC_SHOCK : EQUITY_SHOCKS[type].fall + EQUITY_SHOCKS[type].adjusted * given)
    );
  };
  const none = (): Equity[EquityType] => ({ value: 0, loss: 0 });
  const types = { type1: none(), type2: none(), infrastructure: none(), infrastructureCorporate: none() };
  for (const position of positions) {
    const type = position.kind.equity;
    if (!type) continue;
    types[type].value += position.value;
    types[type].loss += lossOf(position, type);
  }
  const [first, rest] = [
    types.type1.loss,
    types.type2.loss + types.infrastructure.loss + types.infrastructureCorporate.loss,
  ];
  const scr = aggregate([first, rest], uniformCorrelation(2, EQUITY_CORRELATION));
  return {
    result: { scr, symmetricAdjustment: adjustment ?? null, ...types },
    partOf(position) {
      const type = position.kind.equity;
      if (!type || !scr) return 0;
      const slope = type === 'type1' ? first + EQUITY_CORRELATION * rest : rest + EQUITY_CORRELATION * first;
      return (lossOf(position, type) * slope) / scr;
    },
  };
}
