import { type Cell, cellDetail, type Table } from '#engine/foundation/exhibits/exhibit.ts';
import { amountText } from '#engine/foundation/exhibits/format.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { withNote } from './rounding.ts';

/** A table of this many rows is printed whole. */
const MOST_ROWS = 16;
const KEPT_ROWS = 12;
const ELSEWHERE = 'The Actuarial report has them all.';

const numberAt = (row: Cell[], c: number): number => Number(cellDetail(row[c]).value);
const nameOf = (row: Cell[]): string => String(cellDetail(row[0]).value);

/** Only a column that adds up to its total has a sum for the rest: errors and ratios do not. */
function otherRow({ columns, rows, total }: Table, others: Cell[][]): Cell[] {
  return columns.map(({ format }, c) => {
    if (c === 0) return `Other (${amountText(others.length)})`;
    if (format !== 'amount' || !total) return '';
    if (others.some((row) => cellDetail(row[c]).value === null)) return null;
    const gap = sumBy(rows, (row) => numberAt(row, c)) - numberAt(total, c);
    if (!(Math.abs(gap) <= 1e-9 * sumBy(rows, (row) => Math.abs(numberAt(row, c))))) return '';
    return { value: sumBy(others, (row) => numberAt(row, c)), decimals: cellDetail(total[c]).decimals };
  });
}

/** The largest rows in their own order, and the rest as one. `sizes` ranks a close's lines alike in every table. */
export function largestRows(table: Table, sizes?: Map<string, number>): Table {
  const { columns, rows, total, depths } = table;
  if (rows.length <= MOST_ROWS) return table;
  const count = amountText(rows.length);
  const amounts = columns.flatMap(({ format }, c) => (format === 'amount' ? c : []));
  const key = amounts.find((c) => /reserve/i.test(columns[c].label)) ?? amounts.at(0);
  const byLine = sizes && columns[0].label === 'Line' && new Set(rows.map(nameOf)).size === rows.length;
  if (depths || key === undefined || !(total || sizes)) {
    const upTo = (depth: number): number[] => rows.flatMap((_, r) => ((depths?.[r] ?? 0) <= depth ? r : []));
    const shallow = upTo(upTo(2).length <= 2 * MOST_ROWS ? 2 : 1).slice(0, 2 * MOST_ROWS);
    if (shallow.length === rows.length) return table;
    const cut = { ...table, rows: shallow.map((r) => rows[r]), depths: depths && shallow.map((r) => depths[r]) };
    return withNote(cut, `Only ${shallow.length} of ${count} rows are shown. ${ELSEWHERE}`);
  }
  const isTotal = (row: Cell[]): boolean => /^Total, if /.test(nameOf(row)) && !sizes?.has(nameOf(row));
  const size = (row: Cell[]): number => Math.abs((byLine ? sizes.get(nameOf(row)) : numberAt(row, key)) || 0);
  const ranked = rows.filter((row) => !isTotal(row)).sort((a, b) => size(b) - size(a));
  const kept = new Set(ranked.slice(0, KEPT_ROWS));
  const other = total ? [otherRow(table, ranked.slice(KEPT_ROWS))] : [];
  return withNote(
    { ...table, rows: [...rows.filter((row) => kept.has(row)), ...other, ...rows.filter(isTotal)] },
    `The ${KEPT_ROWS} largest of ${amountText(ranked.length)} are shown, by ${byLine ? 'gross reserve' : `“${columns[key].label}”`}. ${ELSEWHERE}`,
  );
}
