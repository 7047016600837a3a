import { refuse, required } from '#engine/foundation/documents/input-error.ts';
import { checkThis, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import type { Evidence } from '../forecast.ts';
import { isPositive, type Observed } from '../likelihood/cells.ts';

// What Clark's two methods differ in: the levels by which the curve is multiplied.

export interface Levels {
  /** The origins that share each level. An origin in none has no reserve. */
  groups: { name: string; origins: number[] }[];
  /** By origin. */
  exposures: number[];
  warnings: Warning[];
}

export type Method = (evidence: Evidence, cells: Observed[]) => Levels;

export const ldf: Method = ({ main }, cells) => {
  const { labels } = main.losses;
  const byOrigin = Map.groupBy(cells, ({ origin }) => origin);
  const hasLevel = labels.map((_, i) => isPositive(byOrigin.get(i) ?? []));
  const without = listText(labels.filter((_, i) => !hasLevel[i]));
  return {
    groups: labels.flatMap((label, i) =>
      hasLevel[i] ? { name: `Ultimate of the whole curve, ${label}`, origins: [i] } : [],
    ),
    exposures: labels.map(() => 1),
    warnings: present([
      without !== '' &&
        checkThis(
          `The increments in use add up to zero or less for origin ${without}, so it is left out of the fit and has no reserve. Clark’s Cape Cod gives it one from its premium.`,
        ),
    ]),
  };
};

export const capeCod: Method = ({ main, premium }, cells) => {
  const { labels, origins } = main.losses;
  const exposures = required(premium, ['premium'], 'Clark’s Cape Cod').map((amount, i) => {
    const isEmpty = amount === 0 && origins[i].row.every((value) => !value);
    return amount !== null && (amount > 0 || isEmpty)
      ? amount
      : refuse(['premium', i], `Clark’s Cape Cod needs a positive premium for origin ${labels[i]}`);
  });
  const exposed = range(labels.length).filter((i) => exposures[i] > 0);
  const groups = isPositive(cells) ? [{ name: 'Loss ratio of the whole curve', origins: exposed }] : [];
  return { groups, exposures, warnings: [] };
};
