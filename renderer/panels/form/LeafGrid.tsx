import type { ReactNode } from 'react';
import type { Path } from '#engine/foundation/documents/input-error.ts';
import { listOf, samePath, startsWith, valueAt } from '#engine/foundation/documents/json.ts';
import {
  type Field,
  fieldsAlong,
  type Leaf,
  leavesOf,
  rowName,
  startingValue,
} from '#engine/foundation/inputs/field.ts';
import { clamp, largest, range } from '#engine/foundation/numerics/arrays.ts';
import { worded } from '#renderer/parts/controls/locale.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import { type GridCell, shownText } from '#renderer/parts/grid/cells.ts';
import type { Change, GridColumn } from '#renderer/parts/grid/props.ts';
import { type Position, rowsOf } from '#renderer/parts/grid/selection.ts';
import type { FieldProps } from './FieldBlock.tsx';
import { about, exampleTone, useEditor } from './editor.ts';
import type { Edit } from './edits.ts';
import { cellFor, unitOf, valueFor } from './field-cells.ts';
import { isOverridden } from './overrides.ts';

interface Props extends FieldProps<'rows'> {
  leaves: Leaf[];
  /** The drawer that the columns are in. Its grid names the rows at the side, and adds none. */
  drawer?: string;
  goTo?: Position;
  onSelect(rows: number[]): void;
}

/** The optional groups of a row in which the edits leave no figure. They go, since a grid has no other way to remove one. */
function emptiedGroups(row: Field, value: unknown, edits: Edit[]): Path[] {
  const cleared = edits.filter(([, own]) => own === undefined).map(([at]) => at);
  const isLeft = ({ path, field }: Leaf): boolean =>
    field.type !== 'choice' &&
    (edits.find(([at]) => samePath(at, path)) ?? [path, valueAt(value, path)])[1] !== undefined;
  return cleared.flatMap((at) => {
    const depth = fieldsAlong(row, value, at.slice(0, -1)).findIndex(
      (own) => own.optional && own.fallback === undefined,
    );
    const group = at.slice(0, depth + 1);
    return depth < 0 || leavesOf(row, value).some((leaf) => startsWith(leaf.path, group) && isLeft(leaf))
      ? []
      : [group];
  });
}

/** Some of the columns of a list of like things. */
export function LeafGrid({ field, path, leaves, drawer, goTo, onSelect }: Props): ReactNode {
  const editor = useEditor();
  const rows = listOf(valueAt(editor.view, path));
  const blank = startingValue(field.row);
  const applying = new Map<number, Map<string, Field>>();
  const fieldAt = (r: number, c: number): Field | undefined => {
    if (!applying.has(r))
      applying.set(r, new Map(leavesOf(field.row, rows[r] ?? blank).map((leaf) => [leaf.path.join(), leaf.field])));
    return drawer && r >= rows.length ? undefined : applying.get(r)?.get(leaves[c]?.path.join());
  };
  const links = editor.links.filter((linked) => startsWith(linked.path, path) && linked.path.length > path.length);

  const cell = (r: number, c: number): GridCell => {
    const own = fieldAt(r, c);
    if (!own) return { value: undefined, format: 'text', readOnly: true, tone: 'future' };
    const place = [...path, r, ...leaves[c].path];
    const shown = cellFor(editor, own, valueAt(editor.view, place) ?? undefined);
    if (r >= rows.length) return { ...shown, value: undefined };
    // A fault of a whole row or group is shown on its first cell.
    const isFirstOf = (group: Path): boolean =>
      group.length > path.length + (drawer ? 1 : 0) &&
      leaves.findIndex((leaf) => startsWith([...path, r, ...leaf.path], group)) === c;
    const issue = editor.issues.find(
      ({ path: at }) => startsWith(at, place) || (startsWith(place, at) && isFirstOf(at)),
    );
    const linked = links.find(
      ({ path: at, link }) => startsWith(place, at) && !isOverridden(link, place.slice(at.length)),
    );
    return {
      ...shown,
      error: issue && about(own.title, issue.message),
      hint: linked ? `From ${linked.label}` : own.help && worded(own.help),
      tone: linked ? 'linked' : (exampleTone(editor, place) ?? shown.tone),
    };
  };

  const onEdit = (changes: Change[]): void => {
    const reach = largest(changes.filter(({ value }) => value !== undefined).map(({ row }) => row));
    const added = range(Math.max(0, reach + 1 - rows.length)).map((k): Edit => [[...path, rows.length + k], blank]);
    const changed = changes.filter(({ row }) => row < rows.length + added.length);
    const edits = [...Map.groupBy(changed, ({ row }) => row)].flatMap(([row, own]) => {
      const typed = own.map(({ column, value }): Edit => [leaves[column].path, valueFor(leaves[column].field, value)]);
      const emptied = emptiedGroups(field.row, rows[row], typed).map((group): Edit => [group, undefined]);
      return [...typed, ...emptied].map(([at, value]): Edit => [[...path, row, ...at], value]);
    });
    editor.edit(...added, ...edits);
  };

  const columns = leaves.map(({ field: own, path: key }, c): GridColumn => {
    const isText = cellFor(editor, own, undefined).format === 'text';
    const longest = largest([
      largest(own.title.split(' ').map(({ length }) => length)),
      own.title.length / (drawer ? 3 : 1.7),
      ...rows.slice(0, 30).map((_, r) => shownText(cell(r, c)).length),
    ]);
    const unit =
      own.unit === 'amount' && valueAt(editor.view, ['currency'])
        ? ` (${unitOf(editor, own).replaceAll(' ', '\u00a0')})`
        : '';
    return {
      heading: own.title + unit,
      help: own.help && worded(own.help),
      isText,
      pinned: c === 0 && (samePath(key, ['name']) || samePath(key, ['segment'])),
      width: Math.round(
        clamp(
          isText ? 18 + 6.6 * longest : 16 + 7 * longest,
          isText && !drawer ? 84 : unit ? 80 : 56,
          isText ? 200 : 280,
        ),
      ),
    };
  });
  const nameOf = (r: number): string => rowName(field.row, rows[r], r);
  const longestName = largest(rows.slice(0, 30).map((_, r) => nameOf(r).length));
  return (
    <DataGrid
      label={drawer ? `${field.title}: ${drawer}` : field.title}
      rowCount={rows.length + (drawer ? 0 : 1)}
      side={
        drawer
          ? { heading: field.entry ?? 'Row', width: clamp(18 + 6.6 * longestName, 84, 180), text: nameOf }
          : undefined
      }
      columns={columns}
      hasNamedColumns
      cell={cell}
      goTo={goTo}
      onEdit={onEdit}
      onSelect={(selection) => onSelect(rowsOf(selection))}
    />
  );
}
