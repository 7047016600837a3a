import type { ReactNode } from 'react';
import type { Path } from '#engine/foundation/documents/input-error.ts';
import { listOf, valueAt } from '#engine/foundation/documents/json.ts';
import { byDrawer, isSet } from '#engine/foundation/inputs/drawers.ts';
import { childrenOf, type Field, startingValue } from '#engine/foundation/inputs/field.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import { Drawer } from '#renderer/parts/controls/Drawer.tsx';
import { Tabs } from '#renderer/parts/controls/Tabs.tsx';
import { Select } from '#renderer/parts/controls/controls.tsx';
import { useWorkspace } from '#renderer/state/workspace.ts';
import { FieldBlock, type FieldProps } from './FieldBlock.tsx';
import { useLinkAt } from './Links.tsx';
import { ListGrid } from './ListGrid.tsx';
import { MatrixGrid } from './MatrixGrid.tsx';
import { RowsGrid } from './RowsGrid.tsx';
import { Scalar } from './Scalar.tsx';
import { Slips } from './Slips.tsx';
import { errorAt, useEditor } from './editor.ts';

/** The fields of a group, or those of them named in `only`. */
export function Fields({ field, path, only }: { field: Field; path: Path; only?: string[] }): ReactNode {
  const editor = useEditor();
  const value = valueAt(editor.view, path);
  const children = childrenOf(field, value).filter(
    ([key, child]) => child.widget !== 'hidden' && (!only || only.includes(key)),
  );
  if (only && field.type === 'group') children.sort(([a], [b]) => only.indexOf(a) - only.indexOf(b));
  const [common, drawers] = byDrawer(children, ([, child]) => child.drawer);
  // A group that is left out is run with its default, which its fields must then show.
  const withFallback = (key: string, child: Field): Field => {
    const fallback = value === undefined ? valueAt(field.fallback, [key]) : undefined;
    return fallback === undefined ? child : { ...child, fallback };
  };
  const draw = (own: [string, Field][]): ReactNode => (
    <div className="fields">
      {own.map(([key, child]) => (
        <FieldView key={key} field={withFallback(key, child)} path={[...path, key]} />
      ))}
    </div>
  );
  return (
    <>
      {draw(common)}
      {drawers.map(([label, own]) => (
        <Drawer
          key={label}
          label={label}
          holding={own.filter(([key, child]) => isSet(child, valueAt(value, [key]))).map(([, { title }]) => title)}
          faulty={own.some(([key]) => errorAt(editor, [...path, key], true))}
        >
          {draw(own)}
        </Drawer>
      ))}
    </>
  );
}

function GroupView({ field, path }: FieldProps): ReactNode {
  const { view, edit } = useEditor();
  const [value, linked] = [valueAt(view, path), useLinkAt(path)];
  const removable = field.optional && field.fallback === undefined;
  const absent = removable && value === undefined && !linked;
  const isOpaque = field.widget === 'triangle' || field.widget === 'portfolio';
  const toggle = removable && !(absent && isOpaque) && (
    <button
      className="quiet"
      aria-label={`${absent ? 'Add' : 'Remove'} ${field.title}`}
      onClick={() => edit([path, absent ? startingValue(field) : undefined])}
    >
      {absent ? 'Add' : 'Remove'}
    </button>
  );
  return (
    <FieldBlock field={field} path={path} tools={toggle}>
      {isOpaque && value !== undefined && !linked && <p className="link-note">A copy is held in this analysis.</p>}
      {!absent && !isOpaque && !linked && <Fields field={field} path={path} />}
    </FieldBlock>
  );
}

function FolderPicker({ field, path }: FieldProps): ReactNode {
  const [{ items }, { edit, view }, linked] = [useWorkspace(), useEditor(), useLinkAt(path)];
  // A select cannot hold an empty value, so each folder's name is marked.
  const folders = Object.fromEntries(
    items
      .filter(({ kind, archived }) => kind === 'triangle' && !archived)
      .map(({ folder }) => [`/${folder}`, folder || 'Triangles in no folder']),
  );
  const current = linked && 'fromFolder' in linked.link ? `/${linked.link.fromFolder}` : undefined;
  const held = linked ? 0 : listOf(valueAt(view, path)).length;
  return (
    <FieldBlock field={field} path={path}>
      <Select
        aria-label="Folder"
        value={current}
        options={folders}
        blank={held ? `${held} triangles held in this analysis` : undefined}
        onChoose={(key) => key && edit([path, { fromFolder: key.slice(1) }])}
      />
    </FieldBlock>
  );
}

/** Things too rich for a row each, one tab apiece. */
function Cards({ field, path }: FieldProps<'rows'>): ReactNode {
  const { document, view, edit, removeRows, issues } = useEditor();
  const rows = listOf(valueAt(view, path));
  const entry = field.entry ?? 'Entry';
  const name = range(rows.length + 1)
    .map((k) => `${entry} ${rows.length + 1 + k}`)
    .find((own) => rows.every((row) => valueAt(row, ['name']) !== own));
  const add = (from: unknown): void => edit([[...path, rows.length], { ...(from as object), name }]);
  const title = (row: unknown, k: number): string => `${k + 1}. ${String(valueAt(row, ['name']) ?? entry)}`;
  const tabs = rows.map((row, k): [string, () => ReactNode] => {
    const faulty = issues.some((issue) => issue.path[path.length] === k && issue.path[path.length - 1] === path.at(-1));
    return [
      title(row, k) + (faulty ? ' ⚠' : ''),
      () => (
        <div className="card">
          <div className="row end">
            <button className="quiet" onClick={() => add(valueAt(document, [...path, k]) ?? row)}>
              Duplicate {entry.toLowerCase()}
            </button>
            <button className="quiet" onClick={() => removeRows(path, [k])}>
              Remove {entry.toLowerCase()}
            </button>
          </div>
          <Fields field={field.row} path={[...path, k]} />
        </div>
      ),
    ];
  });
  return (
    <FieldBlock
      field={field}
      path={path}
      tools={
        <button className="quiet" onClick={() => add(startingValue(field.row))}>
          Add {entry.toLowerCase()}
        </button>
      }
    >
      <Tabs label={field.title} tabs={tabs} byPosition />
    </FieldBlock>
  );
}

export function FieldView({ field, path }: FieldProps): ReactNode {
  if (field.widget === 'segments') return <FolderPicker field={field} path={path} />;
  if (field.type === 'group' || field.type === 'variants') return <GroupView field={field} path={path} />;
  if (field.type === 'rows' && field.widget === 'slips')
    return <Slips field={field} path={path} terms={(at, only) => <Fields field={field.row} path={at} only={only} />} />;
  if (field.type === 'rows')
    return field.widget === 'cards' ? <Cards field={field} path={path} /> : <RowsGrid field={field} path={path} />;
  if (field.type === 'matrix') return <MatrixGrid field={field} path={path} />;
  return field.type === 'numbers' && field.widget !== 'inline' ? (
    <ListGrid field={field} path={path} />
  ) : (
    <Scalar field={field} path={path} />
  );
}
