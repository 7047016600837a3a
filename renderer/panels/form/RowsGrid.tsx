import { type ReactNode, useMemo, useState } from 'react';
import { placeOf } from '#engine/foundation/analysis/places.ts';
import type { Path } from '#engine/foundation/documents/input-error.ts';
import { listOf, startsWith, valueAt } from '#engine/foundation/documents/json.ts';
import { byDrawer, isSet } from '#engine/foundation/inputs/drawers.ts';
import {
  childrenOf,
  columnsOf,
  type Field,
  fieldsAlong,
  type Leaf,
  startingValue,
} from '#engine/foundation/inputs/field.ts';
import { Drawer } from '#renderer/parts/controls/Drawer.tsx';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import type { Position } from '#renderer/parts/grid/selection.ts';
import type { Edit } from './edits.ts';
import { FieldBlock, type FieldProps, offersOf } from './FieldBlock.tsx';
import { LeafGrid } from './LeafGrid.tsx';
import { LinkNote } from './LinkNote.tsx';
import { LinkButton, type Offer } from './Links.tsx';
import { errorAt, type Linked, useEditor } from './editor.ts';

/** More rows than this do not fit in a grid's height, so they are counted. */
const IN_VIEW = 15;

function offersIn(field: Field, value: unknown, path: Path): Offer[] {
  return childrenOf(field, value).flatMap(([key, child]) => [
    ...offersOf(child, [...path, key]),
    ...offersIn(child, valueAt(value, [key]), [...path, key]),
  ]);
}

const touches = (at: Path, { path }: Leaf): boolean => startsWith(at, path) || startsWith(path, at);

/** A list of like things as a grid, with a column for every field that applies to some row. Each drawer is another grid. */
export function RowsGrid({ field, path }: FieldProps<'rows'>): ReactNode {
  const editor = useEditor();
  const [selected, setSelected] = useState<number[]>([]);
  const [added, setAdded] = useState<Position>();
  const given = valueAt(editor.view, path);
  const rows = listOf(given);
  const blank = startingValue(field.row);
  const leaves = useMemo(() => columnsOf(field.row, listOf(given)), [field, given]);
  const [common, drawers] = byDrawer(leaves, ({ drawer }) => drawer);
  const inside = editor.links.filter((linked) => startsWith(linked.path, path) && linked.path.length > path.length);
  const inRow = (at: Path): Path => at.slice(path.length + 1);
  const issues = editor.issues.filter(({ path: at }) => at.length > path.length + 1 && startsWith(at, path));

  // The parts of a group that come from one source share a note.
  const noteKey = ({ path: at, label, error, newer }: Linked): string =>
    JSON.stringify([inRow(at).length > 1 ? at.slice(0, -1) : at, label, error, Boolean(newer)]);

  const chosen = selected.filter((r) => r < rows.length);
  const entry = field.entry?.toLowerCase() ?? 'row';
  // The blank row takes a link as it takes typing: by becoming a row.
  const active = selected.filter((r) => r <= rows.length);
  const target = active[0] ?? 0;
  const offers = offersIn(field.row, rows[target] ?? blank, [...path, target]);
  const linkButton = (columns: Leaf[], name: string): ReactNode => {
    const own = offers.filter(({ at }) => columns.some((leaf) => touches(inRow(at), leaf)));
    const disabled = active.length > 1 || (active.length === 0 && rows.length > 1);
    return (
      rows.length > 0 &&
      own.length > 0 && <LinkButton offers={own} label="From a run…" name={name} disabled={disabled} />
    );
  };
  // For a drawer that holds one optional group.
  const removeButton = (columns: Leaf[]): ReactNode => {
    const [key] = columns[0].path;
    const [group] = fieldsAlong(field.row, blank, [key]);
    if (group?.type !== 'group' || !columns.every((leaf) => leaf.path[0] === key)) return undefined;
    const places = chosen.filter((r) => valueAt(rows[r], [key])).map((r): Edit => [[...path, r, key], undefined]);
    return (
      <button
        className="quiet"
        aria-label={`Clear selected ${group.title}`}
        disabled={places.length === 0}
        onClick={() => editor.edit(...places)}
      >
        Clear selected
      </button>
    );
  };
  const select = (own: number[]): void => {
    setSelected(own);
    setAdded(undefined);
  };
  const add = (): void => {
    editor.edit([[...path, rows.length], blank]);
    setAdded({ row: rows.length, column: 0 });
  };
  const tools = (
    <>
      {rows.length > 0 && (
        <button className="quiet" disabled={chosen.length === 0} onClick={() => editor.removeRows(path, chosen)}>
          Remove selected
        </button>
      )}
      {rows.length > IN_VIEW && field.optional && (
        <button
          className="quiet"
          aria-label={`Remove all ${field.title}`}
          onClick={() => editor.edit([path, undefined])}
        >
          Remove all
        </button>
      )}
      {linkButton(common, field.title)}
      {/* Last, so that it stays under the pointer when the others appear. */}
      <button className="quiet" aria-label={`Add ${entry} to ${field.title}`} onClick={add}>
        Add {entry}
      </button>
    </>
  );
  const misplaced = issues.find(({ path: at }) => !leaves.some((leaf) => touches(inRow(at), leaf)));
  return (
    <FieldBlock field={field} path={path} tools={tools}>
      {rows.length > 0 && <LeafGrid field={field} path={path} leaves={common} goTo={added} onSelect={select} />}
      {rows.length > IN_VIEW && <p className="help">{rows.length.toLocaleString(LOCALE)} rows</p>}
      {rows.length > 0 &&
        drawers.map(([label, own]) => (
          <Drawer
            key={label}
            label={label}
            holding={own
              .filter((leaf) => rows.some((row) => isSet(leaf.field, valueAt(row, leaf.path))))
              .map((leaf) => leaf.field.title)}
            faulty={issues.some(({ path: at }) => own.some((leaf) => touches(inRow(at), leaf)))}
            tools={
              <>
                {linkButton(own, `${field.title}: ${label}`)}
                {removeButton(own)}
              </>
            }
          >
            <LeafGrid field={field} path={path} leaves={own} drawer={label} onSelect={select} />
          </Drawer>
        ))}
      {misplaced && <p className="fault">{errorAt(editor, misplaced.path)}</p>}
      {[...Map.groupBy(inside, noteKey)].map(([key, [linked, ...others]]) => (
        <LinkNote
          key={key}
          linked={linked}
          others={others}
          prefix={`${placeOf(field, rows, linked.path.slice(path.length, others.length ? -1 : undefined))} from`}
        />
      ))}
    </FieldBlock>
  );
}
