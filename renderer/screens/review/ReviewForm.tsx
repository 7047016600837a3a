import type { ReactNode } from 'react';
import { valueAt } from '#engine/foundation/documents/json.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { fieldsAlong } from '#engine/foundation/inputs/field.ts';
import { PART_NAMES } from '#engine/subjects/reserving/expenses/schema.ts';
import { useEditor } from '#renderer/panels/form/editor.ts';
import { FieldBlock } from '#renderer/panels/form/FieldBlock.tsx';
import { Fields } from '#renderer/panels/form/FieldView.tsx';
import { Tabs } from '#renderer/parts/controls/Tabs.tsx';
import { FactorsPanel } from './FactorsPanel.tsx';
import { SelectionPanel } from './selection/SelectionPanel.tsx';

/** The inputs of a reserve review, in the order in which the work is done. */
export function ReviewForm(): ReactNode {
  const { form, view, links, edit } = useEditor();
  const has = (...path: string[]): boolean =>
    valueAt(view, path) !== undefined || links.some((linked) => linked.path.join() === path.join());
  const data = (): ReactNode => (
    <>
      <Fields field={form} path={[]} only={['triangle']} />
      {present(['incurred', 'counts', (has('counts', 'triangle') || has('closed', 'triangle')) && 'closed']).map(
        (key) => (
          <FieldBlock
            key={key}
            field={fieldsAlong(form, view, [key, 'triangle'])[1]}
            path={[key, 'triangle']}
            tools={
              has(key, 'triangle') && (
                <button className="quiet" onClick={() => edit([[key], undefined])}>
                  Remove
                </button>
              )
            }
          />
        ),
      )}
      <Fields field={form} path={[]} only={['prior', 'currency', 'comment']} />
    </>
  );
  const tabs = present<[string, () => ReactNode]>([
    ['Data', data],
    has('triangle') && ['Factors', () => <FactorsPanel base={[]} />],
    has('incurred', 'triangle') && ['Incurred factors', () => <FactorsPanel base={['incurred']} />],
    has('triangle') && ['Selection', () => <SelectionPanel />],
    has('triangle') && ['Expenses', () => <Fields field={form} path={[]} only={PART_NAMES} />],
    [
      'Uncertainty and tests',
      () => <Fields field={form} path={[]} only={['mack', 'levels', 'diagnostics', 'hiddenDiagonals']} />,
    ],
  ]);
  return <Tabs label="Steps of the review" tabs={tabs} first={has('triangle') ? 'Factors' : 'Data'} />;
}
