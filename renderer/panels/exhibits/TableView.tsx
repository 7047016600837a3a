import { lazy, type ReactNode, Suspense, use, useMemo, useState } from 'react';
import {
  type Addition,
  allRows,
  type Cell,
  cellDetail,
  columnHeading,
  type Table,
} from '#engine/foundation/exhibits/exhibit.ts';
import { ABSENT, cellFormatter, tableNotes } from '#engine/foundation/exhibits/format.ts';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import { exactText } from '#renderer/parts/grid/cells.ts';
import { delimited } from '#renderer/parts/grid/clipboard.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';
import { AddContext } from './Adding.tsx';

const LargeTable = lazy(() => import('./LargeTable.tsx'));

/** Beyond this a table is drawn in the grid, which draws only what is in view. */
const MOST_CELLS = 1500;
const OPEN_DEPTH = 2;

/** In full precision and the user's convention, as their Excel expects. */
export function tableTexts(table: Table): string[][] {
  const body = allRows(table).map((row) =>
    table.columns.map((column, c) => {
      const { value, format = column.format } = cellDetail(row[c]);
      return exactText({ value: value ?? ABSENT, format });
    }),
  );
  return [table.columns.map(columnHeading), ...body];
}

type Format = ReturnType<typeof cellFormatter>;

/** What a cell holds in place of its plain text. The total is row −1. */
type Draw = (text: string, row: number, column: number) => ReactNode;

function PlainTable({ table, format, draw }: { table: Table; format: Format; draw?: Draw }): ReactNode {
  const { columns, rows, total, depths } = table;
  const add = use(AddContext);
  const additions = add && table.additions;
  const offer = (addition?: Addition | null): ReactNode =>
    addition && (
      <button
        className="quiet"
        aria-label={`Add ${addition.value.name} as a ${addition.entry}`}
        title={`Add as a ${addition.entry}`}
        onClick={() => add?.(addition)}
      >
        Add
      </button>
    );
  const [toggled, setToggled] = useState<ReadonlySet<number>>(new Set());
  const isOpen = (r: number): boolean => (depths?.[r] ?? 0) < OPEN_DEPTH !== toggled.has(r);
  const toggle = (r: number): void =>
    setToggled(new Set(toggled.has(r) ? [...toggled].filter((other) => other !== r) : [...toggled, r]));
  const toCheck = new Set<unknown>(table.marks?.flatMap(({ acknowledged, labels }) => (acknowledged ? [] : labels)));
  const cells = (row: Cell[], r: number): ReactNode =>
    columns.map((column, c) => {
      const { muted, struck, note } = cellDetail(row[c]);
      const [text, depth] = [format(row[c], c), c === 0 ? depths?.[r] : undefined];
      const className =
        [
          text.length > 24 ? 'words long' : column.format === 'text' && 'words',
          muted && 'muted',
          struck && 'struck',
          (toCheck.has(column.label) || toCheck.has(cellDetail(row[0]).value)) && 'to-check',
        ]
          .filter(Boolean)
          .join(' ') || undefined;
      if (depth === undefined)
        return (
          <td key={c} className={className} title={note}>
            {draw ? draw(text, r, c) : text}
          </td>
        );
      return (
        <td key={c} className="words" style={{ paddingLeft: 4 + 14 * depth }}>
          {(depths?.[r + 1] ?? 0) > depth ? (
            <button className="branch" aria-expanded={isOpen(r)} onClick={() => toggle(r)}>
              {text}
            </button>
          ) : (
            <span className="leaf">{text}</span>
          )}
        </td>
      );
    });
  const shown: number[] = [];
  for (let r = 0, closedAt = Infinity; r < rows.length; r++) {
    if ((depths?.[r] ?? 0) > closedAt) continue;
    closedAt = !depths || isOpen(r) ? Infinity : depths[r];
    shown.push(r);
  }
  return (
    <div className="scroll" tabIndex={0} role="group" aria-label={table.title}>
      <table aria-label={table.title}>
        <thead>
          <tr>
            {columns.map((column, c) =>
              column.label ? (
                <th key={c} scope="col" className={column.format === 'text' ? 'words' : undefined}>
                  {column.label}
                  {column.unit && <small> {column.unit}</small>}
                </th>
              ) : (
                <td key={c} />
              ),
            )}
            {additions && <td />}
          </tr>
        </thead>
        <tbody>
          {shown.map((r) => (
            <tr key={r} className={depths?.[r] === 0 ? 'strong' : undefined}>
              {cells(rows[r], r)}
              {additions && <td className="offer">{offer(additions[r])}</td>}
            </tr>
          ))}
        </tbody>
        {total && (
          <tfoot>
            <tr>{cells(total, -1)}</tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}

export function TableView({ table, draw }: { table: Table; draw?: Draw }): ReactNode {
  const { attempt, say } = useWorkspace();
  const [format, notes] = useMemo(() => [cellFormatter(table, LOCALE), tableNotes(table)] as const, [table]);
  const copy = (): Promise<void> =>
    attempt(() =>
      navigator.clipboard.writeText(delimited(tableTexts(table))).then(() => say('Copied. Paste it into Excel.')),
    );
  return (
    <figure className={table.columns.length > 5 ? 'exhibit broad' : 'exhibit'}>
      <figcaption>
        <h2>{table.title}</h2>
        <button className="quiet" aria-label={`Copy ${table.title}`} onClick={copy}>
          Copy
        </button>
      </figcaption>
      {!draw && !table.additions && table.rows.length * table.columns.length > MOST_CELLS ? (
        <Suspense>
          <LargeTable table={table} format={format} />
        </Suspense>
      ) : (
        <PlainTable table={table} format={format} draw={draw} />
      )}
      {notes.map((note, k) => (
        <p key={note} className={table.marks?.[k]?.acknowledged === false ? 'help to-check' : 'help'}>
          {note}
        </p>
      ))}
    </figure>
  );
}
