import type { ReactNode } from 'react';
import { fieldsAlong } from '../../engine/analysis/field.ts';
import { formatValue } from '../../engine/exhibits/format.ts';
import { tailChart } from '../../engine/reserving/review/pattern-exhibits.ts';
import { TAIL_CURVES } from '../../engine/reserving/schema.ts';
import { selectTail } from '../../engine/reserving/tail.ts';
import { ageIndexAt, stepName } from '../../engine/triangle/shape.ts';
import { ChartView } from '../chart/ChartView.tsx';
import { errorAt, useEditor } from '../form/editor.ts';
import { Scalar } from '../form/Scalar.tsx';
import { LOCALE } from '../locale.ts';
import { Check, Labelled, Select } from '../parts/controls.tsx';
import type { Selecting } from './FactorsPanel.tsx';
import { unlessRefused } from './losses.ts';

const KINDS = { given: 'Given', ...TAIL_CURVES };

export function TailPanel({ losses, steps, development, path, change }: Selecting): ReactNode {
  const editor = useEditor();
  const { tail, tailFit } = development;
  const factors = steps.map(({ factor }) => factor);
  const kind = tail === undefined ? undefined : typeof tail === 'string' && tail in TAIL_CURVES ? tail : 'given';
  const chosen =
    kind === 'given' && typeof tail !== 'number'
      ? undefined
      : unlessRefused(() => selectTail(losses, factors, development));
  const isCurve = kind && kind !== 'given' && kind !== 'bondy';
  const left = tailFit?.exclude ?? [];
  const toggle = (age: number): void => {
    if (age < factors.length)
      change({
        tailFit: {
          ...tailFit,
          exclude: left.includes(age) ? left.filter((other) => other !== age) : [...left, age].sort((a, b) => a - b),
        },
      });
  };
  const field = (...keys: string[]): ReactNode => (
    <Scalar
      field={fieldsAlong(editor.form, editor.view, [...path, ...keys])[path.length + keys.length - 1]}
      path={[...path, ...keys]}
    />
  );
  const chart = chosen && tailChart(losses, { factors, tailFit: chosen.fit });
  return (
    <div className="block">
      <div className="block-head">
        <h2>Tail</h2>
      </div>
      <div className="fields">
        <Labelled
          label="Kind of tail"
          help={chosen && `The tail factor is ${formatValue(chosen.factor, 'factor', LOCALE)}.`}
          error={kind === 'given' ? undefined : errorAt(editor, [...path, 'tail'])}
        >
          {(control) => (
            <Select
              {...control}
              value={kind}
              options={KINDS}
              blank={development.pattern ? 'The borrowed pattern’s' : 'None'}
              onChoose={(next) => change({ tail: next === 'given' ? Number((chosen?.factor ?? 1).toFixed(4)) : next })}
            />
          )}
        </Labelled>
        {kind === 'given' && field('tail')}
        {isCurve && field('tailFit', 'years')}
        {kind && field('tailFit', 'comment')}
      </div>
      {chart && <ChartView chart={chart} onPoint={(months) => toggle(ageIndexAt(losses, months))} />}
      {isCurve && (
        <div className="row wrap" role="group" aria-label="Points in the tail fit">
          <span className="help">In the fit (or click a point):</span>
          {factors.map((_, age) => (
            <Check key={age} label={stepName(losses, age)} checked={!left.includes(age)} onChange={() => toggle(age)} />
          ))}
        </div>
      )}
    </div>
  );
}
