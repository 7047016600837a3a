import type { ReactNode } from 'react';
import { listOf, valueAt } from '#engine/foundation/documents/json.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { cholesky, uniformCorrelation } from '#engine/foundation/numerics/correlation.ts';
import { type Segment, segmentCorrelation, SEGMENTS } from '#engine/foundation/segments/segments.ts';
import type { Entry } from '#renderer/parts/grid/cells.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import type { Change } from '#renderer/parts/grid/props.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';
import { errorAt, namesFor, exampleTone, useEditor } from './editor.ts';
import { FieldBlock, type FieldProps } from './FieldBlock.tsx';

export function MatrixGrid({ field, path }: FieldProps<'matrix'>): ReactNode {
  const editor = useEditor();
  const { say } = useWorkspace();
  const names = field.labels ? Object.values(field.labels) : namesFor(editor, field);
  const given = valueAt(editor.view, path);
  const set = (matrix: unknown): void => editor.edit([path, matrix]);
  const at = (i: number, j: number): Entry => valueAt(given, [i, j]) as Entry;
  const square = range(names.length).map((i) => range(names.length).map((j) => at(i, j) ?? Number(i === j)));

  const onEdit = (changes: Change[]): void => {
    const next = square.map((row) => [...row]);
    // Each edit is mirrored, unless the same paste gives the opposite cell too; blanks never write over a value.
    for (const { row, column, value } of changes)
      if (value === undefined && row !== column) next[column][row] = next[row][column] = 0;
    const filled = changes.filter(({ value }) => value !== undefined);
    for (const { row, column, value } of filled) next[column][row] = value ?? 0;
    for (const { row, column, value } of filled) next[row][column] = value ?? 0;
    set(next);
  };

  const isOfLines = ['premium-risk', 'reinsurance', 'reserve-margin'].includes(String(valueAt(editor.view, ['kind'])));
  const owner = isOfLines ? listOf(valueAt(editor.view, (field.namesFrom ?? '').split('.'))) : undefined;
  const profiles = listOf(valueAt(editor.view, ['close', 'profiles']));
  const segmentOf = (line: unknown): unknown =>
    valueAt(line, ['segment']) ??
    valueAt(
      profiles.find((own) => valueAt(own, ['name']) === valueAt(line, ['name'])),
      ['segment'],
    );
  const preset = (): void => {
    const segments = (owner ?? []).map(segmentOf) as Segment[];
    if (segments.every((segment) => SEGMENTS.includes(segment))) set(segmentCorrelation(segments));
    else say('Give every line its Solvency II segment first, under the lines or under Data › Company.', true);
  };
  const numeric = square.every((row) => row.every((value) => typeof value === 'number'))
    ? (square as number[][])
    : undefined;
  const mend = async (): Promise<void> =>
    set((await import('#engine/foundation/numerics/nearest-correlation.ts')).nearestCorrelation(numeric ?? []));
  const tools = (
    <>
      {owner && (
        <button className="quiet" onClick={preset}>
          Solvency II preset
        </button>
      )}
      <button className="quiet" onClick={() => set(uniformCorrelation(names.length, 0))}>
        {given ? 'Reset' : 'Add matrix'}
      </button>
      {field.optional && given !== undefined && (
        <button className="quiet" aria-label={`Remove ${field.title}`} onClick={() => set(undefined)}>
          Remove
        </button>
      )}
    </>
  );
  return (
    <FieldBlock field={field} path={path} tools={tools}>
      {numeric && !cholesky(numeric) && (
        <p>
          <button onClick={mend}>Use the nearest valid matrix</button>
        </p>
      )}
      {given !== undefined && (
        <DataGrid
          label={field.title}
          rowCount={names.length}
          side={{ heading: 'With', width: 110, text: (row) => names[row] }}
          columns={names.map((heading) => ({ heading, width: 68 }))}
          cell={(i, j) => ({
            value: square[i]?.[j],
            format: 'number',
            readOnly: i >= names.length || j >= names.length,
            tone: i === j ? 'default' : exampleTone(editor, [...path, i, j]),
            error: errorAt(editor, [...path, i, j]),
          })}
          onEdit={onEdit}
        />
      )}
    </FieldBlock>
  );
}
