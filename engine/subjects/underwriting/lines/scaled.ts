import { scaledSeverity } from '../claims/distributions.ts';
import type { LineInput } from './schema.ts';

/** With `count` times the claims, each `size` times as large. A given premium follows both. */
export function scaledLine<L extends LineInput>(line: L, count: number, size = 1): L {
  const { premium, expectedClaims, severity, largeClaims } = line;
  return {
    ...line,
    ...(premium && { premium: premium * count * size }),
    ...(expectedClaims && { expectedClaims: expectedClaims * count }),
    ...(severity && { severity: scaledSeverity(severity, size) }),
    ...(largeClaims && {
      largeClaims: {
        ...largeClaims,
        frequency: largeClaims.frequency * count,
        severity: scaledSeverity(largeClaims.severity, size),
      },
    }),
  };
}
