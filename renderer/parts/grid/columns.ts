import type { CellClassParams, ColDef } from 'ag-grid-community';
import { exactText, type GridCell, shownText } from './cells.ts';
import { canEdit, type GridState, type RowData, SIDE } from './gestures.ts';
import type { GridColumn } from './props.ts';
import { contains } from './selection.ts';
import { TextEditor } from './text-editor.ts';

export const USUAL_WIDTH = 92;

/** How many lines a heading wraps to, at a generous width for each letter. */
export function linesOf({ heading, width = USUAL_WIDTH }: GridColumn): number {
  const room = (width - 13) / 6.6;
  let [lines, used] = [1, -1];
  for (const { length } of heading.split(/ |(?<=-)/)) {
    if (used >= 0 && used + 1 + length > room) [lines, used] = [lines + 1, -1];
    used += 1 + length;
  }
  return Math.min(lines, 4);
}

const isList = ({ options, format }: GridCell): boolean => options !== undefined && format === 'text';

function cellAt({ props }: GridState, row: number, column: number): GridCell {
  // AG Grid can ask once more for a row or column that has just gone.
  if (row >= props.rowCount || column >= props.columns.length)
    return { value: undefined, format: 'text', readOnly: true };
  return column === SIDE ? { value: props.side?.text(row), format: 'text', tone: 'side' } : props.cell(row, column);
}

/** Redraws the cells in view that would now look different. Redrawing them all costs most of a frame. */
export function redrawChanged(state: GridState): void {
  for (const node of state.api?.getRenderedNodes() ?? []) {
    const row = node.data?.row ?? 0;
    const drawn = state.drawn.get(row) ?? new Map<number, string>();
    const changed = [...drawn.keys()].filter(
      (column) =>
        column < state.props.columns.length && drawn.get(column) !== JSON.stringify(cellAt(state, row, column)),
    );

    if (changed.length) state.api?.refreshCells({ rowNodes: [node], columns: changed.map(String), force: true });
  }
}

export function columnOf(
  { heading, help, width = USUAL_WIDTH, isText, pinned, stretch }: GridColumn,
  column: number,
  state: GridState,
): ColDef<RowData> {
  const at = ({ data }: { data?: RowData }): GridCell => cellAt(state, data?.row ?? 0, column);
  const classes = (params: CellClassParams<RowData>): string[] => {
    const [cell, row] = [at(params), params.data?.row ?? 0];
    const { error, tone = '', format } = cell;
    state.drawn.set(row, (state.drawn.get(row) ?? new Map<number, string>()).set(column, JSON.stringify(cell)));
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
    ...(stretch ? { flex: 1, minWidth: width } : { flex: null, width }),
    // Undefined would keep what another column had in this place.
    pinned: pinned || null,
    sortable: false,
    cellDataType: false,
    valueGetter: (params) => exactText(at(params)),
    // A drop-down asks for each of its options here too.
    valueFormatter: (params) => (isList(at(params)) ? String(params.value ?? '') : shownText(at(params))),
    tooltipValueGetter: (params) => at(params).error ?? at(params).hint,
    editable: ({ data }) => canEdit(state.props, { row: data?.row ?? 0, column }),
    // Typing over a list is typing a name. The list itself would jump to an option at each letter.
    cellEditorSelector: (params) =>
      isList(at(params)) && params.eventKey?.length !== 1 && !state.tabbed
        ? { component: 'agSelectCellEditor', params: { values: Object.values(at(params).options ?? {}) } }
        : { component: TextEditor },
    cellClass: classes,
    cellStyle: (params) => ({ backgroundColor: at(params).colour ?? '' }),
  };
}
