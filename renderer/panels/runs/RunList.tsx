import type { ReactNode } from 'react';
import { kindTitle } from '#engine/catalogue.ts';
import { formatValue } from '#engine/foundation/exhibits/format.ts';
import type { RunSummary } from '#main/services/workspace/history.ts';
import { LOCALE, timeText, worded } from '#renderer/parts/controls/locale.ts';
import { Empty } from '#renderer/parts/controls/messages.tsx';
import { href } from '#renderer/state/route.ts';

export const STATUS_NAMES: Record<RunSummary['status'], string> = {
  draft: 'Draft',
  reviewed: 'Reviewed',
  'signed-off': 'Signed off',
};

export function StatusBadges({ run: { status, outdated, archived, corrections } }: { run: RunSummary }): ReactNode {
  return (
    <>
      <span className={status === 'draft' ? 'badge' : 'badge good'}>{STATUS_NAMES[status]}</span>{' '}
      {outdated && (
        <span className="badge attention" title="The input that it would have now differs from the one that it had">
          Out of date
        </span>
      )}{' '}
      {corrections.length > 0 && (
        <span className="badge attention" title={corrections.map(({ title }) => title).join('; ')}>
          Engine corrected since
        </span>
      )}{' '}
      {archived && <span className="badge">Archived</span>}
    </>
  );
}

interface Props {
  runs: RunSummary[];
  empty: string;
  /** With these, each run has a box to tick. */
  ticked?: RunSummary[];
  onTick?(ticked: RunSummary[]): void;
}

export function RunList({ runs, empty, ticked = [], onTick }: Props): ReactNode {
  if (runs.length === 0) return <Empty>{empty}</Empty>;
  return (
    <table className="listing" aria-label="Runs">
      <thead>
        <tr>
          {onTick && <td />}
          <th>Run</th>
          <th>Name</th>
          <th>Kind</th>
          <th>Headline</th>
          <th>Status</th>
          <th>By</th>
          <th>Time</th>
        </tr>
      </thead>
      <tbody>
        {runs.map((run) => (
          <tr key={run.id}>
            {onTick && (
              <td>
                <input
                  type="checkbox"
                  aria-label={`Select run ${run.id}`}
                  checked={ticked.some(({ id }) => id === run.id)}
                  onChange={({ target }) =>
                    onTick(target.checked ? [...ticked, run] : ticked.filter(({ id }) => id !== run.id))
                  }
                />
              </td>
            )}
            <td>{run.id}</td>
            <td className="long">
              <a href={href('run', run.id)}>{run.name}</a>
            </td>
            <td className="long">{kindTitle(run.kind)}</td>
            <td className="long">
              {run.headline && (
                <>
                  <small>{worded(run.headline.label)}</small>{' '}
                  {formatValue(run.headline.value, run.headline.format, LOCALE)}
                </>
              )}
            </td>
            <td>
              <StatusBadges run={run} />
            </td>
            <td>{run.user}</td>
            <td>{timeText(run.time)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
