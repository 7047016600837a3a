import { type ReactNode, useMemo, useState } from 'react';
import { ABSENT, formatValue } from '#engine/foundation/exhibits/format.ts';
import { largest, ratio, smallest } from '#engine/foundation/numerics/arrays.ts';
import { stepName } from '#engine/foundation/triangle/shape.ts';
import { isOutOfBounds } from '#engine/subjects/reserving/factors.ts';
import { RATIO_STATES } from '#engine/subjects/reserving/review/pattern-exhibits.ts';
import { Block } from '#renderer/parts/controls/Block.tsx';
import { Select } from '#renderer/parts/controls/controls.tsx';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import type { GridCell } from '#renderer/parts/grid/cells.ts';
import type { GridColumn } from '#renderer/parts/grid/props.ts';
import type { Selecting } from './selecting.ts';

const SCOPES = {
  ratio: 'A click excludes a ratio',
  diagonal: 'A click excludes a diagonal',
  origin: 'A click excludes an origin',
};

export const SIDE_WIDTH = 144;

/** Narrow enough for ten years on a laptop, and as wide as each age's largest ratio. */
export function stepColumns({ losses, steps }: Pick<Selecting, 'losses' | 'steps'>): GridColumn[] {
  return steps.map(({ pairs, factor }, age) => {
    const heading = stepName(losses, age);
    // A typed factor may be text.
    const figures = [Number(factor) || 0, ...pairs.map(({ base, next }) => ratio(next, base) ?? 0)];
    const longest = largest([smallest(figures), largest(figures)].map((own) => own.toFixed(4).length));
    return { heading, width: 6 + 8 * Math.max(heading.length, longest) };
  });
}

export function HeatMap({ losses, steps, development: { exclude = [] }, change }: Selecting): ReactNode {
  const [scope, setScope] = useState<keyof typeof SCOPES>('ratio');
  const columns = useMemo(
    () =>
      steps.map(({ pairs, estimate, factor }) => {
        const centre = estimate ?? factor;
        const spread = largest(pairs.map(({ base, next }) => (base ? Math.abs(next / base - centre) : 0)));
        return { centre, spread, pairs: new Map(pairs.map((pair) => [pair.origin, pair])) };
      }),
    [steps],
  );

  const cell = (origin: number, age: number): GridCell => {
    const { centre, spread, pairs } = columns[age];
    const pair = pairs.get(origin);
    if (!pair) return { value: undefined, format: 'factor' };
    const value = ratio(pair.next, pair.base);
    const heat = value === null || spread < 1e-9 || pair.state !== 'used' ? 0 : (value - centre) / spread;
    return {
      value,
      format: 'factor',
      text: value === null ? ABSENT : undefined,
      hint: `${formatValue(pair.base, 'amount', LOCALE)} to ${formatValue(pair.next, 'amount', LOCALE)}. ${RATIO_STATES[pair.state]}.`,
      tone:
        pair.state === 'used'
          ? 'clickable'
          : pair.state === 'excluded'
            ? 'clickable struck'
            : isOutOfBounds(pair)
              ? 'clickable struck default'
              : 'clickable default',
      colour: heat
        ? `color-mix(in srgb, var(${heat > 0 ? '--hot' : '--cold'}) ${Math.round(100 * Math.abs(heat))}%, transparent)`
        : undefined,
    };
  };

  const toggle = (origin: number, age: number): void => {
    if (age >= 0 && !columns[age].pairs.has(origin)) return;
    const diagonal = (i: number, k: number): number => losses.origins[i].due - k;
    const inScope = (i: number, k: number): boolean =>
      age < 0 || scope === 'origin'
        ? i === origin
        : scope === 'diagonal'
          ? diagonal(i, k) === diagonal(origin, age)
          : i === origin && k === age;
    const included = steps.flatMap(({ pairs }, k) =>
      pairs
        .filter((pair) => inScope(pair.origin, k) && pair.state !== 'excluded')
        .map((pair) => ({ origin: pair.origin, age: k })),
    );
    change({
      exclude: included.length ? [...exclude, ...included] : exclude.filter((own) => !inScope(own.origin, own.age)),
    });
  };

  return (
    <Block
      title="Link ratios"
      tools={
        <Select
          aria-label="What a click excludes"
          value={scope}
          options={SCOPES}
          onChoose={(chosen) => setScope(chosen ?? 'ratio')}
        />
      }
    >
      <p className="help">
        Orange is above the average, blue below. Click, or press Space, to exclude; again to bring back.
      </p>
      <DataGrid
        label="Link ratios"
        rowCount={largest([0, ...steps.map(({ pairs }) => pairs.at(-1)?.origin ?? 0)]) + 1}
        maxHeight={310}
        side={{ heading: 'Origin', width: SIDE_WIDTH, text: (origin) => losses.labels[origin] }}
        columns={stepColumns({ losses, steps })}
        cell={cell}
        onActivate={toggle}
      />
    </Block>
  );
}
