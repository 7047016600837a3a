import type { ReactNode } from 'react';
import { cellDetail, type Table } from '#engine/foundation/exhibits/exhibit.ts';
import type { CloseView } from '#main/services/company/view.ts';
import { TableView } from '#renderer/panels/exhibits/TableView.tsx';
import { href } from '#renderer/state/route.ts';
import { lineStatus } from './view.ts';

/** The table of lines, each opening its review, with its status. */
export function LinesTable({ table, lines }: { table: Table; lines: CloseView['lines'] }): ReactNode {
  const byName = new Map(lines.map((line) => [line.name, line]));
  const lineAt = (r: number): CloseView['lines'][number] | undefined =>
    byName.get(String(cellDetail(table.rows[r]?.[0]).value));
  const withStatus: Table = {
    ...table,
    columns: [...table.columns, { label: 'Status', format: 'text' }],
    rows: table.rows.map((row, r) => {
      const line = lineAt(r);
      return [...row, line ? lineStatus(line).text : ''];
    }),
  };
  const draw = (text: string, r: number, c: number): ReactNode => {
    const line = lineAt(r);
    if (line?.review && c === 0) return <a href={href('item', line.review)}>{text}</a>;
    return line && c === table.columns.length ? <span className={`badge ${lineStatus(line).tone}`}>{text}</span> : text;
  };
  return <TableView table={withStatus} draw={draw} />;
}
