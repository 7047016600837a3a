import { type ReactNode, useState } from 'react';
import { stepName } from '#engine/foundation/triangle/shape.ts';
import { errorAt, useEditor } from '#renderer/panels/form/editor.ts';
import { Block } from '#renderer/parts/controls/Block.tsx';
import { exactText } from '#renderer/parts/grid/cells.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import { rowsOf } from '#renderer/parts/grid/selection.ts';
import { ruleName } from './Averages.tsx';
import type { Selecting } from './selecting.ts';

/** Every exclusion and selection, each with room for its reason. */
export function Judgements({ losses, development: { exclude = [], select = [] }, path, change }: Selecting): ReactNode {
  const editor = useEditor();
  const [selected, setSelected] = useState<number[]>([]);
  const judgements = [
    ...exclude.map(({ origin, age, comment }, k) => ({
      at: [...path, 'exclude', k],
      comment,
      text: `Excluded ${losses.labels[origin] ?? '?'} at ${stepName(losses, age)}`,
    })),
    ...select.map((own, k) => ({
      at: [...path, 'select', k],
      comment: own.comment,
      text: `${own.factor === undefined ? (own.benchmark ? 'Benchmark' : ruleName(own)) : `Typed ${exactText({ value: own.factor, format: 'factor' })}`} at ${stepName(losses, own.age)}`,
    })),
  ];
  if (judgements.length === 0) return null;
  const withdraw = (): void =>
    change({
      exclude: exclude.filter((_, k) => !selected.includes(k)),
      select: select.filter((_, k) => !selected.includes(exclude.length + k)),
    });
  return (
    <Block
      title="Judgements"
      tools={
        <button className="quiet" disabled={!selected.some((row) => row < judgements.length)} onClick={withdraw}>
          Remove highlighted judgements
        </button>
      }
    >
      <DataGrid
        label="Judgements"
        rowCount={judgements.length}
        maxHeight={240}
        columns={[
          { heading: 'Judgement', width: 210, isText: true },
          { heading: 'Comment', width: 200, isText: true, stretch: true },
        ]}
        cell={(row, column) => {
          const own = judgements[row];
          return column === 1 && own
            ? { value: own.comment, format: 'text' }
            : { value: own?.text, format: 'text', readOnly: true, error: own && errorAt(editor, own.at, true) };
        }}
        onEdit={(changes) =>
          editor.edit(
            ...changes.map(({ row, value }): [(string | number)[], unknown] => [
              [...judgements[row].at, 'comment'],
              value,
            ]),
          )
        }
        onSelect={(selection) => setSelected(rowsOf(selection))}
      />
    </Block>
  );
}
