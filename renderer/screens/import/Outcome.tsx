import { type ReactNode, useState } from 'react';
import { curveExhibits } from '#engine/foundation/curves/exhibits.ts';
import type { Curve } from '#engine/foundation/curves/schema.ts';
import { noteThat, warningText } from '#engine/foundation/documents/warning.ts';
import { table } from '#engine/foundation/exhibits/build.ts';
import type { Table } from '#engine/foundation/exhibits/exhibit.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import { lossesOf } from '#engine/foundation/triangle/losses.ts';
import { Sections } from '#renderer/panels/exhibits/Sections.tsx';
import { TableView } from '#renderer/panels/exhibits/TableView.tsx';
import type { Preview } from '#renderer/panels/import/reading.ts';
import { TriangleGrid } from '#renderer/panels/triangle/TriangleGrid.tsx';
import { BlockHead } from '#renderer/parts/controls/Block.tsx';
import { Select } from '#renderer/parts/controls/controls.tsx';
import { Warnings } from '#renderer/parts/controls/messages.tsx';
import { issuesOf } from '#renderer/state/preview.ts';

function reconciliationTable({ unit, measure, used, leftOut }: NonNullable<Preview['reconciliation']>): Table {
  const rows = [
    { name: 'Used', ...used },
    ...Object.entries(leftOut).map(([reason, tally]) => ({ name: `Left out: ${reason}`, ...tally })),
  ];
  const total = { name: 'Read', count: sumBy(rows, ({ count }) => count), amount: sumBy(rows, ({ amount }) => amount) };
  return table(
    'Reconciliation',
    rows,
    [
      ['Item', 'text', (row) => row.name],
      [unit === 'rows' ? 'Rows' : 'Cells', 'count', (row) => row.count],
      [measure || 'Amount', 'amount', (row) => row.amount],
    ],
    { total },
  );
}

/** What the file will become. */
export function Outcome({
  preview: { triangles, count, value, reconciliation, notes },
}: {
  preview: Preview;
}): ReactNode {
  const [chosen, choose] = useState(0);
  if (value) return <Sections sections={curveExhibits(value as Curve)} warnings={(notes ?? []).map(noteThat)} />;
  if (!triangles) return null;
  const { triangle } = triangles[chosen] ?? triangles[0];
  let warnings: string[];
  try {
    warnings = lossesOf(triangle).warnings.map(warningText);
  } catch (error) {
    warnings = issuesOf(error).map(({ message }) => message);
  }
  const title = [
    count > 1 ? `${count} triangles` : 'Triangle',
    triangle.valuationDate && `valued at ${dateText(triangle.valuationDate)}`,
    triangle.incremental && 'incremental',
  ]
    .filter(Boolean)
    .join(', ');
  return (
    <>
      <BlockHead
        title={title}
        tools={
          count > 1 && (
            <Select
              aria-label="Triangle shown"
              value={String(chosen)}
              options={Object.fromEntries(
                triangles.map(({ name, folder }, k) => [k, [folder, name].filter(Boolean).join(' / ')]),
              )}
              onChoose={(k) => choose(Number(k))}
            />
          )
        }
      />
      <TriangleGrid
        label="Resulting triangle"
        triangle={triangle}
        incremental={triangle.incremental ?? false}
        maxHeight={290}
      />
      <Warnings warnings={[...(notes ?? []), ...warnings]} />
      {reconciliation && <TableView table={reconciliationTable(reconciliation)} />}
    </>
  );
}
