import type { Table } from '#engine/foundation/exhibits/exhibit.ts';
import { triangleTable } from '#engine/foundation/triangle/exhibits.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { tableTexts } from '#renderer/panels/exhibits/TableView.tsx';
import { viewed } from '#renderer/panels/triangle/editing.ts';
import { DECIMAL } from '#renderer/parts/controls/locale.ts';
import type { MenuEntry } from '#renderer/parts/controls/Menu.tsx';
import { delimited } from '#renderer/parts/grid/clipboard.ts';
import { download, saveFile } from '#renderer/state/api.ts';
import type { Workspace } from '#renderer/state/workspace.ts';

/** The triangle as it is being viewed, to a file. */
export function exportsOf(
  name: string,
  triangle: Triangle,
  incremental: boolean,
  attempt: Workspace['attempt'],
): MenuEntry[] {
  const table = (): Table => {
    const values = triangle.values.map((row) => viewed(row, triangle.incremental ?? false, incremental));
    const { rows, note, ...rest } = triangleTable(name, { ...triangle, values, incremental });
    return { ...rest, rows: rows.map((row) => row.map((cell) => (typeof cell === 'object' ? '' : cell))) };
  };
  const fileName = name + (incremental ? ' incremental' : '');
  return [
    [
      'Export to CSV',
      () => saveFile(`${fileName}.csv`, `\ufeff${delimited(tableTexts(table()), DECIMAL === ',' ? ';' : ',')}\r\n`),
    ],
    ['Export to Excel', () => attempt(() => download('tables.export', { table: table() }, `${fileName}.xlsx`))],
  ];
}
