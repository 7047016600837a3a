import { type ReactNode, use, useEffect, useState } from 'react';
import { messageOf } from '#engine/foundation/documents/input-error.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import type { CloseSummary } from '#main/services/company/company.ts';
import { ReportPanel } from '#renderer/panels/runs/ReportPanel.tsx';
import { Alert, Empty } from '#renderer/parts/controls/messages.tsx';
import { call } from '#renderer/state/api.ts';
import { ClosesContext } from '#renderer/state/closes.ts';
import { href } from '#renderer/state/route.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';

/** A report prints only what is stored, so the close is stored first unless its latest run still stands. */
function CloseReport({ item, valuationDate }: CloseSummary): ReactNode {
  const { storeAll, refresh } = useWorkspace();
  const [{ id, fault }, setRun] = useState<{ id?: number; fault?: string }>({});
  useEffect(() => {
    const stored = storeAll().then(() => call('close.run', { item }));
    stored.then(
      (run) => refresh().then(() => setRun({ id: run })),
      (error: unknown) => setRun({ fault: messageOf(error) }),
    );
  }, [item, storeAll, refresh]);
  const name = `Reserves at ${dateText(valuationDate)}`;
  return (
    <>
      <header className="bar">
        <div className="title">
          <h1>Report on the close at {dateText(valuationDate)}</h1>
          <span className="help">
            {id ? (
              <>
                Of <a href={href('run', id)}>run {id}</a>
              </>
            ) : (
              !fault && 'Storing the close…'
            )}
          </span>
        </div>
      </header>
      <div className="pane">
        {fault && <Alert>The close has no figures yet. {fault}</Alert>}
        {id && <ReportPanel runs={[{ id, name }]} />}
      </div>
    </>
  );
}

export default function ReportScreen(): ReactNode {
  const { closes, current } = use(ClosesContext);
  if (current) return <CloseReport key={current.item} {...current} />;
  return (
    closes && (
      <Empty>
        There is no close to report on. <a href={href('open')}>Start one</a>, or report on any run from{' '}
        <a href={href('history')}>History</a>.
      </Empty>
    )
  );
}
