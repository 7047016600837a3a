import { Fragment, type ReactNode, useMemo, useState } from 'react';
import type { Analysis } from '#engine/foundation/analysis/analysis.ts';
import type { Formula } from '#engine/foundation/triangle/formula.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { ItemHeader, RunButton } from '#renderer/panels/item/ItemHeader.tsx';
import { InstantResults, Issues } from '#renderer/panels/item/Results.tsx';
import { useTriangleOptions } from '#renderer/panels/triangle/options.ts';
import { TriangleGrid } from '#renderer/panels/triangle/TriangleGrid.tsx';
import { Block } from '#renderer/parts/controls/Block.tsx';
import { Menu, type MenuEntry } from '#renderer/parts/controls/Menu.tsx';
import { Split } from '#renderer/parts/controls/Split.tsx';
import type { Draft } from '#renderer/state/draft.ts';
import { usePreview } from '#renderer/state/preview.ts';
import { href } from '#renderer/state/route.ts';
import { editCount, useAnswer, useWorkspace } from '#renderer/state/workspace.ts';
import { AmountsBlock } from './AmountsBlock.tsx';
import { AnalyseMenu } from './AnalyseMenu.tsx';
import { exportsOf } from './exports.ts';
import { FormulaFields, idOf } from './FormulaFields.tsx';
import { DERIVATIONS } from './transforms.tsx';

/** A triangle that is worked out from others. Its amounts are edited there. */
export function FormulaScreen({ draft, reserve }: { draft: Draft; reserve: Analysis }): ReactNode {
  const [{ attempt, items, say }, names] = [useWorkspace(), useTriangleOptions()];
  const [{ item }, formula] = [draft, draft.value as Formula];
  const [[incremental, setIncremental], [transform, setTransform]] = [useState(false), useState<string>()];
  const { answer, error } = useAnswer('links.follow', { link: { fromItem: item.item } }, editCount(items));
  const triangle = answer?.value as Triangle | undefined;
  const document = useMemo(() => triangle && { kind: 'reserve', triangle }, [triangle]);
  const computed = usePreview(reserve, document, true);
  const preview = useMemo(() => (error ? { issues: [{ path: [], message: error }] } : computed), [error, computed]);
  const more: MenuEntry[] = triangle
    ? [
        ...exportsOf(item.name, triangle, incremental, attempt),
        ['Keep the amounts, and drop the formula', () => draft.change(() => triangle)],
      ]
    : [];
  const Transform = transform && DERIVATIONS[transform];

  return (
    <>
      <ItemHeader draft={draft} kind="Formula triangle" place={() => 'Formula'} more={more}>
        <Menu
          label="Transform"
          entries={Object.keys(DERIVATIONS).map((name) => [
            name,
            () => (triangle ? setTransform(name) : say('Mend the formula first.', true)),
          ])}
        />
        <AnalyseMenu draft={draft} />
        <RunButton draft={draft} label="Store run" disabled={preview.issues.length > 0} />
      </ItemHeader>
      <Split share={52}>
        <>
          <AmountsBlock incremental={incremental} onView={setIncremental}>
            <p className="help">
              They follow{' '}
              {formula.of.map(idOf).map((id, k) => (
                <Fragment key={k}>
                  {k > 0 && ', '}
                  <a href={href('item', Number(id))}>{names[id] ?? 'an archived or missing triangle'}</a>
                </Fragment>
              ))}
              , and are edited there.
            </p>
            {triangle && (
              <TriangleGrid label="Triangle" triangle={triangle} incremental={incremental} maxHeight={340} />
            )}
          </AmountsBlock>
          <Block title="Formula">
            <FormulaFields formula={formula} own={item.item} onChange={(next) => draft.change(() => next)} />
          </Block>
        </>
        <InstantResults draft={draft} preview={preview}>
          <Issues issues={preview.issues} place={() => 'Amounts'} />
        </InstantResults>
      </Split>
      {Transform && triangle && (
        <Transform item={item} triangle={triangle} onChange={() => undefined} onClose={() => setTransform(undefined)} />
      )}
    </>
  );
}
