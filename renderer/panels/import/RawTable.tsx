import { type ReactNode, useState } from 'react';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { type Area, areaText, parseArea } from '#engine/foundation/notation/areas.ts';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { clamp, largest, last, range } from '#engine/foundation/numerics/arrays.ts';
import { exactText } from '#renderer/parts/grid/cells.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import { columnsOf, rowsOf, type Selection } from '#renderer/parts/grid/selection.ts';
import type { FindingsProps } from './reading.ts';

const ROLES = { origin: 'Origin', development: 'Headings', value: 'Amounts', premium: 'Premium', segment: 'Segment' };

/** In the order of a range's parts. */
const PARTS = [
  ['Amounts', 'value'],
  ['Origins', 'origin'],
  ['Ages', 'development'],
] as const;

/** A drag to the foot of a table that is shown only in part takes the rest too. */
function areaOf(selection: Selection, { raw, goesOn }: FindingsProps['preview']): Area {
  const [rows, columns] = [rowsOf(selection), columnsOf(selection)];
  const bottom = goesOn && last(rows) === raw.length - 1 ? Infinity : last(rows);
  return { top: rows[0], left: columns[0], bottom, right: last(columns) };
}

function Marking({
  target,
  preview,
  options,
  onOptions,
  selection,
}: FindingsProps & { selection?: Selection }): ReactNode {
  const isClaims = target.as !== 'table' && target.as !== 'curve' && preview.holds !== 'curve';
  const mark = (k: number, area: Area): void => {
    const parts = (options.range ?? (k > 0 ? preview.found.range : undefined) ?? '').split(',');
    parts[k] = areaText(area);
    onOptions({
      ...options,
      range: parts.join(),
      sheet: preview.shown,
      block: undefined,
      headerRow: undefined,
      layout: undefined,
    });
  };
  return (
    <p className="row wrap" role="group" aria-label="Mark the selected cells">
      <span className="help">
        {selection ? `${areaText(areaOf(selection, preview))} holds the` : 'Drag over cells to mark the'}
      </span>
      {PARTS.slice(0, isClaims ? 3 : 1).map(([name], k) => (
        <button key={name} disabled={!selection} onClick={() => selection && mark(k, areaOf(selection, preview))}>
          {isClaims ? name : 'Table'}
        </button>
      ))}
      {options.range && (
        <button className="quiet" onClick={() => onOptions({ ...options, range: undefined })}>
          Clear the marks
        </button>
      )}
    </p>
  );
}

/** The start of the file as it is, with what was recognised highlighted, and the means to mark it by hand. */
export function RawTable(props: FindingsProps): ReactNode {
  const [selection, select] = useState<Selection>();
  const { raw, reasons } = props.preview;
  if (raw.length === 0) return null;
  const pointed = (props.options.range?.split(',') ?? []).slice(0, 3).flatMap((part, k) => {
    const area = parseArea(part);
    return area
      ? { role: PARTS[k][1], rows: [area.top, area.bottom], columns: range(area.right + 1).slice(area.left) }
      : [];
  });
  const marks = props.preview.marks.length ? props.preview.marks : pointed;
  const text = (r: number, c: number): string => exactText({ value: raw[r][c], format: 'number' });
  const width = (c: number): number =>
    clamp(
      18 + 7.5 * largest(raw.slice(0, 30).map((row, r) => (row.filter(Boolean).length > 1 ? text(r, c).length : 0))),
      60,
      180,
    );
  const roleAt = (r: number, c: number): string | undefined =>
    marks.findLast(({ rows, columns }) => r >= rows[0] && r <= rows[1] && columns.includes(c))?.role;
  return (
    <>
      <DataGrid
        label="The file as it is"
        rowCount={raw.length}
        maxHeight={290}
        onSelect={select}
        side={{ heading: 'Row', width: 48, text: (r) => String(r + 1) }}
        columns={range(largest(raw.map(({ length }) => length))).map((c) => ({
          heading: columnLetters(c),
          isText: true,
          width: width(c),
        }))}
        cell={(r, c) => ({ value: text(r, c), format: 'text', tone: roleAt(r, c) && `role-${roleAt(r, c)}` })}
      />
      <p className="row wrap help">
        {Object.entries(ROLES).map(
          ([role, label]) =>
            marks.some((mark) => mark.role === role && mark.columns.length) && (
              <span key={role} className={`key role-${role}`}>
                {label}
              </span>
            ),
        )}
      </p>
      <Marking {...props} selection={selection} />
      {reasons.length > 0 && <p className="help">Read this way because {listText(reasons, 8)}.</p>}
    </>
  );
}
