import type { GridApi, GridOptions } from 'ag-grid-community';
import type { KeyboardEvent, MouseEvent, RefObject } from 'react';
import type { Decimal } from '#engine/foundation/notation/numbers.ts';
import { DECIMAL } from '../controls/locale.ts';
import { refuseTyped } from '../typing/kept.ts';
import { exactText, type GridCell, parseEntry } from './cells.ts';
import { conventionOf, delimited, OWN_TYPE, pastedRows } from './clipboard.ts';
import { moved, placeName } from './places.ts';
import type { Change, GridProps } from './props.ts';
import { decimalQuestion, isBareRate, type PasteQuestion, rateQuestion } from './questions.ts';
import { ARROWS, columnsOf, extended, fills, type Position, positionsOf, rowsOf, type Selection } from './selection.ts';
import { GRID_THEME } from './setup.ts';

export type RowData = { row: number };
export const SIDE = -1;

/** Kept outside React's state, because AG Grid holds on to its callbacks. */
export interface GridState {
  /** What is drawn. It lags if the latest would move another cell under an open editor. */
  props: GridProps;
  latest: GridProps;
  api?: GridApi<RowData>;
  selection?: Selection;
  extending: boolean;
  /** The last gesture was Tab, which opens the next cell's editor for more typing. */
  tabbed?: boolean;
  /** The active cell moves here once its row is there, as after Enter on the last row. */
  awaited?: Position;
  /** What each cell showed when it was last drawn, by row and then column. */
  drawn: Map<number, Map<number, string>>;
}

interface Gestures {
  options: GridOptions<RowData>;
  onKey(event: KeyboardEvent): void;
  onPointerDown(event: MouseEvent): void;
  onClick(event: MouseEvent): void;
  onClipboard(event: ClipboardEvent): void;
  /** Enters the text of an open cell editor. */
  commit(): void;
  /** What `commit` would do now, with the editor left open. */
  tryOut(text: string): void;
}

export function canEdit({ onEdit, cell }: GridProps, { row, column }: Position): boolean {
  return Boolean(onEdit) && column !== SIDE && !cell(row, column).readOnly;
}

export function reachAwaited(state: GridState, api = state.api): void {
  const { awaited } = state;
  if (!api || !awaited || awaited.row >= api.getDisplayedRowCount()) return;
  state.awaited = undefined;
  api.ensureIndexVisible(awaited.row);
  api.ensureColumnVisible(String(awaited.column));
  api.setFocusedCell(awaited.row, String(awaited.column));
}

