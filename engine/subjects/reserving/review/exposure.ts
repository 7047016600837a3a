import { refuse } from '#engine/foundation/documents/input-error.ts';
import { checkThis, noteThat, type Warning } from '#engine/foundation/documents/warning.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { listText, percentText } from '#engine/foundation/exhibits/format.ts';
import { square } from '#engine/foundation/numerics/elementary.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { elapsedShares, monthsOld } from '../chain-ladder.ts';
import type { ReserveInput } from './schema.ts';

const POLICY_MONTHS = 12;

/** The parallelogram: annual policies, written evenly over the period and each earned evenly. */
function earnedOfWritten(months: number, writingMonths: number): number {
  const corner = (start: number): number => square(Math.max(0, months - start));
  if (months >= writingMonths + POLICY_MONTHS) return 1;
  return (corner(0) - corner(writingMonths) - corner(POLICY_MONTHS)) / (2 * writingMonths * POLICY_MONTHS);
}

/** The share of each origin's exposure that has been earned by the valuation date. */
export function earnedShares(losses: Losses, { period, earned = [] }: ReserveInput['exposure'] = {}): number[] {
  const shares =
    period === 'underwriting'
      ? monthsOld(losses).map((months) => (months > 0 ? earnedOfWritten(months, losses.originMonths) : 1))
      : elapsedShares(losses);
  earned.forEach(({ origin, share }, k) => {
    if (origin >= shares.length) refuse(['exposure', 'earned', k, 'origin'], `there is no origin at index ${origin}`);
    shares[origin] = share;
  });
  return shares;
}

export function exposureWarnings(
  { exposure }: ReserveInput,
  labels: string[],
  earned: number[],
  premium?: Row,
): Warning[] {
  const open = earned.flatMap((share, i) => (share < 1 ? i : []));
  const unasked = open.filter((i) => premium?.[i] && !exposure?.premium).map((i) => labels[i]);
  return present([
    ...open.map((i) =>
      noteThat(
        `Origin ${labels[i]} is still open, with ${percentText(earned[i])} of its exposure earned. The rest of its ultimate is unexpired, and not part of the outstanding amount.`,
      ),
    ),
    unasked.length > 0 &&
      checkThis(
        `Is the premium of ${listText(unasked)} the whole period’s, or earned to date? It is taken as the whole period’s: say which under Exposure.`,
        'Loss ratio',
        'Outstanding',
        'Gross reserve',
      ),
  ]);
}
