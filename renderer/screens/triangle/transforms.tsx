import { type ReactNode, useState } from 'react';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { type Grain, GRAIN_LABELS } from '#engine/foundation/notation/calendar.ts';
import {
  appendDiagonal,
  type Combination,
  combine,
  cutAt,
  nextDiagonal,
  regroup,
} from '#engine/foundation/triangle/operations.ts';
import type { Row } from '#engine/foundation/triangle/origin.ts';
import { type Triangle, triangleSchema } from '#engine/foundation/triangle/schema.ts';
import { ageMonths, shapeOf } from '#engine/foundation/triangle/shape.ts';
import { useTriangleOptions } from '#renderer/panels/triangle/options.ts';
import { Check, InputField, SelectField } from '#renderer/parts/controls/controls.tsx';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { matches } from '#renderer/parts/controls/search.ts';
import type { Entry } from '#renderer/parts/grid/cells.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import type { Change } from '#renderer/parts/grid/props.ts';
import { useUnfinished } from '#renderer/parts/typing/unfinished.ts';
import { call } from '#renderer/state/api.ts';
import { type Item, useWorkspace } from '#renderer/state/workspace.ts';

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
  derive(): Triangle | Promise<Triangle>;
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

const OPERATIONS: Record<Combination, string> = {
  sum: 'Plus: a sum of segments',
  difference: 'Less: case reserves from incurred',
  ratio: 'Divided by: paid to incurred, or average cost',
};

function Combine({ triangle, ...rest }: TransformProps): ReactNode {
  const [[how, setHow], [search, setSearch], [chosen, setChosen]] = [
    useState<Combination>('sum'),
    useState(''),
    useState<string[]>([]),
  ];
  const all = useTriangleOptions();
  const found = Object.keys(all).filter((id) => Number(id) !== rest.item.item && matches(search, all[id]));
  const derive = async (): Promise<Triangle> => {
    if (chosen.length === 0) throw new Error('Choose at least one other triangle.');
    const others: Triangle[] = [];
    for (const id of chosen) others.push(parse(triangleSchema, (await call('items.get', { item: Number(id) })).value));
    return combine(how, [triangle, ...others]);
  };
  return (
    <Derive
      {...rest}
      title="Combine"
      suffix={`${how} with ${chosen.length === 1 ? all[chosen[0]] : `${chosen.length} others`}`}
      derive={derive}
    >
      <SelectField
        label={rest.item.name}
        help="Cell by cell on cumulative amounts; several others are added first."
        value={how}
        options={OPERATIONS}
        onChoose={(next) => setHow(next ?? how)}
      />
      <InputField label="Search" type="search" value={search} onChange={setSearch} />
      <div className="choices">
        <Check
          label={`All ${found.length} found`}
          checked={found.length > 0 && found.length === chosen.length}
          onChange={(on) => setChosen(on ? found : [])}
        />
        {found.slice(0, 100).map((id) => (
          <Check
            key={id}
            label={all[id]}
            checked={chosen.includes(id)}
            onChange={(on) => setChosen(on ? [...chosen, id] : chosen.filter((other) => other !== id))}
          />
        ))}
      </div>
    </Derive>
  );
}

function DiagonalGrid({
  names,
  cells,
  onChange,
}: {
  names: string[];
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
      side={{ heading: 'Origin and age', width: 160, text: (i) => names[i] }}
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
  const { moved, ages } = nextDiagonal(triangle);
  const shape = shapeOf(moved);
  const [cells, setCells] = useState<Entry[][]>(() => ages.map((_, i) => [undefined, moved.premium?.[i]]));
  const append = (): void => {
    const bad = cells.findIndex((row) => row.some((value) => typeof value === 'string'));
    if (bad >= 0 || cells.every(([amount]) => typeof amount !== 'number'))
      throw new Error(
        bad < 0 ? 'Enter or paste the new amounts.' : `The entry for origin ${shape.labels[bad]} is not a number.`,
      );
    const column = (c: number): Row => cells.map((row) => (row[c] ?? null) as number | null);
    onChange({
      ...appendDiagonal(triangle, column(0)),
      premium: column(1).some((value) => value !== null) ? column(1) : undefined,
    });
  };
  return (
    <Dialog
      title={`New diagonal${moved.valuationDate ? ` at ${moved.valuationDate}` : ''}`}
      onClose={onClose}
      action={{ label: 'Append', work: append }}
    >
      <p className="help">
        Enter or paste each origin’s {triangle.incremental ? 'movement in the period' : 'cumulative amount'}. It becomes
        a new version of this triangle.
      </p>
      <DiagonalGrid
        names={ages.map((age, i) => `${shape.labels[i]} at ${ageMonths(shape, age)} months`)}
        cells={cells}
        onChange={setCells}
      />
    </Dialog>
  );
}

export const TRANSFORMS: Record<string, (props: TransformProps) => ReactNode> = {
  'New diagonal…': Diagonal,
  'Regroup…': Regroup,
  'Earlier valuation…': Cut,
  'Combine with others…': Combine,
};