/** What AG Grid Community lacks: ranges, the clipboard and fills. */
export function gesturesOf(
  state: GridState,
  frame: RefObject<HTMLElement | null>,
  setMessage: (message?: string) => void,
  /** About the last paste. It stands until the next gesture. */
  setRemark: (remark?: string) => void,
  setQuestion: (question: PasteQuestion) => void,
  setHeld: (props?: GridProps) => void,
): Gestures {
  const cellAt = ({ row, column }: Position): GridCell => state.props.cell(row, column);
  const isEditable = (position: Position): boolean => canEdit(state.props, position);
  const edit = (changes: Change[]): void => {
    const allowed = changes.filter(isEditable);
    if (allowed.length) state.props.onEdit?.(allowed);
  };
  // Rows may have come or gone since the editor opened, so the cell is found again by its headings.
  const write = (at: Position, text: string): boolean => {
    const { props, latest } = state;
    const to = moved(at, props, latest);
    if (!to || !canEdit(latest, to)) return false;
    latest.onEdit?.([{ ...to, value: parseEntry(text, latest.cell(to.row, to.column)) }]);
    return true;
  };
  const enter = (at: Position, text: string): void => {
    if (!write(at, text))
      refuseTyped(text, placeName(at, state.props), 'The cell was removed elsewhere while you were typing.');
  };
  const tryOut = (text: string): void => {
    const [cell] = state.api?.getEditingCells() ?? [];
    const at = cell && { row: cell.rowIndex, column: Number(cell.colId) };
    if (at && text !== exactText(cellAt(at))) write(at, text);
  };
  // An open list has chosen nothing yet, so only text is entered.
  const commit = (): void => {
    if (frame.current?.querySelector('.ag-cell-inline-editing input')) state.api?.stopEditing();
  };
  const select = (selection: Selection): void => {
    const wasRange = state.selection && positionsOf(state.selection).length > 1;
    state.selection = selection;
    if (wasRange || selection.anchor !== selection.far) state.api?.refreshCells({ force: true });
    setMessage(cellAt(selection.anchor).error);
    setRemark(undefined);
    state.props.onSelect?.(selection);
  };
  const positionOf = (event: { rowIndex: number | null; column: unknown }): Position => ({
    row: event.rowIndex ?? 0,
    column: Number((event.column as { getColId(): string }).getColId()),
  });
  const reach = (far: Position): void =>
    state.selection && select({ anchor: state.selection.anchor, far: { ...far, column: Math.max(0, far.column) } });
  const last = (): Position => ({ row: state.props.rowCount - 1, column: state.props.columns.length - 1 });

  const options: GridOptions<RowData> = {
    theme: GRID_THEME,
    getRowId: ({ data }) => String(data.row),
    // The edit events come a task late, when the page may be gone. A setter is called at once.
    defaultColDef: {
      valueSetter: ({ node, column, newValue }) => {
        enter(positionOf({ rowIndex: node?.rowIndex ?? null, column }), String(newValue ?? ''));
        return false;
      },
    },
    animateRows: false,
    enableBrowserTooltips: true,
    suppressHeaderFocus: true,
    suppressMovableColumns: true,
    suppressNoRowsOverlay: true,
    suppressScrollOnNewData: true,
    stopEditingWhenCellsLoseFocus: true,
    enterNavigatesVertically: true,
    enterNavigatesVerticallyAfterEdit: true,
    onGridReady: ({ api }) => (state.api = api).setGridAriaProperty('label', state.props.label),
    // Tab moves along the row and then leaves, so that a large grid does not hold the keyboard.
    tabToNextCell: ({ nextCellPosition: next, previousCellPosition: previous, editing }) =>
      next && (editing || next.rowIndex === previous.rowIndex) ? next : false,
    onRowDataUpdated: ({ api }) => reachAwaited(state, api),
    onCellEditingStarted: () => setHeld(state.props),
    onCellEditingStopped: () => setHeld(undefined),
    onCellFocused: (event) => {
      if (!event.column || event.rowIndex === null || event.rowIndex > last().row) return;
      const at = positionOf(event);
      if (state.extending && state.selection) reach(at);
      else
        select(
          at.column === SIDE
            ? { anchor: { ...at, column: 0 }, far: { ...last(), row: at.row } }
            : { anchor: at, far: at },
        );
    },
    onCellMouseOver: (event) =>
      (event.event as PointerEvent).buttons === 1 &&
      frame.current?.contains(document.activeElement) &&
      reach(positionOf(event)),
  };

  const takesShift = (target: EventTarget): boolean =>
    Boolean(state.props.onShiftActivate && (target as Element).closest('.clickable'));
  const onPointerDown = ({ target, shiftKey }: MouseEvent): void => {
    state.tabbed = false;
    state.extending = shiftKey && !takesShift(target);
  };
  const activate = ({ row, column }: Position, shifted: boolean): void =>
    (shifted ? state.props.onShiftActivate : state.props.onActivate)?.(row, column);

  // AG Grid's own click event comes a frame late.
  const onClick = ({ target, shiftKey }: MouseEvent): void => {
    state.awaited = undefined;
    const focused = (target as Element).closest('.ag-cell') && state.api?.getFocusedCell();
    if (focused && (!shiftKey || takesShift(target)) && !isEditable(positionOf(focused)))
      activate(positionOf(focused), shiftKey);
  };

  const isTyping = (): boolean => Boolean(state.api?.getEditingCells().length);
  const onKey = (event: KeyboardEvent): void => {
    const { selection, api } = state;
    state.extending = false;
    state.tabbed = event.key === 'Tab';
    const atFoot = event.key === 'Enter' && !event.shiftKey && isTyping() && selection?.anchor.row === last().row;
    state.awaited = atFoot ? { ...selection.anchor, row: last().row + 1 } : undefined;
    if (!selection || !api || isTyping()) return;
    const [command, key] = [
      event.ctrlKey || event.metaKey,
      event.key.length === 1 ? event.key.toLowerCase() : event.key,
    ];
    const focused = api.getFocusedCell();
    if (event.shiftKey && key in ARROWS) {
      const wider = extended(selection, key, command, last());
      select(wider);
      api.ensureIndexVisible(wider.far.row);
      api.ensureColumnVisible(String(wider.far.column));
    } else if (command && key === 'a') select({ anchor: { row: 0, column: 0 }, far: last() });
    else if (command && (key === 'd' || key === 'r')) {
      edit(
        fills(selection, key === 'd' ? 'row' : 'column').map(([to, from]) => ({
          ...to,
          value: parseEntry(exactText(cellAt(from)), cellAt(to), DECIMAL),
        })),
      );
    } else if (key === 'Delete' || key === 'Backspace')
      edit(positionsOf(selection).map((position) => ({ ...position, value: undefined })));
    else if (key === ' ' && focused && !isEditable(positionOf(focused)))
      activate(positionOf(focused), event.shiftKey && takesShift(event.target));
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const paste = (rows: string[][], decimal: Decimal, selection: Selection, inPerCent?: boolean): void => {
    const [top, left] = [rowsOf(selection)[0], columnsOf(selection)[0]];
    const single = rows.length === 1 && rows[0].length === 1;
    const targets = single
      ? positionsOf(selection).map((at) => ({ ...at, text: rows[0][0] }))
      : rows.flatMap((row, r) => row.map((text, c) => ({ row: top + r, column: left + c, text })));
    const isBare = ({ text, ...at }: (typeof targets)[number]): boolean =>
      isEditable(at) && cellAt(at).format === 'percent' && isBareRate(text, decimal);
    const bare = targets.find(isBare)?.text.trim();
    if (bare && inPerCent === undefined)
      return setQuestion(rateQuestion(bare, decimal, (is) => paste(rows, decimal, selection, is)));
    const isOld = (row: number): boolean =>
      isEditable({ row, column: left }) && cellAt({ row, column: left }).value !== undefined;
    const leavesOld = top === 0 && rows.length > 1 && rows.length < state.props.rowCount && isOld(rows.length);
    edit(
      targets.map((target) => {
        const { text, ...at } = target;
        return { ...at, value: parseEntry(inPerCent && isBare(target) ? `${text}%` : text, cellAt(at), decimal) };
      }),
    );
    const lost = targets.filter(({ text, ...at }) => text.trim() && !isEditable(at)).length;
    const remark = lost
      ? `${lost} pasted ${lost > 1 ? 'values fall' : 'value falls'} outside the cells that can be edited.`
      : leavesOld && `${rows.length} rows were pasted. Those below them still hold their earlier values.`;
    if (remark) setRemark(remark);
  };
  const onClipboard = (event: ClipboardEvent): void => {
    const { selection } = state;
    const data = event.clipboardData;
    if (
      !selection ||
      !data ||
      isTyping() ||
      !frame.current?.contains(document.activeElement) ||
      (event.type === 'paste' && !state.props.onEdit)
    )
      return;
    event.preventDefault();
    if (event.type !== 'paste') {
      data.setData(
        'text/plain',
        delimited(
          rowsOf(selection).map((row) => columnsOf(selection).map((column) => exactText(cellAt({ row, column })))),
        ),
      );
      data.setData(OWN_TYPE, '1');
      if (event.type === 'cut') edit(positionsOf(selection).map((position) => ({ ...position, value: undefined })));
      return;
    }
    const text = data.getData('text/plain');
    const { beforePaste = (same: string[][]) => same } = state.props;
    const rows = beforePaste(pastedRows(text), text);
    if (!rows) return;
    const convention = data.types.includes(OWN_TYPE) ? { decimal: DECIMAL } : conventionOf(rows);
    if ('decimal' in convention) paste(rows, convention.decimal, selection);
    else setQuestion(decimalQuestion(convention.doubt, (decimal) => paste(rows, decimal, selection)));
  };

  return { options, onKey, onPointerDown, onClick, onClipboard, commit, tryOut };
}
