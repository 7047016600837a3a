import type { ReactNode } from 'react';
import { fieldsAlong } from '../../engine/analysis/field.ts';
import { valueAt } from '../../engine/analysis/json.ts';
import { present } from '../../engine/exhibits/build.ts';
import { Block } from '../form/Block.tsx';
import { useEditor } from '../form/editor.ts';
import { Fields } from '../form/FieldView.tsx';
import { Tabs } from '../parts/Tabs.tsx';
import { FactorsPanel } from './FactorsPanel.tsx';
import { MethodsPanel } from './MethodsPanel.tsx';

/** The inputs of a reserve review, in the order in which the work is done. */
export function ReviewForm(): ReactNode {
  const { form, view, links, edit } = useEditor();
  const [, incurred] = fieldsAlong(form, view, ['incurred', 'triangle']);
  const has = (...path: string[]): boolean =>
    valueAt(view, path) !== undefined || links.some((linked) => linked.path.join() === path.join());
  const data = (): ReactNode => (
    <>
      <Fields field={form} path={[]} only={['triangle']} />
      <Block
        field={incurred}
        path={['incurred', 'triangle']}
        tools={
          has('incurred', 'triangle') && (
            <button className="quiet" onClick={() => edit([['incurred'], undefined])}>
              Remove
            </button>
          )
        }
      />
      <Fields field={form} path={[]} only={['prior', 'currency', 'comment']} />
    </>
  );
  const tabs = present<[string, () => ReactNode]>([
    ['Data', data],
    has('triangle') && ['Factors', () => <FactorsPanel base={[]} />],
    has('incurred', 'triangle') && ['Incurred factors', () => <FactorsPanel base={['incurred']} />],
    has('triangle') && ['Methods', () => <MethodsPanel />],
    [
      'Uncertainty and tests',
      () => <Fields field={form} path={[]} only={['mack', 'levels', 'diagnostics', 'hiddenDiagonals']} />,
    ],
  ]);
  return <Tabs label="Steps of the review" tabs={tabs} first={has('triangle') ? 'Factors' : 'Data'} />;
}
