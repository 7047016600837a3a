import { monthOf } from '#engine/foundation/notation/calendar.ts';
import { largest, last, range } from '#engine/foundation/numerics/arrays.ts';
import type { LongColumns } from '../long/columns.ts';
import { Question } from '../sheets/options.ts';
import type { Context, Reconciliation } from '../sheets/reading.ts';
import { isBalanceWord, isIncurredWord } from '../sheets/words.ts';
import { claimKey, Histories } from './cap.ts';
import type { Ledger } from './ledger.ts';
import type { Periods } from './periods.ts';
import type { Transaction, Transactions } from './transactions.ts';

const monthAt = ({ start, lag }: Transaction): number => start + lag;

function keepsAbsent({ options }: Context, { headings, measures }: LongColumns): boolean {
  if (options.absentClaims) return options.absentClaims === 'keep';
  // What has been paid stays paid. An estimate may have been released when the claim closed.
  if (measures.every((c) => !isBalanceWord(headings[c]) && !isIncurredWord(headings[c]))) return true;
  throw new Question('absentClaims', 'Some claims are not listed at a later valuation, as if they had closed.', [
    { label: 'They keep their last amounts', value: 'keep' },
    { label: 'They count as nil from then on', value: 'zero' },
  ]);
}

/** Posts each claim's running total at every valuation, whether or not it is listed there. */
export function postRunningTotals(
  context: Context,
  columns: LongColumns,
  periods: Periods,
  transactions: Transactions,
  ledger: Ledger,
  book: Reconciliation,
): void {
  const [histories, dated] = [new Histories(), new Set<number>()];
  transactions.scan(book, (transaction) => {
    ledger.countClaim(transaction);
    dated.add(monthAt(transaction));
    if (!transaction.claim) return ledger.post(transaction);
    histories.add(claimKey(transaction), transaction);
  });
  const { isDatedMidMonth } = transactions;
  const end =
    isDatedMidMonth && context.options.valuationDate ? monthOf(context.options.valuationDate) : largest(dated);
  const listed = [...dated].sort((a, b) => a - b);
  const periodEnds = (start: number): number[] =>
    range(Math.ceil((end + 1 - start) / periods.developmentMonths)).map((age) =>
      Math.min(end, start + (age + 1) * periods.developmentMonths - 1),
    );
  let carried = 0;
  for (const history of histories.byClaim.values()) {
    const [{ start }] = history.sort((a, b) => a.lag - b.lag);
    const byMonth = Map.groupBy(history, monthAt);
    let standing: Transaction[] = [];
    for (const month of isDatedMidMonth ? periodEnds(start) : listed) {
      // At a valuation, a claim's rows are its parts. Between valuations, each row replaces the last.
      const own = isDatedMidMonth ? history.filter((row) => monthAt(row) <= month).slice(-1) : byMonth.get(month);
      if (!own && standing.some(({ amounts }) => amounts.some(Boolean)) && keepsAbsent(context, columns))
        carried += Number(month === last(listed));
      else standing = own ?? [];
      for (const row of standing) ledger.post({ ...row, lag: month - start });
      if (isDatedMidMonth && standing.length === 0)
        ledger.post({ ...history[0], lag: month - start, amounts: history[0].amounts.map(() => 0) });
    }
  }
  if (carried)
    context.notes.push(`${carried} of the claims are not listed at the last valuation, and keep their last amounts.`);
}
