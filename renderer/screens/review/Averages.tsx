import { type ReactNode, useMemo, useState } from 'react';
import { range } from '#engine/foundation/numerics/arrays.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { boundsText, hasRule, ruleOf } from '#engine/subjects/reserving/averaging.ts';
import { estimateFactor, exclusionsByAge, isAveraged } from '#engine/subjects/reserving/factors.ts';
import { AVERAGES, type Averaging, type Development } from '#engine/subjects/reserving/schema.ts';
import { errorAt, useEditor } from '#renderer/panels/form/editor.ts';
import { Block } from '#renderer/parts/controls/Block.tsx';
import { TextEntry } from '#renderer/parts/controls/TextEntry.tsx';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import type { GridCell } from '#renderer/parts/grid/cells.ts';
import type { Change } from '#renderer/parts/grid/props.ts';
import { SIDE_WIDTH, stepColumns } from './HeatMap.tsx';
import { hasLimits, Limits, limitsOf } from './Limits.tsx';
import type { Selecting } from './selecting.ts';

const LETTER_WIDTH = 6;

type Selection = NonNullable<Development['select']>[number];

export function ruleName({ average = 'volume', lastN, dropHighLow, floorAtOne, ...bounds }: Averaging): string {
  const terms = [
    lastN && `last ${lastN}`,
    dropHighLow && 'no hi/lo',
    boundsText(bounds),
    floorAtOne && 'floor 1',
  ].filter(Boolean);
  return [terms.length ? AVERAGES[average].replace('-weighted', '') : AVERAGES[average], ...terms].join(', ');
}

export function Averages({
  losses,
  steps,
  development,
  path,
  change,
  prior,
  benchmark,
}: Selecting & { prior?: number[]; benchmark?: Row }): ReactNode {
  const editor = useEditor();
  const { select = [], exclude, lastN: generalN } = development;
  const [limits, setLimits] = useState(() => limitsOf([development, ...select].find(hasLimits) ?? {}));
  const [lastN, setLastN] = useState(generalN ?? select.find((own) => own.lastN)?.lastN ?? 5);
  const offered: Averaging[] = [
    { average: 'volume' },
    { average: 'simple' },
    { average: 'regression' },
    { average: 'geometric' },
    { average: 'volume', lastN },
    { average: 'simple', lastN },
    { average: 'volume', dropHighLow: true },
    { average: 'volume', lastN, dropHighLow: true },
    { average: 'simple', lastN, dropHighLow: true },
    ...(hasLimits(limits)
      ? [{ average: 'volume' } as const, { average: 'simple' } as const, development].map((rule) => ({
          ...rule,
          ...limits,
        }))
      : []),
  ];
  const rules = [
    ...new Map(
      [...offered, development, ...select.filter(hasRule)].map((rule) => [
        ruleName(rule),
        { ...ruleOf(rule), average: rule.average ?? 'volume' },
      ]),
    ).values(),
  ];
  const excluded = useMemo(() => exclusionsByAge(losses, { exclude }), [losses, exclude]);
  const selectionAt = (age: number): Selection | undefined => select.find((own) => own.age === age);
  const replace = (ages: number[], chosen: Selection[]): void =>
    change({ select: [...select.filter(({ age }) => !ages.includes(age)), ...chosen].sort((a, b) => a.age - b.age) });
  const names = [...rules.map(ruleName), ...(benchmark ? ['Benchmark'] : []), 'Selected', 'Prior review'];
  const selectedRow = names.indexOf('Selected');

  const cell = (row: number, age: number): GridCell => {
    const own = selectionAt(age);
    if (age >= steps.length || row > selectedRow)
      return {
        value: row === selectedRow + 1 ? prior?.[age] : undefined,
        format: 'factor',
        readOnly: true,
        tone: 'default',
      };
    if (row === selectedRow) {
      const isAttached = steps[age].source === 'attached';
      const error = own && errorAt(editor, [...path, 'select', select.indexOf(own)], true);
      return {
        value: isAttached ? steps[age].factor : (own?.factor ?? steps[age].factor),
        format: 'factor',
        error,
        hint: isAttached
          ? 'From the tail’s curve. A factor picked or typed here is a point of its fit.'
          : 'Type a factor, or press Delete to take it back.',
        tone: steps[age].source === 'estimated' ? 'strong' : 'strong linked',
      };
    }
    if (!rules[row]) {
      const tone = steps[age].source === 'benchmark' ? 'clickable picked' : 'clickable';
      return { value: benchmark?.[age], format: 'factor', readOnly: true, tone };
    }
    const inForce =
      isAveraged(steps[age]) && ruleName(own && hasRule(own) ? own : development) === ruleName(rules[row]);
    const { estimate, floor } = estimateFactor(losses, age, rules[row], excluded[age]);
    return {
      value: estimate === null ? null : Math.max(floor, estimate),
      format: 'factor',
      readOnly: true,
      tone: inForce ? 'clickable picked' : 'clickable',
    };
  };

  // As with an average, picking it for all ages leaves the typed factors.
  const pickBenchmark = (clicked: number): void => {
    const ages = range(steps.length).filter(
      (age) => benchmark?.[age] && (clicked < 0 ? selectionAt(age)?.factor === undefined : age === clicked),
    );
    replace(
      ages,
      ages.map((age) => ({ age, benchmark: true, comment: selectionAt(age)?.comment })),
    );
  };
  const pick = (row: number, age: number): void => {
    const rule = rules[row];
    if (names[row] === 'Benchmark') pickBenchmark(age);
    if (!rule) return;
    if (age < 0) change({ ...rule, select: select.filter(({ factor }) => factor !== undefined) });
    else
      replace(
        [age],
        ruleName(rule) === ruleName(development) && !development.pattern
          ? []
          : [{ age, ...rule, comment: selectionAt(age)?.comment }],
      );
  };
  const type = (changes: Change[]): void =>
    replace(
      changes.map(({ column }) => column),
      changes.flatMap(({ column: age, value }) =>
        value === undefined ? [] : [{ ...selectionAt(age), age, factor: value as number }],
      ),
    );

  return (
    <Block
      title="Averages and selection"
      tools={
        <label className="row">
          Last{' '}
          <TextEntry
            local
            className="figure short"
            aria-label="Number of latest ratios"
            value={String(lastN)}
            check={(text) => (/^[1-9]\d{0,2}$/.test(text) ? undefined : 'It must be a whole number from 1 to 999.')}
            onCommit={(text) => setLastN(Number(text))}
          />
        </label>
      }
    >
      <p className="help">
        Click an average to pick it for that age, or its name for all ages. Type over a selected factor.
      </p>
      <DataGrid
        label="Averages"
        rowCount={selectedRow + (prior ? 2 : 1)}
        side={{
          heading: 'Average',
          width: Math.max(SIDE_WIDTH, ...names.map((name) => LETTER_WIDTH * name.length)),
          text: (row) => names[row],
        }}
        columns={stepColumns({ losses, steps })}
        cell={cell}
        onActivate={pick}
        onEdit={type}
      />
      <Limits limits={limits} onChange={setLimits} />
    </Block>
  );
}
