import { type ReactNode, useState } from 'react';
import { type Grain, GRAIN_LABELS } from '#engine/foundation/notation/calendar.ts';
import { computedTriangle, type Formula } from '#engine/foundation/triangle/formula.ts';
import { appendDiagonal, cutAt, diagonalAt, nextDiagonal, regroup } from '#engine/foundation/triangle/operations.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { ageMonths, shapeOf } from '#engine/foundation/triangle/shape.ts';
import { useTriangleOptions } from '#renderer/panels/triangle/options.ts';
import { InputField, SelectField } from '#renderer/parts/controls/controls.tsx';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import type { Entry } from '#renderer/parts/grid/cells.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import type { Change } from '#renderer/parts/grid/props.ts';
import { useUnfinished } from '#renderer/parts/typing/unfinished.ts';
import { call } from '#renderer/state/api.ts';
import { type Item, useWorkspace } from '#renderer/state/workspace.ts';
import { FormulaFields, idOf } from './FormulaFields.tsx';

export interface TransformProps {
  item: Item;
  triangle: Triangle;
  onChange(triangle: Triangle): void;
  onClose(): void;
}

/** A dialog whose result is a new triangle beside the original. */
function Derive({
  title,
  item,
  suffix,
  derive,
  onClose,
  children,
}: Pick<TransformProps, 'item' | 'onClose'> & {
  title: string;
  suffix: string;
  derive(): Triangle | Promise<Formula>;
  children: ReactNode;
}): ReactNode {
  const { create } = useWorkspace();
  const [name, setName] = useState<string>();
  const shown = name ?? `${item.name}, ${suffix}`;
  const work = async (): Promise<void> =>
    create({
      kind: 'triangle',
      name: shown,
      folder: item.folder,
      content: await derive(),
      note: `From ${item.name}, version ${item.version}: ${suffix}`,
    });
  return (
    <Dialog title={title} onClose={onClose} action={{ label: 'Create', work, disabled: !shown.trim() }}>
      {children}
      <InputField label="Name of the new triangle" value={shown} onChange={setName} />
    </Dialog>
  );
}

function Regroup({ triangle, ...rest }: TransformProps): ReactNode {
  const [[origin, setOrigin], [development, setDevelopment]] = [useState<Grain>('year'), useState<Grain>('year')];
  return (
    <Derive
      {...rest}
      title="Regroup"
      suffix={`${origin} by ${development}`}
      derive={() => regroup(triangle, origin, development)}
    >
      <SelectField
        label="Origin grain"
        value={origin}
        options={GRAIN_LABELS}
        onChoose={(grain) => setOrigin(grain ?? origin)}
      />
      <SelectField
        label="Development grain"
        help="Ages are counted back from the valuation date."
        value={development}
        options={GRAIN_LABELS}
        onChoose={(grain) => setDevelopment(grain ?? development)}
      />
    </Derive>
  );
}

function Cut({ triangle, ...rest }: TransformProps): ReactNode {
  const [date, setDate] = useState(triangle.valuationDate?.replace(/^\d{4}/, (year) => String(Number(year) - 1)) ?? '');
  return (
    <Derive {...rest} title="Earlier valuation" suffix={`at ${date}`} derive={() => cutAt(triangle, date)}>
      <InputField
        label="Valuation date"
        help="The date of an earlier diagonal."
        type="date"
        value={date}
        onChange={setDate}
      />
    </Derive>
  );
}

function Combine({ item, onClose }: TransformProps): ReactNode {
  const [formula, setFormula] = useState<Formula>({ formula: 'sum', of: [{ fromItem: item.item }] });
  const [all, { storeAll }] = [useTriangleOptions(), useWorkspace()];
  const others = formula.of.slice(1).map(idOf);
  // Worked out once first, so that triangles that do not fit are refused here.
  const derive = async (): Promise<Formula> => {
    await storeAll();
    const followed = await Promise.all(formula.of.map((link) => call('links.follow', { link })));
    computedTriangle({ ...formula, of: followed.map(({ value }) => value) });
    return formula;
  };
  const suffix =
    formula.formula === 'cap'
      ? 'capped'
      : `${formula.formula} with ${others.length === 1 ? all[others[0]] : `${others.length} others`}`;
  return (
    <Derive item={item} onClose={onClose} title="Combine" suffix={suffix} derive={derive}>
      <p className="help">The new triangle is a formula: it follows these as they change.</p>
      <FormulaFields formula={formula} onChange={setFormula} />
    </Derive>
  );
}

