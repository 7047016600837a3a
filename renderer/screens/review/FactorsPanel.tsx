import { type ReactNode, useMemo } from 'react';
import type { Path } from '#engine/foundation/documents/input-error.ts';
import { valueAt } from '#engine/foundation/documents/json.ts';
import { fieldsAlong } from '#engine/foundation/inputs/field.ts';
import { ruleOf } from '#engine/subjects/reserving/averaging.ts';
import { benchmarkFactors } from '#engine/subjects/reserving/benchmark.ts';
import { selectPattern } from '#engine/subjects/reserving/chain-ladder.ts';
import { selectFactors } from '#engine/subjects/reserving/factors.ts';
import { priorFactorsAt } from '#engine/subjects/reserving/review/basis.ts';
import type { Prior } from '#engine/subjects/reserving/review/schema.ts';
import type { Development } from '#engine/subjects/reserving/schema.ts';
import { useEditor } from '#renderer/panels/form/editor.ts';
import { Fields } from '#renderer/panels/form/FieldView.tsx';
import { Empty } from '#renderer/parts/controls/messages.tsx';
import { Averages } from './Averages.tsx';
import { Benchmark } from './Benchmark.tsx';
import { HeatMap } from './HeatMap.tsx';
import { Judgements } from './Judgements.tsx';
import { unlessRefused, useLosses } from './reading/losses.ts';
import type { Selecting } from './selecting.ts';
import { TailPanel } from './TailPanel.tsx';

const NONE: Development = {};

export function FactorsPanel({ base }: { base: Path }): ReactNode {
  const { form, view, edit } = useEditor();
  const losses = useLosses(base);
  const path = [...base, 'development'];
  const development = (valueAt(view, path) ?? NONE) as Development;
  const steps = useMemo(() => {
    if (!losses) return undefined;
    // A judgement that no longer fits the triangle must not hide the grid on which it can be taken back.
    const fitting = { ...development, ...ruleOf({}), pattern: undefined, exclude: undefined, select: undefined };
    return (
      unlessRefused(() => selectPattern(losses, development).steps) ??
      unlessRefused(() => selectFactors(losses, development)) ??
      selectFactors(losses, fitting)
    );
  }, [losses, development]);
  const then = valueAt(view, ['prior']) as Prior | undefined;
  const side = base.length ? 'incurredFactors' : 'factors';
  const prior = useMemo(() => losses && priorFactorsAt(losses, then, side), [losses, then, side]);
  if (!losses || !steps) return <Empty>The triangle has a fault, or is still loading.</Empty>;

  const change: Selecting['change'] = (changed) =>
    edit(
      ...Object.entries(changed).map(([key, value]): [Path, unknown] => [
        [...path, key],
        Array.isArray(value) && value.length === 0 ? undefined : value,
      ]),
    );
  const selecting = { losses, steps, development, path, change };
  const benchmark = benchmarkFactors(losses, development.benchmark);
  return (
    <>
      <HeatMap {...selecting} />
      <Averages {...selecting} prior={prior} benchmark={development.benchmark && benchmark} />
      <Benchmark {...selecting} factors={benchmark} />
      <TailPanel {...selecting} />
      <Judgements {...selecting} />
      <Fields field={fieldsAlong(form, view, path)[path.length - 1]} path={path} only={['pattern', 'comment']} />
    </>
  );
}
