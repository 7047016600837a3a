import { type ReactNode, useState } from 'react';
import type { Path } from '#engine/foundation/documents/input-error.ts';
import { listOf, samePath, startsWith, valueAt } from '#engine/foundation/documents/json.ts';
import {
  childrenOf,
  columnsOf,
  type Field,
  leavesOf,
  placeOf,
  startingValue,
} from '#engine/foundation/inputs/field.ts';
import { clamp, largest, range } from '#engine/foundation/numerics/arrays.ts';
import { type GridCell, shownText } from '#renderer/parts/grid/cells.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import type { Change, GridColumn } from '#renderer/parts/grid/props.ts';
import { rowsOf } from '#renderer/parts/grid/selection.ts';
import { errorAt, useEditor } from './editor.ts';
import type { Edit } from './edits.ts';
import { cellFor, unitOf, valueFor } from './field-cells.ts';
import { FieldBlock, type FieldProps, offersOf } from './FieldBlock.tsx';
import { LinkButton, LinkNote, type Offer } from './Links.tsx';
import { isOverridden } from './overrides.ts';

function offersIn(field: Field, value: unknown, path: Path): Offer[] {
  return childrenOf(field, value).flatMap(([key, child]) => [
    ...offersOf(child, [...path, key]),
    ...offersIn(child, valueAt(value, [key]), [...path, key]),
  ]);
}

/** A list of like things as a grid, with a column for every field that applies to some row. */
export function RowsGrid({ field, path }: FieldProps<'rows'>): ReactNode {
  const editor = useEditor();
  const [selected, setSelected] = useState<number[]>([]);
  const rows = listOf(valueAt(editor.view, path));
  const blank = startingValue(field.row);
  const leaves = columnsOf(field.row, rows);
  const applying = new Map<number, Map<string, Field>>();
  const fieldAt = (r: number, c: number): Field | undefined => {
    if (!applying.has(r))
      applying.set(r, new Map(leavesOf(field.row, rows[r] ?? blank).map((leaf) => [leaf.path.join(), leaf.field])));
    return applying.get(r)?.get(leaves[c]?.path.join());
  };
  const inside = editor.links.filter((linked) => startsWith(linked.path, path) && linked.path.length > path.length);

  const cell = (r: number, c: number): GridCell => {
    const own = fieldAt(r, c);
    if (!own) return { value: undefined, format: 'text', readOnly: true, tone: 'future' };
    const place = [...path, r, ...leaves[c].path];
    const shown = cellFor(editor, own, valueAt(editor.view, place) ?? undefined);
    if (r >= rows.length) return { ...shown, value: undefined };
    // A fault of a whole row or group is shown on its first cell.
    const isFirstOf = (group: Path): boolean =>
      leaves.findIndex((leaf) => startsWith([...path, r, ...leaf.path], group)) === c;
    const issue = editor.issues.find(
      ({ path: at }) => at.length > path.length && (startsWith(at, place) || (startsWith(place, at) && isFirstOf(at))),
    );
    const linked = inside.find(
      ({ path: at, link }) => startsWith(place, at) && !isOverridden(link, place.slice(at.length)),
    );
    return {
      ...shown,
      error: issue && `${own.title}: ${issue.message}`,
      hint: linked ? `From ${linked.label}` : own.help,
      tone: linked ? 'linked' : shown.tone,
    };
  };

  const onEdit = (changes: Change[]): void => {
    const reach = largest(changes.filter(({ value }) => value !== undefined).map(({ row }) => row));
    const added = range(Math.max(0, reach + 1 - rows.length)).map((k): Edit => [[...path, rows.length + k], blank]);
    const edits = changes
      .filter(({ row }) => row < rows.length + added.length)
      .map(({ row, column, value }): Edit => [
        [...path, row, ...leaves[column].path],
        valueFor(leaves[column].field, value),
      ]);
    editor.edit(...added, ...edits);
  };

  const columns = leaves.map(({ field: own, path: key }, c): GridColumn => {
    const isText = cellFor(editor, own, undefined).format === 'text';
    const longest = largest([
      largest(own.title.split(' ').map(({ length }) => length)),
      own.title.length / 1.7,
      ...rows.slice(0, 30).map((_, r) => shownText(cell(r, c)).length),
    ]);
    const unit =
      own.unit === 'amount' && valueAt(editor.view, ['currency'])
        ? ` (${unitOf(editor, own).replaceAll(' ', '\u00a0')})`
        : '';
    return {
      heading: own.title + unit,
      help: own.help,
      isText,
      pinned: c === 0 && (samePath(key, ['name']) || samePath(key, ['segment'])),
      width: Math.round(clamp(20 + 7 * longest, isText ? 96 : unit ? 84 : 56, 240)),
    };
  });
  const chosen = selected.filter((r) => r < rows.length);
  const entry = field.entry?.toLowerCase() ?? 'row';
  // The blank row takes a link as it takes typing: by becoming a row.
  const active = selected.filter((r) => r <= rows.length);
  const target = active[0] ?? 0;
  const offers = offersIn(field.row, rows[target] ?? blank, [...path, target]);
  const tools = (
    <>
      <button
        className="quiet"
        aria-label={`Add ${entry} to ${field.title}`}
        onClick={() => editor.edit([[...path, rows.length], blank])}
      >
        Add {entry}
      </button>
      {rows.length > 0 && (
        <button className="quiet" disabled={chosen.length === 0} onClick={() => editor.removeRows(path, chosen)}>
          Remove selected
        </button>
      )}
      {rows.length > 0 && offers.length > 0 && (
        <LinkButton
          offers={offers}
          label="From a run…"
          name={field.title}
          disabled={active.length > 1 || (active.length === 0 && rows.length > 1)}
        />
      )}
    </>
  );
  const misplaced = editor.issues.find(
    ({ path: at }) =>
      at.length > path.length + 1 &&
      startsWith(at, path) &&
      !leaves.some(
        (leaf) => startsWith(at.slice(path.length + 1), leaf.path) || startsWith(leaf.path, at.slice(path.length + 1)),
      ),
  );
  return (
    <FieldBlock field={field} path={path} tools={tools}>
      {rows.length > 0 && (
        <DataGrid
          label={field.title}
          rowCount={rows.length + 1}
          columns={columns}
          cell={cell}
          onEdit={onEdit}
          onSelect={(selection) => setSelected(rowsOf(selection))}
        />
      )}
      {misplaced && <p className="fault">{errorAt(editor, misplaced.path)}</p>}
      {inside.map((linked) => (
        <LinkNote
          key={linked.path.join()}
          linked={linked}
          prefix={`${placeOf(field, rows, linked.path.slice(path.length))} from`}
        />
      ))}
    </FieldBlock>
  );
}
