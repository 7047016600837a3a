import type { ReactNode } from 'react';
import { fieldsAlong } from '#engine/foundation/inputs/field.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { FieldBlock } from '#renderer/panels/form/FieldBlock.tsx';
import { errorAt, useEditor } from '#renderer/panels/form/editor.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import type { Change } from '#renderer/parts/grid/props.ts';
import { SIDE_WIDTH, stepColumns } from './HeatMap.tsx';
import type { Selecting } from './selecting.ts';

/** Where the benchmark is typed, pasted or taken from a run. `factors` are at this triangle's ages. */
export function Benchmark({
  losses,
  steps,
  development,
  path,
  change,
  factors,
}: Selecting & { factors: Row }): ReactNode {
  const editor = useEditor();
  const at = [...path, 'benchmark'];
  const { firstAge, stepMonths } = losses;
  const store = (row: unknown[]): void =>
    change({
      benchmark: row.some((factor) => factor !== null) ? { factors: row as Row, firstAge, stepMonths } : undefined,
      select: development.select?.filter((own) => !own.benchmark || own.factor !== undefined || row[own.age] !== null),
    });
  const type = (changes: Change[]): void => {
    const typed = new Map(changes.map(({ column, value }) => [column, value ?? null]));
    store(factors.map((factor, age) => (typed.has(age) ? typed.get(age) : factor)));
  };
  const remove = development.benchmark && (
    <button className="quiet" aria-label="Remove Benchmark" onClick={() => store(factors.map(() => null))}>
      Remove
    </button>
  );
  return (
    <FieldBlock field={fieldsAlong(editor.form, editor.view, at)[path.length]} path={at} tools={remove}>
      <DataGrid
        label="Benchmark factors"
        rowCount={1}
        side={{ heading: 'Months', width: SIDE_WIDTH, text: () => 'Type or paste' }}
        columns={stepColumns({ losses, steps })}
        cell={(row, age) => ({
          value: factors[age],
          format: 'factor',
          readOnly: row > 0 || age >= factors.length,
          error: errorAt(editor, [...at, 'factors', age]),
        })}
        // A column of factors is as likely on the clipboard as a row.
        beforePaste={(rows) => (rows.every((row) => row.length === 1) ? [rows.flat()] : rows)}
        onEdit={type}
      />
    </FieldBlock>
  );
}
