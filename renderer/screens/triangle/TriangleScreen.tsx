import { type ReactNode, use, useMemo, useState } from 'react';
import type { Analysis } from '#engine/foundation/analysis/analysis.ts';
import { messageOf, type Path } from '#engine/foundation/documents/input-error.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { isFormula } from '#engine/foundation/triangle/formula.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { cellName, shapeOf } from '#engine/foundation/triangle/shape.ts';
import { ItemHeader, RunButton } from '#renderer/panels/item/ItemHeader.tsx';
import { InstantResults, Issues, resultsLine } from '#renderer/panels/item/Results.tsx';
import { TriangleGrid } from '#renderer/panels/triangle/TriangleGrid.tsx';
import { edited, hasLabels, isConvertible } from '#renderer/panels/triangle/editing.ts';
import { Menu } from '#renderer/parts/controls/Menu.tsx';
import { Split } from '#renderer/parts/controls/Split.tsx';
import { Empty } from '#renderer/parts/controls/messages.tsx';
import { exactText } from '#renderer/parts/grid/cells.ts';
import type { Change } from '#renderer/parts/grid/props.ts';
import { refuseTyped } from '#renderer/parts/typing/kept.ts';
import type { Draft } from '#renderer/state/draft.ts';
import { OfferContext, pastedFile } from '#renderer/state/offer.ts';
import { usePreview } from '#renderer/state/preview.ts';
import { go } from '#renderer/state/route.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';
import { AmountsBlock } from './AmountsBlock.tsx';
import { AnalyseMenu } from './AnalyseMenu.tsx';
import { CalendarFields } from './CalendarFields.tsx';
import { FormulaScreen } from './FormulaScreen.tsx';
import { exportsOf } from './exports.ts';
import { TRANSFORMS } from './transforms.tsx';

function AmountsScreen({ draft, reserve }: { draft: Draft; reserve: Analysis }): ReactNode {
  const [{ attempt, say }, { offer }] = [useWorkspace(), use(OfferContext)];
  const { item } = draft;
  const triangle = draft.value as Triangle;
  const stored = triangle.incremental ?? false;
  const [incremental, setIncremental] = useState(false);
  const [transform, setTransform] = useState<string>();
  const preview = usePreview(
    reserve,
    useMemo(() => ({ kind: 'reserve', triangle }), [triangle]),
    true,
  );
  const isEmpty = triangle.values.every((row) => row.length === 0);
  const faulty = preview.issues.length > 0;

  const onEdit = (changes: Change[]): void => {
    try {
      if (stored !== incremental && changes.some(({ row }) => !isConvertible(triangle.values[row] ?? [])))
        throw new Error('This row has a gap or a fault, so it can be edited only as it was given.');
      draft.change((current) => edited(current as Triangle, changes, incremental));
    } catch (error) {
      if (draft.isRehearsing()) return;
      const [{ row, column, value }] = changes;
      if (changes.length > 1 || value === undefined) return say(messageOf(error), true);
      const cell = cellName(shapeOf({ ...triangle, values: range(row + 1).map(() => []) }), row, column);
      refuseTyped(exactText({ value, format: 'amount' }), `${item.name}, ${cell}`, messageOf(error));
    }
  };
  const beforePaste = (rows: string[][], text: string): string[][] | undefined => {
    if (!hasLabels(rows)) return rows;
    offer({ file: pastedFile(text), into: item });
    go('import');
    return undefined;
  };
  const exports = exportsOf(item.name, triangle, incremental, attempt);
  const place = ([, field, origin, age]: Path): string =>
    typeof age === 'number'
      ? cellName(shapeOf(triangle), Number(origin), age).replace('o', 'O')
      : field === 'values'
        ? 'Amounts'
        : 'Calendar';
  const Transform = transform && TRANSFORMS[transform];

  return (
    <>
      <ItemHeader draft={draft} kind="Triangle" place={(path) => place(['triangle', ...path])} more={exports}>
        <Menu
          label="Transform"
          entries={Object.keys(TRANSFORMS).map((name) => [
            name,
            () => (faulty ? say('Mend the triangle first.', true) : setTransform(name)),
          ])}
        />
        <AnalyseMenu draft={draft} />
        <RunButton draft={draft} label="Store run" disabled={faulty} />
      </ItemHeader>
      <Split share={52} summary={isEmpty ? undefined : resultsLine(preview)}>
        <>
          <AmountsBlock incremental={incremental} onView={setIncremental}>
            <TriangleGrid
              label="Triangle"
              triangle={triangle}
              incremental={incremental}
              issues={preview.issues}
              maxHeight={Math.max(320, innerHeight - 340)}
              onEdit={onEdit}
              beforePaste={beforePaste}
            />
            <p className="help">
              Type or paste from Excel. Shift selects; Ctrl+D and Ctrl+R fill; Delete clears; Ctrl+Z undoes.
            </p>
          </AmountsBlock>
          <CalendarFields
            triangle={triangle}
            onChange={(change) => draft.change((current) => ({ ...(current as Triangle), ...change }))}
          />
          {triangle.notes && (
            <p>
              <button onClick={() => draft.change((current) => ({ ...(current as Triangle), notes: undefined }))}>
                Clear the import’s notes from the warnings
              </button>
            </p>
          )}
        </>
        {isEmpty ? (
          <Empty>
            Click the first cell and paste a triangle from Excel, with or without its labels, or type it in. Reserves
            appear here as you go.
          </Empty>
        ) : (
          <InstantResults draft={draft} preview={preview}>
            <Issues issues={preview.issues} place={place} />
          </InstantResults>
        )}
      </Split>
      {Transform && (
        <Transform
          item={item}
          triangle={triangle}
          onChange={(next) => draft.change(() => next)}
          onClose={() => setTransform(undefined)}
        />
      )}
    </>
  );
}

export function TriangleScreen(props: { draft: Draft; reserve: Analysis }): ReactNode {
  return isFormula(props.draft.value) ? <FormulaScreen {...props} /> : <AmountsScreen {...props} />;
}
