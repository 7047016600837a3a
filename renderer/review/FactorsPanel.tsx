import { type ReactNode, useMemo } from 'react';
import { fieldsAlong } from '../../engine/analysis/field.ts';
import type { Path } from '../../engine/analysis/input-error.ts';
import { valueAt } from '../../engine/analysis/json.ts';
import { selectFactors, type Step } from '../../engine/reserving/factors.ts';
import type { Development } from '../../engine/reserving/schema.ts';
import type { Losses } from '../../engine/triangle/losses.ts';
import { useEditor } from '../form/editor.ts';
import { Fields } from '../form/FieldView.tsx';
import { Empty } from '../parts/messages.tsx';
import { Averages } from './Averages.tsx';
import { HeatMap } from './HeatMap.tsx';
import { Judgements } from './Judgements.tsx';
import { unlessRefused, useLosses } from './losses.ts';
import { TailPanel } from './TailPanel.tsx';

export interface Selecting {
  losses: Losses;
  steps: Step[];
  development: Development;
  path: Path;
  /** Empty lists are dropped, so that a judgement taken back leaves no trace in the document. */
  change(change: Partial<Development>): void;
}

const NONE: Development = {};

export function FactorsPanel({ base }: { base: Path }): ReactNode {
  const { form, view, edit } = useEditor();
  const losses = useLosses(base);
  const path = [...base, 'development'];
  const development = (valueAt(view, path) ?? NONE) as Development;
  const steps = useMemo(() => {
    if (!losses) return undefined;
    // A judgement that no longer fits the triangle must not hide the grid on which it can be taken back.
    const fitting = { ...development, pattern: undefined, exclude: undefined, select: undefined };
    return (unlessRefused(() => selectFactors(losses, development)) ?? selectFactors(losses, fitting)).steps;
  }, [losses, development]);
  if (!losses || !steps) return <Empty>The triangle has a fault, or is still loading.</Empty>;

  const change: Selecting['change'] = (changed) =>
    edit(
      ...Object.entries(changed).map(([key, value]): [Path, unknown] => [
        [...path, key],
        Array.isArray(value) && value.length === 0 ? undefined : value,
      ]),
    );
  const selecting = { losses, steps, development, path, change };
  const prior = valueAt(view, ['prior', base.length ? 'incurredFactors' : 'factors']) as number[] | undefined;
  return (
    <>
      <HeatMap {...selecting} />
      <Averages {...selecting} prior={prior} />
      <TailPanel {...selecting} />
      <Judgements {...selecting} />
      <Fields field={fieldsAlong(form, view, path)[path.length - 1]} path={path} only={['pattern', 'comment']} />
    </>
  );
}
