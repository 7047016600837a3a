import type { Averaging } from './schema.ts';

/** The fields that together are one rule for averaging link ratios. */
export const RULE_KEYS = ['average', 'lastN', 'dropHighLow', 'minRatio', 'maxRatio', 'floorAtOne'] as const;

export const hasRule = (own: Averaging): boolean => RULE_KEYS.some((key) => own[key] !== undefined);

/** Every field of the rule and no other, so that spreading it replaces an earlier rule whole. */
export function ruleOf(own: Averaging): Averaging {
  return Object.fromEntries(RULE_KEYS.map((key) => [key, own[key]]));
}

export function boundsText({ minRatio, maxRatio }: Averaging): string | undefined {
  if (minRatio === undefined) return maxRatio === undefined ? undefined : `up to ${maxRatio}`;
  return maxRatio === undefined ? `from ${minRatio}` : `${minRatio} to ${maxRatio}`;
}
