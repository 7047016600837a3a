import { type ReactNode, useState } from 'react';
import { largest } from '#engine/foundation/numerics/arrays.ts';
import { BASES } from '#engine/subjects/reserving/review/schema.ts';
import { errorAt, useEditor } from '#renderer/panels/form/editor.ts';
import type { Edit } from '#renderer/panels/form/edits.ts';
import { Block } from '#renderer/parts/controls/Block.tsx';
import type { GridCell } from '#renderer/parts/grid/cells.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import type { Change } from '#renderer/parts/grid/props.ts';
import { rowsOf } from '#renderer/parts/grid/selection.ts';
import type { Rule } from './choices.ts';
import { headingOf, type Sheet } from './sheet.ts';
import { typedWeights, weightCell } from './weight-cells.ts';
import { retyped, shared } from './weights.ts';

const FIRST_METHOD = 1;

/** Methods for the youngest origins, whichever those are next period. */
export function Rules({ sheet: { input, bases }, showsWeights }: { sheet: Sheet; showsWeights: boolean }): ReactNode {
  const editor = useEditor();
  const [marked, setMarked] = useState<number[]>([]);
  const { byMaturity: rules = [], method } = input;
  const reasonColumn = FIRST_METHOD + bases.length;
  const store = (all: Rule[]): void => editor.edit([['byMaturity'], all.length ? all : undefined]);
  // It starts on the review's own method, so that adding a rule moves no figure until a method is picked.
  const add = (): void =>
    store([
      ...rules,
      {
        youngest: largest([1, ...rules.map(({ youngest }) => Number(youngest) || 0)]) + 1,
        weights: { [method?.name ?? 'chain-ladder']: 1 },
      },
    ]);

  const cell = (k: number, column: number): GridCell => {
    const rule = rules[k];
    const fault = (...inside: string[]): string | undefined => errorAt(editor, ['byMaturity', k, ...inside]);
    if (!rule || column > reasonColumn) return { value: undefined, format: 'text', readOnly: true };
    if (column === 0) return { value: rule.youngest, format: 'count', error: fault('youngest') };
    if (column === reasonColumn) return { value: rule.comment, format: 'text' };
    const basis = bases[column - FIRST_METHOD];
    const weight = rule.weights?.[basis];
    return {
      ...weightCell(weight, showsWeights),
      error: weight ? (fault('weights', basis) ?? fault('weights')) : undefined,
    };
  };
  const pick = (k: number, column: number, sharing: boolean): void => {
    const basis = bases[column - FIRST_METHOD];
    if (basis) editor.edit([['byMaturity', k, 'weights'], sharing ? shared(rules[k].weights, basis) : { [basis]: 1 }]);
  };
  const onEdit = (changes: Change[]): void =>
    editor.edit(
      ...[...Map.groupBy(changes, ({ row }) => row)].flatMap(([k, own]) => {
        const typed = typedWeights(own, bases, FIRST_METHOD);
        const weights = typed && retyped(rules[k].weights, typed, bases);
        const edits = own
          .filter(({ column }) => column === 0 || column === reasonColumn)
          .map(({ column, value }): Edit => [['byMaturity', k, column === 0 ? 'youngest' : 'comment'], value]);
        return weights ? [...edits, [['byMaturity', k, 'weights'], weights] satisfies Edit] : edits;
      }),
    );

  const tools = (
    <>
      <button className="quiet" onClick={add}>
        Add a rule
      </button>
      {rules.length > 0 && (
        <button
          className="quiet"
          disabled={!marked.some((k) => k < rules.length)}
          onClick={() => store(rules.filter((_, k) => !marked.includes(k)))}
        >
          Remove this rule
        </button>
      )}
    </>
  );
  return (
    <Block title="Rules by maturity" tools={tools}>
      <p className="help">
        A rule selects methods for the youngest origins, and moves on with them next period. The narrower rule counts,
        and an origin’s own selection overrides both.
      </p>
      {rules.length > 0 && (
        <DataGrid
          label="Rules by maturity"
          rowCount={rules.length}
          columns={[
            { heading: 'Youngest origins', width: 74 },
            ...bases.map((basis) => ({
              heading: headingOf(basis, input),
              help: BASES[basis],
              width: /benktander|frequency/.test(basis) ? 88 : 74,
            })),
            { heading: 'Reason', width: 160, isText: true, stretch: true },
          ]}
          cell={cell}
          onActivate={(k, column) => pick(k, column, false)}
          onShiftActivate={(k, column) => pick(k, column, true)}
          onEdit={onEdit}
          onSelect={(selection) => setMarked(rowsOf(selection))}
        />
      )}
    </Block>
  );
}
