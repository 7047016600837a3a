import type { ReactNode } from 'react';
import { table } from '#engine/foundation/exhibits/build.ts';
import type { Cell, Table } from '#engine/foundation/exhibits/exhibit.ts';
import type { CorrectionNotice } from '#engine/foundation/replay/correction.ts';
import type { ReplayDifference } from '#engine/replay.ts';
import type { Replay } from '#main/services/workspace/replay.ts';
import { TableView } from '#renderer/panels/exhibits/TableView.tsx';

const LISTED = 2000;

function Corrections({ corrections }: { corrections: CorrectionNotice[] }): ReactNode {
  return (
    <ul>
      {corrections.map(({ id, version, title, why }) => (
        <li key={id}>
          <b>{title}</b> (engine {version}). {why}
        </li>
      ))}
    </ul>
  );
}

/** Before any replay: the corrections that may move this run's figures. */
export function Touched({ corrections }: { corrections: CorrectionNotice[] }): ReactNode {
  if (corrections.length === 0) return null;
  return (
    <div className="banner warning">
      The engine has been corrected since this run. Replay shows whether its figures move, and by how much.
      <Corrections corrections={corrections} />
    </div>
  );
}

function shown(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string' || value === null) return value;
  return Array.isArray(value)
    ? `a list of ${value.length}`
    : typeof value === 'object'
      ? 'a set of figures'
      : String(value);
}

function differenceTable({ differences, corrections }: Replay): Table {
  const cause = ({ printed, correction }: ReplayDifference): string =>
    printed
      ? 'Printed, but not supported by the result'
      : (corrections.find(({ id }) => id === correction)?.title ?? 'Unexplained');
  return table(
    'Differences',
    differences.slice(0, LISTED),
    [
      ['Figure', 'text', ({ path }) => path],
      ['Stored', 'number', ({ stored }) => shown(stored)],
      ['Replayed', 'number', ({ replayed }) => shown(replayed)],
      ['Cause', 'text', cause],
    ],
    { note: differences.length > LISTED ? `The first ${LISTED}; ballast replay --json lists all.` : undefined },
  );
}

const TONES = { identical: 'good', 'equal-to-rounding': 'good', corrected: 'warning', different: 'error' };

export function ReplayOutcome({ replay }: { replay: Replay }): ReactNode {
  const { verdict, summary, refusal, corrections, differences, warnings = [] } = replay;
  return (
    <>
      <div className={`banner ${TONES[verdict]}`} role={verdict === 'different' ? 'alert' : 'status'}>
        {summary} {refusal}
        {corrections.length > 0 && <Corrections corrections={corrections} />}
        {warnings.length > 0 && <p>This engine warns: {warnings.join(' ')}</p>}
      </div>
      {differences.length > 0 && <TableView table={differenceTable(replay)} />}
    </>
  );
}
