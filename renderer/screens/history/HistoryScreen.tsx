import { type ReactNode, useState } from 'react';
import { CATALOGUE } from '#engine/catalogue.ts';
import type { RunSummary } from '#main/services/workspace/history.ts';
import { ReportButton } from '#renderer/panels/runs/ReportButton.tsx';
import { RunList, STATUS_NAMES } from '#renderer/panels/runs/RunList.tsx';
import { Check, FileButton, Select } from '#renderer/parts/controls/controls.tsx';
import { Alert } from '#renderer/parts/controls/messages.tsx';
import { call, download, upload } from '#renderer/state/api.ts';
import { go } from '#renderer/state/route.ts';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';
import { type Merged, MergeOutcome } from './MergeOutcome.tsx';

const PAGE = 50;
const KINDS = Object.fromEntries([...CATALOGUE].map(([kind, { title }]) => [kind, title]));

export function HistoryScreen(): ReactNode {
  const { attempt, state } = useWorkspace();
  const [filter, setFilter] = useState<{
    text: string;
    kind?: string;
    status?: RunSummary['status'];
    archived: boolean;
    limit: number;
  }>({ text: '', archived: false, limit: PAGE });
  const [ticked, setTicked] = useState<RunSummary[]>([]);
  const [merged, setMerged] = useState<Merged>();
  const { answer: runs, error } = useAnswer('runs.find', filter);
  const narrow = (change: Partial<typeof filter>): void => setFilter({ ...filter, limit: PAGE, ...change });
  const ids = ticked.map(({ id }) => id);
  const importArchive = (file: File): Promise<void> =>
    attempt(async () => {
      setMerged(undefined);
      const id = await upload(file);
      setMerged(await call('archives.merge', { upload: id }).finally(() => call('uploads.drop', { upload: id })));
    });
  return (
    <>
      <header className="bar">
        <div className="title">
          <h1>History</h1>
          <span className="help">Tick two runs to compare them, or several, in order, for a pack.</span>
        </div>
        <FileButton label="Import archive…" accept=".json" onFile={importArchive} />
        <button
          disabled={ids.length === 0}
          onClick={() => attempt(() => download('runs.export', { ids }, `${state.name} archive.json`))}
        >
          Export archive
        </button>
        <button disabled={ids.length !== 2} onClick={() => go('compare', Math.min(...ids), Math.max(...ids))}>
          Compare
        </button>
        <ReportButton runs={ticked} />
      </header>
      <div className="page full">
        {merged && <MergeOutcome merged={merged} onClose={() => setMerged(undefined)} />}
        <div className="row wrap">
          <input
            type="search"
            className="search"
            aria-label="Search runs"
            placeholder="Name, user, date, number or hash"
            value={filter.text}
            onChange={({ target }) => narrow({ text: target.value })}
          />
          <Select
            aria-label="Kind"
            value={filter.kind}
            options={KINDS}
            blank="Every kind"
            onChoose={(kind) => narrow({ kind })}
          />
          <Select
            aria-label="Status"
            value={filter.status}
            options={STATUS_NAMES}
            blank="Every status"
            onChoose={(status) => narrow({ status })}
          />
          <Check label="Archived" checked={filter.archived} onChange={(archived) => narrow({ archived })} />
        </div>
        {error && <Alert>{error}</Alert>}
        {runs && (
          <RunList
            runs={runs}
            ticked={ticked}
            onTick={setTicked}
            empty="No run matches. Runs are stored from a triangle or an analysis."
          />
        )}
        {runs?.length === filter.limit && (
          <p>
            <button onClick={() => narrow({ limit: filter.limit + 4 * PAGE })}>Show more</button>
          </p>
        )}
      </div>
    </>
  );
}
