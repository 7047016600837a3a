import type { ClassName } from './classes.ts';
import type { Position } from './positions.ts';

export interface Cost {
  name: string;
  value: number;
  /** Its share of the diversified charge. */
  contribution: number;
}

export interface Costliest {
  holdings: (Cost & { class: ClassName })[];
  issuers: Cost[];
}

const SHOWN = 15;

/** The indices of the largest positive amounts, without sorting them all. */
function leading(amounts: ArrayLike<number>): number[] {
  const best: number[] = [];
  for (let k = 0; k < amounts.length; k++) {
    if (!(amounts[k] > (best.length < SHOWN ? 0 : amounts[best[SHOWN - 1]]))) continue;
    best.splice(best.findLastIndex((other) => amounts[other] >= amounts[k]) + 1, 0, k);
    best.length = Math.min(best.length, SHOWN);
  }
  return best;
}

export function costliest(positions: Position[], contributions: number[]): Costliest {
  const issuers: Cost[] = [];
  positions.forEach(({ issuer, value }, k) => {
    const own = (issuers[issuer.index] ??= { name: issuer.name, value: 0, contribution: 0 });
    own.value += value;
    own.contribution += contributions[k];
  });
  return {
    holdings: leading(contributions).map((k) => {
      const { name, class: kind, value } = positions[k].holding;
      return { name, class: kind, value, contribution: contributions[k] };
    }),
    issuers: leading(issuers.map(({ contribution }) => contribution)).map((k) => issuers[k]),
  };
}
