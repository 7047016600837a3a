import type { ReactNode } from 'react';
import { columnLetters } from '#engine/foundation/notation/columns.ts';
import { clamp, largest, range } from '#engine/foundation/numerics/arrays.ts';
import { exactText } from '#renderer/parts/grid/cells.ts';
import { DataGrid } from '#renderer/parts/grid/DataGrid.tsx';
import type { Preview } from './reading.ts';

const ROLES = {
  origin: 'Origin',
  development: 'Development or heading',
  value: 'Amounts',
  premium: 'Premium',
  segment: 'Segment',
};

/** The start of the file as it is, with what was recognised highlighted. */
export function RawTable({ preview: { raw, marks } }: { preview: Preview }): ReactNode {
  if (raw.length === 0) return null;
  const text = (r: number, c: number): string => exactText({ value: raw[r][c], format: 'number' });
  const width = (c: number): number =>
    clamp(18 + 7.5 * largest(raw.slice(0, 30).map((row, r) => (row.length > 2 ? text(r, c).length : 0))), 60, 180);
  const roleAt = (r: number, c: number): string | undefined =>
    marks.findLast(({ rows, columns }) => r >= rows[0] && r <= rows[1] && columns.includes(c))?.role;
  return (
    <>
      <DataGrid
        label="The file as it is"
        rowCount={raw.length}
        maxHeight={290}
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
    </>
  );
}
