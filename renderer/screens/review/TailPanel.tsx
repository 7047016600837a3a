import type { ReactNode } from 'react';
import { formatValue } from '#engine/foundation/exhibits/format.ts';
import { reworded } from '#engine/foundation/exhibits/wording.ts';
import { fieldsAlong } from '#engine/foundation/inputs/field.ts';
import { ageIndexAt, stepName } from '#engine/foundation/triangle/shape.ts';
import { selectPattern } from '#engine/subjects/reserving/chain-ladder.ts';
import { tailChart } from '#engine/subjects/reserving/review/pattern-exhibits.ts';
import { TAIL_CURVES } from '#engine/subjects/reserving/schema.ts';
import { ChartView } from '#renderer/panels/exhibits/ChartView.tsx';
import { Scalar } from '#renderer/panels/form/Scalar.tsx';
import { errorAt, useEditor } from '#renderer/panels/form/editor.ts';
import { Block } from '#renderer/parts/controls/Block.tsx';
import { Check, Labelled, Select } from '#renderer/parts/controls/controls.tsx';
import { LOCALE, worded } from '#renderer/parts/controls/locale.ts';
import { unlessRefused } from './reading/losses.ts';
import type { Selecting } from './selecting.ts';

const KINDS = { given: 'Given', ...TAIL_CURVES };
const hasCurve = (kind?: string): boolean => kind !== undefined && kind !== 'given' && kind !== 'bondy';

export function TailPanel({ losses, steps, development, path, change }: Selecting): ReactNode {
  const editor = useEditor();
  const { tail, tailFit } = development;
  const factors = steps.map(({ factor }) => factor);
  const kind = tail === undefined ? undefined : typeof tail === 'string' && tail in TAIL_CURVES ? tail : 'given';
  const chosen =
    kind === 'given' && typeof tail !== 'number'
      ? undefined
      : unlessRefused(() => selectPattern(losses, development).tail);
  const isCurve = hasCurve(kind);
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
  const chart = chosen && tailChart(losses, { factors: chosen.points ?? factors, tailFit: chosen.fit });
  return (
    <Block title="Tail">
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
              onChoose={(next) =>
                change({
                  tail: next === 'given' ? Number((chosen?.factor ?? 1).toFixed(4)) : next,
                  ...(tailFit?.attachAt !== undefined &&
                    !hasCurve(next) && { tailFit: { ...tailFit, attachAt: undefined } }),
                })
              }
            />
          )}
        </Labelled>
        {kind === 'given' && field('tail')}
        {isCurve && field('tailFit', 'years')}
        {(isCurve || tailFit?.attachAt !== undefined) && field('tailFit', 'attachAt')}
        {kind && field('tailFit', 'comment')}
      </div>
      {chart && <ChartView chart={reworded(chart, worded)} onPoint={(months) => toggle(ageIndexAt(losses, months))} />}
      {isCurve && (
        <div className="row wrap" role="group" aria-label="Points in the tail fit">
          <span className="help">In the fit (or click a point):</span>
          {factors.map((_, age) => (
            <Check key={age} label={stepName(losses, age)} checked={!left.includes(age)} onChange={() => toggle(age)} />
          ))}
        </div>
      )}
    </Block>
  );
}
