import { refuse } from '#engine/foundation/documents/input-error.ts';
import { noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { aggregate } from '#engine/foundation/numerics/correlation.ts';
import { type Charge, combined } from './charge.ts';
import { keptOfClaim, type Protection } from './cover.ts';
import type { CatastropheInput } from './schema.ts';

/** Annex XI. */
// prettier-ignore
const GROUPS = [
  { name: 'Professional',           factor: 1,   correlations: [1,    0,    0.5,  0.25, 0.5] },
  { name: 'Employers’',             factor: 1.6, correlations: [0,    1,    0,    0.25, 0.5] },
  { name: 'Directors and officers', factor: 1.6, correlations: [0.5,  0,    1,    0.25, 0.5] },
  { name: 'Other liability',        factor: 1,   correlations: [0.25, 0.25, 0.25, 1,    0.5] },
  { name: 'Non-proportional',       factor: 2.1, correlations: [0.5,  0.5,  0.5,  0.5,  1  ] },
];

/** Any beyond these are kept whole, which only a mistyped policy limit can cause. */
const MOST_CLAIMS = 100_000;

export interface Liability extends Charge {
  groups: (Charge & { group: number; name: string; claims: number })[];
}

/** Art. 133. The law fixes the number of claims; they are taken to be equal. */
export function liabilityCatastrophe(
  { liability = [] }: CatastropheInput,
  warnings: Warning[],
  protection?: Protection,
): Liability {
  const groups = GROUPS.flatMap(({ name, factor }, g) => {
    const rows = liability.map((row, index) => ({ ...row, index })).filter(({ group }) => group === g + 1);
    if (!rows.length) return [];
    const [terms] = rows;
    const rival = rows.find((row) =>
      (['largestLimit', 'retention', 'limit'] as const).some((key) => row[key] !== terms[key]),
    );
    if (rival) refuse(['liability', rival.index], `group ${g + 1} has other limits in row ${terms.index + 1}`);
    const gross = factor * sumBy(rows, ({ premium }) => premium);
    // The margin keeps a whole quotient, such as 1.15m over 1.15 × 1m, from rounding down.
    const claims = terms.largestLimit ? Math.floor(gross / (1.15 * terms.largestLimit) + 1e-9) + 1 : 1;
    if (terms.retention !== undefined && !terms.largestLimit)
      warnings.push(
        noteThat(`Liability group ${g + 1} has no largest policy limit, so its loss meets the layer as one claim.`),
      );
    const claim = gross / claims;
    const left = keptOfClaim(claim, terms, ['liability', terms.index]);
    const recovery = claims * (claim - left);
    const repeated = (amount: number): number[] => range(Math.min(claims, MOST_CLAIMS)).map(() => amount);
    const treated = protection?.({
      scenario: name === 'Non-proportional' ? 'acceptedCasualty' : 'liability',
      each: 'claim',
      gross: repeated(claim),
      left: repeated(left),
      reinstatementPremium: 0,
    });
    const scr = treated ? treated.net + claim * Math.max(0, claims - MOST_CLAIMS) : Math.max(0, gross - recovery);
    return [{ group: g + 1, name, claims, gross, scr }];
  });
  const matrix = groups.map((a) => groups.map((b) => GROUPS[a.group - 1].correlations[b.group - 1]));
  return { ...combined(groups, (amounts) => aggregate(amounts, matrix)), groups };
}
