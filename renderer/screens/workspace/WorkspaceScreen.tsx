import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { kindTitle } from '#engine/catalogue.ts';
import { formatValue } from '#engine/foundation/exhibits/format.ts';
import type { OutputOf } from '#main/interfaces/api/handler.ts';
import { InputField } from '#renderer/parts/controls/controls.tsx';
import { LOCALE, timeText } from '#renderer/parts/controls/locale.ts';
import { Alert } from '#renderer/parts/controls/messages.tsx';
import { call } from '#renderer/state/api.ts';
import { go, href } from '#renderer/state/route.ts';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';
import { PlaceDialog } from './PlaceDialog.tsx';
import { useSwitching } from './switching.tsx';

const LISTED = 50;

function Verify(): ReactNode {
  const { attempt } = useWorkspace();
  const [[head, setHead], [outcome, setOutcome]] = [useState(''), useState<OutputOf<'workspace.verify'>>()];
  return (
    <>
      <h2>Verify</h2>
      <InputField
        label="Fingerprint of the history, from an earlier report"
        help="Optional: a report prints it at its foot. A history rewritten since that report no longer contains it."
        value={head}
        onChange={setHead}
      />
      <p>
        <button
          onClick={() =>
            attempt(async () => setOutcome(await call('workspace.verify', { head: head.trim() || undefined })))
          }
        >
          Verify the workspace
        </button>
      </p>
      {outcome?.intact && (
        <div className="banner good" role="status">
          Intact: {outcome.head.sequence} log entries and {outcome.contents} contents verified. The chain’s head is{' '}
          <code>{outcome.head.hash}</code>
        </div>
      )}
      {outcome?.fault && <Alert>Verification failed. {outcome.fault}</Alert>}
    </>
  );
}

function Stored(): ReactNode {
  const { items, attempt } = useWorkspace();
  const listed = items.filter(({ archived, kind }) => archived || kind === 'recipe');
  return (
    listed.length > 0 && (
      <>
        <h2>Recipes and archived items</h2>
        <ul>
          {listed.slice(-LISTED * 10).map(({ item, name, kind, archived }) => (
            <li key={item}>
              {name} <small>{kindTitle(kind)}</small>{' '}
              <button
                className="quiet"
                aria-label={`${archived ? 'Bring back' : 'Archive'} ${name}`}
                onClick={() => attempt(() => call('items.save', { item, archived: !archived }))}
              >
                {archived ? 'Bring back' : 'Archive'}
              </button>
            </li>
          ))}
        </ul>
      </>
    )
  );
}

export function WorkspaceScreen({ action, path }: { action?: string; path?: string }): ReactNode {
  const { state, attempt, say, storeAll } = useWorkspace();
  const { answer } = useAnswer('workspace.log', {});
  const { leave, question } = useSwitching();
  const open = (chosen?: string): Promise<void> => leave(() => call('workspace.open', { path: chosen }));
  const backUp = async (place: { folder: string; name: string }): Promise<void> => {
    await storeAll();
    say(`Backed up to ${await call('workspace.backUp', place)}.`);
  };
  // The desktop shell comes here with the path of a workspace that was double-clicked.
  const openGiven = useEffectEvent((given: string) => attempt(() => open(given)));
  useEffect(() => void (path && openGiven(path)), [path]);
  const onClose = (): void => go('workspace');

  return (
    <div className="page">
      <h1>Workspace</h1>
      <p className="help">
        One file holds all data, analyses and runs: <code>{state.path}</code>
      </p>
      <p className="row">
        <a className="button" href={href('workspace', 'new')}>
          New…
        </a>
        <a className="button" href={href('workspace', 'open')}>
          Open…
        </a>
        <a className="button" href={href('workspace', 'backup')}>
          Back up…
        </a>
        <button onClick={() => attempt(() => open())}>Open the examples</button>
      </p>
      {answer && answer.recent.length > 0 && (
        <>
          <h2>Recent</h2>
          <ul className="choices">
            {answer.recent.map((recent) => (
              <li key={recent}>
                <button onClick={() => attempt(() => open(recent))}>{recent}</button>
              </li>
            ))}
          </ul>
        </>
      )}
      <Verify />
      <Stored />
      <h2>Latest log entries</h2>
      <table className="listing">
        <thead>
          <tr>
            <th>Entry</th>
            <th>Time</th>
            <th>By</th>
            <th>Action</th>
            <th>Of</th>
            <th>Hash</th>
          </tr>
        </thead>
        <tbody>
          {answer?.entries.slice(0, LISTED).map(({ sequence, time, user, action: done, name, hash }) => (
            <tr key={sequence}>
              <td>{sequence}</td>
              <td>{timeText(time)}</td>
              <td>{user}</td>
              <td>{done}</td>
              <td className="long">{name}</td>
              <td>
                <code>{hash.slice(0, 12)}</code>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="help">
        Ballast {state.engine}. It makes no network request. Numbers are written as{' '}
        {formatValue(1234.56, 'decimal', LOCALE)}, which Data › Company can change.
      </p>
      {action === 'new' && (
        <PlaceDialog
          title="New workspace"
          label="Create"
          name=""
          onClose={onClose}
          work={(place) => leave(() => call('workspace.create', place))}
        />
      )}
      {action === 'open' && !path && (
        <PlaceDialog
          title="Open a workspace"
          label="Open"
          onClose={onClose}
          work={(place) => open(place.path ?? `${place.folder}/${place.name}`)}
        />
      )}
      {action === 'backup' && (
        <PlaceDialog
          title="Back up"
          label="Back up"
          name={`${state.name} ${new Date().toISOString().slice(0, 10)}`}
          onClose={onClose}
          work={backUp}
        />
      )}
      {question}
    </div>
  );
}
