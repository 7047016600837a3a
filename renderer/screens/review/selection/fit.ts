import { type FocusEvent, type HTMLAttributes, type RefAttributes, useCallback, useState } from 'react';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { Basis } from '#engine/subjects/reserving/review/schema.ts';
import type { SheetColumn } from './columns.ts';

export const ORIGIN_WIDTH = 74;
/** The grid's borders, and its scroll bar. */
const FRAME = 18;

/**
 * Where the columns do not fit, the methods in use stay beside the origin, the selection stays at the right,
 * and the other methods scroll between them.
 */
export function fitted(columns: SheetColumn[], inUse: Basis[], width: number): SheetColumn[] {
  const spare = (own: SheetColumn[]): number => width - ORIGIN_WIDTH - FRAME - sumBy(own, (one) => one.width);
  if (spare(columns) >= 0) return columns;
  const [latest, ...rest] = columns;
  const used = rest.filter(({ basis }) => basis && inUse.includes(basis));
  const others = rest.filter(({ basis }) => basis && !inUse.includes(basis));
  const right = rest.filter(({ basis }) => !basis);
  // A few methods must fit between what is pinned, or they could not be compared.
  const pinsRight = spare(right) >= 4 * latest.width;
  const isRoomy = (own: SheetColumn[]): boolean => spare([...own, ...right]) >= 2 * latest.width;
  const left = [latest, ...used];
  return [
    ...left.map((column, k) => ({ ...column, pinned: pinsRight && isRoomy(left.slice(0, k + 1)) })),
    ...others,
    ...right.map((column) => ({ ...column, stretch: false, pinned: pinsRight && ('right' as const) })),
  ];
}

interface Fit {
  width: number;
  /** As they were when the sheet took the focus, so that no column moves under a click or a key. */
  leading: Basis[];
  frame: HTMLAttributes<HTMLDivElement> & RefAttributes<HTMLDivElement>;
}

export function useFit(inUse: Basis[]): Fit {
  const [width, setWidth] = useState(Infinity);
  const [held, setHeld] = useState<Basis[]>();
  const ref = useCallback((element: HTMLDivElement) => {
    const measure = (): void => setWidth(element.clientWidth || Infinity);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  const onBlur = ({ currentTarget, relatedTarget }: FocusEvent): void => {
    // A cell's editor that closes gives the focus to nothing for a moment.
    if (relatedTarget && !currentTarget.contains(relatedTarget)) setHeld(undefined);
  };
  return { width, leading: held ?? inUse, frame: { ref, onFocus: () => setHeld(held ?? inUse), onBlur } };
}
