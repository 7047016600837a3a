import type { CellClassParams, ColDef, GridApi, GridOptions } from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import {
  type KeyboardEvent,
  type MouseEvent as ReactMouseEvent,
  type ReactNode,
  useDeferredValue,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { Decimal } from '../../engine/notation/numbers.ts';
import { range } from '../../engine/numerics/arrays.ts';
import { DECIMAL } from '../locale.ts';
import { Dialog } from '../parts/Dialog.tsx';
import { type Entry, exactText, type GridCell, parseEntry, shownText } from './cells.ts';
import { conventionOf, delimited, OWN_TYPE, pastedRows } from './clipboard.ts';
import {
  ARROWS,
  columnsOf,
  contains,
  extended,
  fills,
  type Position,
  positionsOf,
  rowsOf,
  type Selection,
} from './selection.ts';
import { GRID_THEME, ROW_HEIGHT } from './setup.ts';

export interface GridColumn {
  heading: string;
  help?: string;
  width?: number;
  isText?: boolean;
  pinned?: boolean;
  /** Takes whatever width is left. */
  stretch?: boolean;
}

export interface Change extends Position {
  value: Entry;
}

export interface GridProps {
  label: string;
  rowCount: number;
  columns: GridColumn[];
  /** The fixed column of row headings. */
  side?: { heading: string; width: number; text(row: number): string };
  /** Also asked for cells beyond the grid when a paste reaches there; a read-only one is not written. */
  cell(row: number, column: number): GridCell;
  maxHeight?: number;
  onEdit?(changes: Change[]): void;
  onSelect?(selection: Selection): void;
  /** A click, or Space, on a cell that cannot be edited. The side's column is −1. */
  onActivate?(row: number, column: number): void;
  /** May take a paste over, by giving undefined, or reshape it. */
  beforePaste?(rows: string[][], text: string): string[][] | undefined;
}

type RowData = { row: number };
const SIDE = -1;

/** How many lines a heading wraps to, at a generous width for each letter. */
function linesOf({ heading, width = 92 }: GridColumn): number {
  const room = (width - 13) / 6.6;
  let [lines, used] = [1, -1];
  for (const { length } of heading.split(/ |(?<=-)/)) {
    if (used >= 0 && used + 1 + length > room) [lines, used] = [lines + 1, -1];
    used += 1 + length;
  }
  return Math.min(lines, 4);
}

/** The one grid for all editing. AG Grid Community draws and edits; ranges, the clipboard and fills are added here. */
export function DataGrid(props: GridProps): ReactNode {
  const { label, rowCount, columns, side, maxHeight = 420 } = props;
  const frame = useRef<HTMLDivElement>(null);
  const live = useRef({
    props,
    api: undefined as GridApi<RowData> | undefined,
    selection: undefined as Selection | undefined,
    extending: false,
  });
  const [question, setQuestion] = useState<{ doubt: string; answer(decimal: Decimal): void }>();
  const [message, setMessage] = useState<string>();

  useLayoutEffect(() => {
    live.current.props = props;
    live.current.api?.refreshCells({ force: true });
    const anchor = live.current.selection?.anchor;
    setMessage(
      anchor && anchor.row < rowCount && anchor.column < columns.length
        ? props.cell(anchor.row, anchor.column).error
        : undefined,
    );
  }, [props, rowCount, columns.length]);

  const grid = useMemo(() => {
    const state = live.current;
    const cellAt = ({ row, column }: Position): GridCell => state.props.cell(row, column);
    const isEditable = (position: Position): boolean =>
      Boolean(state.props.onEdit) && position.column !== SIDE && !cellAt(position).readOnly;
    const edit = (changes: Change[]): void => {
      const allowed = changes.filter(isEditable);
      if (allowed.length) state.props.onEdit?.(allowed);
    };
    const select = (selection: Selection): void => {
      const wasRange = state.selection && positionsOf(state.selection).length > 1;
      state.selection = selection;
      if (wasRange || selection.anchor !== selection.far) state.api?.refreshCells({ force: true });
      setMessage(cellAt(selection.anchor).error);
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
      readOnlyEdit: true,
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
      onCellEditRequest: (event) =>
        edit([{ ...positionOf(event), value: parseEntry(String(event.newValue ?? ''), cellAt(positionOf(event))) }]),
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
        (event.event as MouseEvent).buttons === 1 &&
        frame.current?.contains(document.activeElement) &&
        reach(positionOf(event)),
    };

    // AG Grid's own click event comes a frame late.
    const onClick = ({ target, shiftKey }: ReactMouseEvent): void => {
      const focused = (target as Element).closest('.ag-cell') && state.api?.getFocusedCell();
      if (focused && !shiftKey && !isEditable(positionOf(focused)))
        state.props.onActivate?.(focused.rowIndex, positionOf(focused).column);
    };

    const isTyping = (): boolean => Boolean(state.api?.getEditingCells().length);
    const onKey = (event: KeyboardEvent): void => {
      const { selection, api } = state;
      state.extending = false;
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
        state.props.onActivate?.(focused.rowIndex, positionOf(focused).column);
      else return;
      event.preventDefault();
      event.stopPropagation();
    };

    const paste = (rows: string[][], decimal: Decimal, selection: Selection): void => {
      const [top, left] = [rowsOf(selection)[0], columnsOf(selection)[0]];
      const single = rows.length === 1 && rows[0].length === 1;
      const targets = single
        ? positionsOf(selection).map((at) => ({ ...at, text: rows[0][0] }))
        : rows.flatMap((row, r) => row.map((text, c) => ({ row: top + r, column: left + c, text })));
      edit(targets.map(({ text, ...at }) => ({ ...at, value: parseEntry(text, cellAt(at), decimal) })));
      const lost = targets.filter(({ text, ...at }) => text.trim() && !isEditable(at)).length;
      if (lost)
        requestAnimationFrame(() =>
          setMessage(
            `${lost} pasted ${lost > 1 ? 'values fall' : 'value falls'} outside the cells that can be edited.`,
          ),
        );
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
      else setQuestion({ doubt: convention.doubt, answer: (decimal) => paste(rows, decimal, selection) });
    };

    const columnOf = (
      { heading, help, width = 92, isText, pinned, stretch }: GridColumn,
      column: number,
    ): ColDef<RowData> => {
      const at = ({ data }: { data?: RowData }): GridCell => {
        const row = data?.row ?? 0;
        // AG Grid can ask once more for a row or column that has just gone.
        if (row > last().row || column > last().column) return { value: undefined, format: 'text', readOnly: true };
        return column === SIDE
          ? { value: state.props.side?.text(row), format: 'text', tone: 'side' }
          : cellAt({ row, column });
      };
      const classes = (params: CellClassParams<RowData>): string[] => {
        const { error, tone = '', format } = at(params);
        const inRange =
          state.selection &&
          state.selection.anchor !== state.selection.far &&
          contains(state.selection, { row: params.rowIndex, column });
        return [
          format === 'text' ? 'words' : 'figure',
          error ? 'invalid' : '',
          inRange ? 'in-range' : '',
          ...tone.split(' '),
        ].filter(Boolean);
      };
      return {
        colId: String(column),
        headerName: heading,
        headerTooltip: help,
        headerClass: isText ? undefined : 'ag-right-aligned-header',
        wrapHeaderText: true,
        ...(stretch ? { flex: 1, minWidth: width } : { width }),
        pinned: pinned ? 'left' : undefined,
        sortable: false,
        cellDataType: false,
        valueGetter: (params) => exactText(at(params)),
        valueFormatter: (params) => shownText(at(params)),
        tooltipValueGetter: (params) => at(params).error ?? at(params).hint,
        editable: ({ data }) => isEditable({ row: data?.row ?? 0, column }),
        cellEditorSelector: (params) =>
          at(params).options && at(params).format === 'text'
            ? { component: 'agSelectCellEditor', params: { values: Object.values(at(params).options ?? {}) } }
            : undefined,
        cellClass: classes,
        cellStyle: (params) => ({ backgroundColor: at(params).colour ?? '' }),
      };
    };
    return { options, onKey, onClick, onClipboard, columnOf };
  }, []);

  useEffect(() => {
    const events = ['copy', 'cut', 'paste'] as const;
    for (const name of events) document.addEventListener(name, grid.onClipboard);
    return () => events.forEach((name) => document.removeEventListener(name, grid.onClipboard));
  }, [grid]);

  const layout = JSON.stringify([
    side && { heading: side.heading, width: side.width, isText: true, pinned: true },
    ...columns,
  ]);
  const columnDefs = useMemo(
    () =>
      (JSON.parse(layout) as (GridColumn | null)[]).flatMap((column, k) =>
        column ? [grid.columnOf(column, k - 1)] : [],
      ),
    [grid, layout],
  );
  // A change of rows makes AG Grid measure the page, so it waits until the new figures are shown.
  const drawnRows = useDeferredValue(rowCount);
  const rowData = useMemo(() => range(drawnRows).map((row) => ({ row })), [drawnRows]);
  const headerHeight = 12 + 14 * Math.max(1, ...columns.map(linesOf));
  const choose = (decimal: Decimal): void => {
    question?.answer(decimal);
    setQuestion(undefined);
  };

  return (
    <>
      <div
        ref={frame}
        className="grid"
        role="group"
        aria-label={label}
        style={{ height: Math.min(maxHeight, headerHeight + rowCount * ROW_HEIGHT + 19) }}
        onKeyDownCapture={grid.onKey}
        onClick={grid.onClick}
        onPointerDownCapture={(event) => (live.current.extending = event.shiftKey)}
      >
        <AgGridReact<RowData> {...grid.options} columnDefs={columnDefs} rowData={rowData} headerHeight={headerHeight} />
      </div>
      {message && (
        <p className="fault" role="status">
          {message}
        </p>
      )}
      {question && (
        <Dialog title="Which decimal mark?" onClose={() => setQuestion(undefined)}>
          <p>“{question.doubt}” can be read in two ways, and nothing else in the paste settles it.</p>
          <div className="row">
            <button onClick={() => choose('.')}>A point: 1,234.56</button>
            <button onClick={() => choose(',')}>A comma: 1.234,56</button>
          </div>
        </Dialog>
      )}
    </>
  );
}