function DiagonalGrid({
  names,
  shown,
  cells,
  onChange,
}: {
  names: string[];
  /** The rows' names at the date that has been given. */
  shown: string[];
  cells: Entry[][];
  onChange(cells: Entry[][]): void;
}): ReactNode {
  // Kept under the rows' names, so that it never comes back to a triangle that has moved on.
  const keep = useUnfinished(names.join(), (text) => onChange(JSON.parse(text) as Entry[][]));
  const onEdit = (changes: Change[]): void => {
    const next = cells.map((row) => [...row]);
    for (const { row, column, value } of changes) next[row][column] = value;
    keep(JSON.stringify(next));
    onChange(next);
  };
  return (
    <DataGrid
      label="New diagonal"
      rowCount={names.length}
      side={{ heading: 'Origin and age', width: 160, text: (i) => shown[i] }}
      columns={[
        { heading: 'Amount', width: 130 },
        { heading: 'Premium', width: 130 },
      ]}
      cell={(i, c) => ({
        value: cells[i]?.[c],
        format: 'amount',
        readOnly: i >= names.length || c > 1,
        error: typeof cells[i]?.[c] === 'string' ? 'This is not a number.' : undefined,
      })}
      onEdit={onEdit}
    />
  );
}

function Diagonal({ triangle, onChange, onClose }: TransformProps): ReactNode {
  const next = nextDiagonal(triangle);
  const [date, setDate] = useState('');
  const [last, end] = [triangle.valuationDate ?? '', next.moved.valuationDate];
  const { moved, ages } = end && date > last && date <= end ? diagonalAt(triangle, date) : next;
  const shape = shapeOf(next.moved);
  const { valuationAges } = shapeOf(moved);
  const names = next.ages.map((age, i) => `${shape.labels[i]} at ${ageMonths(shape, age)} months`);
  const nameAtDate = (label: string, i: number): string =>
    i < ages.length
      ? `${label} at ${Math.round(valuationAges?.[i] ?? ageMonths(shape, ages[i]))} months`
      : `${label}, not begun`;
  const [cells, setCells] = useState<Entry[][]>(() => next.ages.map((_, i) => [undefined, next.moved.premium?.[i]]));
  const append = (): void => {
    if (end && !date) throw new Error('Give the date at which these amounts were valued.');
    const bad = cells.findIndex((row) => row.some((value) => typeof value === 'string'));
    if (bad >= 0 || cells.every(([amount]) => typeof amount !== 'number'))
      throw new Error(
        bad < 0 ? 'Enter or paste the new amounts.' : `The entry for origin ${shape.labels[bad]} is not a number.`,
      );
    const column = (c: number): Row => ages.map((_, i) => (cells[i][c] ?? null) as number | null);
    if (cells.slice(ages.length).some(([amount]) => amount))
      throw new Error(`Origin ${shape.labels.at(-1)} has an amount, but has not begun by ${date}.`);
    onChange({
      ...appendDiagonal(triangle, column(0), date),
      premium: column(1).some((value) => value !== null) ? column(1) : undefined,
    });
  };
  return (
    <Dialog title="New diagonal" onClose={onClose} action={{ label: 'Append', work: append }}>
      {end && (
        <InputField
          label="Valued at"
          help={`After ${last}. A full period ends at ${end}; an earlier date makes a short diagonal.`}
          type="date"
          value={date}
          onChange={setDate}
        />
      )}
      <p className="help">
        Enter or paste each origin’s {triangle.incremental ? 'movement in the period' : 'cumulative amount'}. It becomes
        a new version of this triangle.
      </p>
      <DiagonalGrid names={names} shown={shape.labels.map(nameAtDate)} cells={cells} onChange={setCells} />
    </Dialog>
  );
}

/** Those that leave the triangle as it is, and make another. */
export const DERIVATIONS: Record<string, (props: TransformProps) => ReactNode> = {
  'Regroup…': Regroup,
  'Earlier valuation…': Cut,
  'Combine with others…': Combine,
};

export const TRANSFORMS: typeof DERIVATIONS = { 'New diagonal…': Diagonal, ...DERIVATIONS };
