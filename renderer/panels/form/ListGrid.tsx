import type { ReactNode } from 'react';
import { listOf, valueAt } from '#engine/foundation/documents/json.ts';
import { latestIndex } from '#engine/foundation/triangle/shape.ts';
import type { Entry } from '#renderer/parts/grid/cells.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import type { Change } from '#renderer/parts/grid/props.ts';
import { errorAt, exampleTone, useEditor } from './editor.ts';
import type { Edit } from './edits.ts';
import { unitOf } from './field-cells.ts';
import { FieldBlock, type FieldProps } from './FieldBlock.tsx';
import { useLinkAt } from './Links.tsx';

/** A list of numbers as one column. A pasted row is turned to fit. */
export function ListGrid({ field, path, maxHeight = 215 }: FieldProps<'numbers'> & { maxHeight?: number }): ReactNode {
  const editor = useEditor();
  const linked = useLinkAt(path);
  const values = listOf(valueAt(editor.view, path)) as Entry[];
  const onEdit = (changes: Change[]): void => {
    const next = [...values];
    for (const { row, value } of changes) next[row] = value;
    const kept = Array.from(next.slice(0, latestIndex(next) + 1), (value) => value ?? null);
    // Entry by entry, a linked list keeps its link.
    if (linked && kept.length >= values.length)
      editor.edit(
        ...changes.filter(({ row }) => row < kept.length).map(({ row, value }): Edit => [[...path, row], value]),
      );
    else editor.edit([path, kept.length ? kept : undefined]);
  };
  const unit = field.unit === 'percent' || valueAt(editor.view, ['currency']) ? unitOf(editor, field) : '';
  return (
    <div className="list">
      <FieldBlock field={field} path={path}>
        <DataGrid
          label={field.title}
          rowCount={values.length + 1}
          maxHeight={maxHeight}
          side={{ heading: field.position ?? 'No.', width: 56, text: (row) => String(row + 1) }}
          columns={[{ heading: (field.entry ?? field.title) + (unit && ` (${unit})`), width: 130, stretch: true }]}
          cell={(row, column) => ({
            value: values[row],
            format: field.unit ?? 'number',
            readOnly: column > 0,
            tone: exampleTone(editor, [...path, row]),
            error: errorAt(editor, [...path, row]),
          })}
          onEdit={onEdit}
          beforePaste={(rows) => (rows.length === 1 ? rows[0].map((cell) => [cell]) : rows)}
        />
      </FieldBlock>
    </div>
  );
}
