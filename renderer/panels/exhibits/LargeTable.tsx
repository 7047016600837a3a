import type { ReactNode } from 'react';
import { allRows, cellDetail, columnHeading, type Table } from '#engine/foundation/exhibits/exhibit.ts';
import type { cellFormatter } from '#engine/foundation/exhibits/format.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';

export default function LargeTable({
  table,
  format,
}: {
  table: Table;
  format: ReturnType<typeof cellFormatter>;
}): ReactNode {
  const rows = allRows(table);
  const width = (c: number): number =>
    Math.min(
      520,
      24 + 7 * Math.max(8, ...[...rows.slice(0, 30), rows[rows.length - 1]].map((row) => format(row[c], c).length)),
    );
  return (
    <DataGrid
      label={table.title}
      rowCount={rows.length}
      columns={table.columns.map((column, c) => ({
        heading: columnHeading(column),
        isText: column.format === 'text',
        pinned: c === 0,
        width: width(c),
      }))}
      cell={(r, c) => {
        const { value, format: own = table.columns[c].format, struck, note } = cellDetail(rows[r][c]);
        return {
          value,
          format: own,
          text: format(rows[r][c], c),
          hint: note,
          tone: struck ? 'struck' : r === table.rows.length ? 'strong' : undefined,
        };
      }}
    />
  );
}
