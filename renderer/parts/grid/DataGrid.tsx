import { AgGridReact } from 'ag-grid-react';
import {
  type ReactNode,
  type RefObject,
  type SyntheticEvent,
  use,
  useDeferredValue,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { range, sumBy } from '#engine/foundation/numerics/arrays.ts';
import { RehearsalContext } from '../typing/rehearsal.ts';
import { useTyping } from '../typing/typing.ts';
import { PasteDialog } from './PasteDialog.tsx';
import { columnOf, linesOf, redrawChanged, USUAL_WIDTH } from './columns.ts';
import { gesturesOf, type GridState, reachAwaited, type RowData } from './gestures.ts';
import { hasShifted, moved } from './places.ts';
import type { GridColumn, GridProps } from './props.ts';
import type { PasteQuestion } from './questions.ts';
import { ROW_HEIGHT } from './setup.ts';

/** In pixels: beyond each of these a laptop's pane widens, and at the last it takes the whole window. */
const [ROOMY, BROAD, SHEET] = [458, 530, 960];

/** When rows move, the active cell goes with its own, so that the next figure is not typed into another. */
function useFollowingFocus(live: RefObject<GridState>, frame: RefObject<HTMLElement | null>, drawn?: GridProps): void {
  const last = useRef(drawn);
  useEffect(() => {
    const { api, selection } = live.current;
    const before = last.current;
    last.current = drawn ?? before;
    if (!drawn?.side || !before || !selection || !frame.current?.contains(document.activeElement)) return;
    const to = moved(selection.anchor, before, drawn);
    if (to && to.row !== selection.anchor.row && !api?.getEditingCells().length)
      api?.setFocusedCell(to.row, String(to.column));
  }, [live, frame, drawn]);
}

/** The one grid for all editing. */
export function DataGrid(latest: GridProps): ReactNode {
  // What was drawn when a cell's editor opened.
  const [held, setHeld] = useState<GridProps>();
  const props = held && hasShifted(held, latest) ? held : latest;
  const { label, rowCount, columns, side, maxHeight = 420 } = props;
  const frame = useRef<HTMLDivElement>(null);
  const live = useRef<GridState>({ props, latest, extending: false, drawn: new Map() });
  const [question, setQuestion] = useState<PasteQuestion>();
  const [message, setMessage] = useState<string>();
  const [remark, setRemark] = useState<string>();

  useLayoutEffect(() => void (live.current.latest = latest));
  useLayoutEffect(() => {
    live.current.props = props;
    redrawChanged(live.current);
    const anchor = live.current.selection?.anchor;
    setMessage(
      anchor && anchor.row < rowCount && anchor.column < columns.length
        ? props.cell(anchor.row, anchor.column).error
        : undefined,
    );
  }, [props, rowCount, columns.length]);

  const grid = useMemo(() => gesturesOf(live.current, frame, setMessage, setRemark, setQuestion, setHeld), []);
  useTyping(held !== undefined, grid.commit);
  const rehearse = use(RehearsalContext);
  // The key that opens an editor gives it its first character without an input event.
  const onTyped = ({ target }: SyntheticEvent): void => {
    if (target instanceof HTMLInputElement) rehearse?.(() => grid.tryOut(target.value));
  };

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
        column ? [columnOf(column, k - 1, live.current)] : [],
      ),
    [layout],
  );
  // A change of rows makes AG Grid measure the page, so it waits until the new figures are shown. One more row
  // does not, since the next key may be meant for it.
  const settledRows = useDeferredValue(rowCount);
  const drawnRows = rowCount === settledRows + 1 ? rowCount : settledRows;
  const rowData = useMemo(() => range(drawnRows).map((row) => ({ row })), [drawnRows]);
  useFollowingFocus(live, frame, drawnRows === rowCount ? props : undefined);
  useEffect(() => {
    live.current.awaited = latest.goTo;
    reachAwaited(live.current);
  }, [latest.goTo]);
  const headerHeight = 12 + 14 * Math.max(1, ...columns.map(linesOf));
  const width = (side?.width ?? 0) + sumBy(columns, (column) => column.width ?? USUAL_WIDTH);

  return (
    <>
      <div
        ref={frame}
        className={[
          'grid',
          width > BROAD ? 'broad' : width > ROOMY && 'roomy',
          props.hasNamedColumns && width > SHEET && 'sheet',
        ]
          .filter(Boolean)
          .join(' ')}
        role="group"
        aria-label={label}
        style={{ height: Math.min(maxHeight, headerHeight + rowCount * ROW_HEIGHT + 19) }}
        onKeyDownCapture={grid.onKey}
        onClick={grid.onClick}
        onInput={onTyped}
        onKeyUp={onTyped}
        onPointerDownCapture={grid.onPointerDown}
      >
        <AgGridReact<RowData> {...grid.options} columnDefs={columnDefs} rowData={rowData} headerHeight={headerHeight} />
      </div>
      {(remark ?? message) && (
        <p className="fault" role="status">
          {remark ?? message}
        </p>
      )}
      {question && <PasteDialog question={question} onClose={() => setQuestion(undefined)} />}
    </>
  );
}
