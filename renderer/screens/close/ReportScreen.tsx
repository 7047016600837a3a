import { messageOf } from '#engine/foundation/documents/input-error.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import type { CloseSummary } from '#main/services/company/company.ts';
import { ReportPanel } from '#renderer/panels/runs/ReportPanel.tsx';
import { Check } from '#renderer/parts/controls/controls.tsx';
import { Alert, Empty } from '#renderer/parts/controls/messages.tsx';
import { call } from '#renderer/state/api.ts';
import { ClosesContext } from '#renderer/state/closes.ts';
import { href } from '#renderer/state/route.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';
import { TOPICS } from '../home/topics.ts';
import { Fragment, type ReactNode, use, useEffect, useState } from 'react';

type Stored = { id?: number; fault?: string };

/** A report prints only what is stored, so each item is stored first unless its latest run still stands. */
function useStored(items: number[]): Map<number, Stored> | undefined {
  const { storeAll, refresh } = useWorkspace();
  const [stored, setStored] = useState<Map<number, Stored>>();
  const key = items.join();
  useEffect(() => {
    const storeEach = async (): Promise<void> => {
      const found = new Map<number, Stored>();
      for (const item of key.split(',').map(Number))
        found.set(
          item,
          await storeAll()
            .then(() => call('close.run', { item }))
            .then(
              (id) => ({ id }),
              (error: unknown) => ({ fault: messageOf(error) }),
            ),
        );
      await refresh();
      setStored(found);
    };
    void storeEach();
  }, [key, storeAll, refresh]);
  return stored;
}

function CloseReport({ item, valuationDate, parts }: CloseSummary): ReactNode {
  const started = Object.values(TOPICS).flatMap(({ title, part }) => {
    const own = part && parts[part.kind];
    return own ? { title, item: own } : [];
  });
  const stored = useStored([item, ...started.map((part) => part.item)]);
  const [leftOut, setLeftOut] = useState<number[]>([]);
  const { id, fault } = stored?.get(item) ?? {};
  const others = started.map((part) => ({ ...part, ...stored?.get(part.item) }));
  const included = others.flatMap((own) =>
    own.id && !leftOut.includes(own.item) ? { id: own.id, name: own.title } : [],
  );
  const name = `Close at ${dateText(valuationDate)}`;
  return (
    <>
      <header className="bar">
        <div className="title">
          <h1>Report on the close at {dateText(valuationDate)}</h1>
          <span className="help">
            {id ? (
              <>
                Of <a href={href('run', id)}>run {id}</a>
                {included.map((own) => (
                  <Fragment key={own.id}>
                    , <a href={href('run', own.id)}>run {own.id}</a>
                  </Fragment>
                ))}
                {included.length > 0 && '. It is a draft until each is signed off.'}
              </>
            ) : (
              !fault && 'Storing the close…'
            )}
          </span>
        </div>
        {others.map(
          (own) =>
            own.id && (
              <Check
                key={own.item}
                label={`With ${own.title.toLowerCase()}`}
                checked={!leftOut.includes(own.item)}
                onChange={(ticked) =>
                  setLeftOut(ticked ? leftOut.filter((one) => one !== own.item) : [...leftOut, own.item])
                }
              />
            ),
        )}
      </header>
      <div className="pane">
        {fault && <Alert>The close has no figures yet. {fault}</Alert>}
        {id &&
          others.map(
            (own) =>
              own.fault && (
                <p key={own.item} className="banner warning">
                  <a href={href('item', own.item)}>{own.title}</a> is left out, since it has no figures yet. {own.fault}
                </p>
              ),
          )}
        {id && <ReportPanel runs={[{ id, name }, ...included]} name={name} />}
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
