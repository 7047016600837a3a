import type { Basis, Weights } from '#engine/subjects/reserving/review/schema.ts';
import type { GridCell } from '#renderer/parts/grid/cells.ts';
import type { Change } from '#renderer/parts/grid/props.ts';

/** A method's weight, to be typed over or else picked. */
export function weightCell(weight: number | undefined, isTyped: boolean): GridCell {
  return {
    value: weight || undefined,
    format: 'percent',
    readOnly: !isTyped,
    tone: `${isTyped ? '' : 'clickable'} ${weight ? 'picked' : ''}`,
  };
}

/** The weights among one row's changes, whose methods start at column `first`. A cleared one is zero. */
export function typedWeights(changes: Change[], bases: Basis[], first: number): Weights | undefined {
  const entries = changes.flatMap(({ column, value = 0 }) =>
    bases[column - first] && typeof value === 'number' && value >= 0 ? [[bases[column - first], value]] : [],
  );
  return entries.length ? Object.fromEntries(entries) : undefined;
}
