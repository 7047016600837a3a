import type { ReactNode } from 'react';
import { withValue } from '#engine/foundation/documents/json.ts';
import { fieldsAlong } from '#engine/foundation/inputs/field.ts';
import { BASES, type Basis, type ReserveInput } from '#engine/subjects/reserving/review/schema.ts';
import { METHODS } from '#engine/subjects/reserving/schema.ts';
import { errorAt, useEditor } from '#renderer/panels/form/editor.ts';
import type { Edit } from '#renderer/panels/form/edits.ts';
import { Fields } from '#renderer/panels/form/FieldView.tsx';
import { Block } from '#renderer/parts/controls/Block.tsx';
import type { Entry, GridCell } from '#renderer/parts/grid/cells.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import type { Change } from '#renderer/parts/grid/props.ts';
import { useLosses } from './losses.ts';

type Blend = NonNullable<ReserveInput['blend']>[number];

/** Premiums, expected loss ratios and the blend of methods, by origin. */
export function MethodsPanel(): ReactNode {
  const editor = useEditor();
  const losses = useLosses([]);
  if (!losses) return null;
  const { triangle, premium = triangle.premium ?? [], method, blend = [], incurred } = editor.view as ReserveInput;
  const { labels } = losses;
  const lossRatios = labels.map((_, i): Entry =>
    Array.isArray(method?.lossRatio) ? method.lossRatio[i] : method?.lossRatio,
  );
  const bases = (Object.keys(BASES) as Basis[]).filter(
    (basis) => incurred || basis in METHODS || blend.some(({ weights }) => weights?.[basis]),
  );
  const commentColumn = bases.length + 2;

  const cell = (i: number, column: number): GridCell => {
    const k = blend.findIndex(({ origin }) => origin === i);
    if (i >= labels.length || column > commentColumn) return { value: undefined, format: 'text', readOnly: true };
    if (column === 0)
      return {
        value: premium[i],
        format: 'amount',
        error:
          errorAt(editor, ['premium', i]) ??
          (typeof premium[i] === 'number' ? undefined : errorAt(editor, ['premium'])),
      };
    if (column === 1)
      return { value: lossRatios[i], format: 'percent', error: errorAt(editor, ['method', 'lossRatio', i]) };
    if (column === commentColumn) return { value: blend[k]?.comment, format: 'text' };
    const basis = bases[column - 2];
    if (k < 0)
      return basis === (method?.name ?? 'chain-ladder')
        ? { value: 1, format: 'percent', tone: 'default' }
        : { value: undefined, format: 'percent' };
    const value = blend[k].weights?.[basis];
    return {
      value,
      format: 'percent',
      error:
        errorAt(editor, ['blend', k, 'weights', basis]) ??
        (value === undefined ? undefined : errorAt(editor, ['blend', k, 'weights'])),
    };
  };

  const onEdit = (changes: Change[]): void => {
    const column = (index: number, current: Entry[]): Entry[] | undefined => {
      const own = new Map(changes.filter((change) => change.column === index).map(({ row, value }) => [row, value]));
      return own.size ? labels.map((_, i) => (own.has(i) ? own.get(i) : current[i]) ?? null) : undefined;
    };
    const blends = new Map(blend.filter(({ origin }) => origin < labels.length).map((own) => [own.origin, own]));
    for (const { row: origin, column: c, value } of changes.filter((change) => change.column > 1)) {
      const own = blends.get(origin) ?? {
        origin,
        weights: c === commentColumn && value ? { [method?.name ?? 'chain-ladder']: 1 } : {},
      };
      blends.set(origin, withValue(own, c === commentColumn ? ['comment'] : ['weights', bases[c - 2]], value) as Blend);
    }
    const kept = [...blends.values()]
      .filter(({ weights = {}, ultimate }) => ultimate !== undefined || Object.keys(weights).length)
      .sort((a, b) => a.origin - b.origin);
    const [premiums, ratios] = [column(0, premium), column(1, lossRatios)];
    const edits: Edit[] = [[['blend'], kept.length ? kept : undefined]];
    if (premiums) edits.push([['premium'], premiums]);
    if (ratios)
      edits.push([
        ['method', 'lossRatio'],
        ratios.every((value) => value === ratios[0]) ? (ratios[0] ?? undefined) : ratios,
      ]);
    editor.edit(...edits);
  };

  return (
    <>
      <Fields field={fieldsAlong(editor.form, editor.view, ['method'])[0]} path={['method']} />
      <Block title="Premiums and blend">
        <p className="help">An origin takes the method above until it is given weights, which must sum to 100%.</p>
        <DataGrid
          label="Premiums and blend"
          rowCount={labels.length}
          side={{ heading: 'Origin', width: 74, text: (i) => labels[i] }}
          columns={[
            { heading: 'Premium', width: 96 },
            { heading: 'Expected loss ratio', width: 76 },
            ...bases.map((basis) => ({
              heading: `Weight: ${BASES[basis]}`,
              help: 'Its weight in the selected ultimate.',
              width: BASES[basis].length > 22 ? 136 : 88,
            })),
            { heading: 'Comment', width: 220, isText: true },
          ]}
          cell={cell}
          onEdit={onEdit}
        />
      </Block>
    </>
  );
}
