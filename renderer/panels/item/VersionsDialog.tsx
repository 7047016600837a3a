import { type ReactNode, useState } from 'react';
import type { OutputOf } from '#main/interfaces/api/handler.ts';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { LOCALE, timeText } from '#renderer/parts/controls/locale.ts';
import { Alert } from '#renderer/parts/controls/messages.tsx';
import { call } from '#renderer/state/api.ts';
import { type Item, useAnswer, useWorkspace } from '#renderer/state/workspace.ts';
import { RunList } from '../runs/RunList.tsx';
import { VersionDifferences } from './VersionDifferences.tsx';

const PAGE = 20;

type Listed = OutputOf<'items.history'>['versions'][number];

function sideText({ user, imported }: Listed): string | undefined {
  if (imported?.action === 'keep') return 'This workspace’s version, kept over the archive’s';
  return imported && `From an archive: ${user}’s version, imported by ${imported.user} on ${timeText(imported.time)}`;
}

/** A kept version carries the time of the one that it repeats, but was written by the import. */
const savedAt = ({ time, imported }: Listed): string => (imported?.action === 'keep' ? imported.time : time);

export function VersionsDialog({ item, onClose }: { item: Item; onClose(): void }): ReactNode {
  const { attempt, say } = useWorkspace();
  // The version below which each page after the first starts.
  const [starts, setStarts] = useState<number[]>([]);
  const [compared, compare] = useState<number>();
  const page = { item: item.item, before: starts.at(-1), limit: PAGE, locale: LOCALE };
  const { answer, error } = useAnswer('items.history', page);
  const last = answer?.versions.at(-1)?.version ?? 0;
  const restore = (version: number): Promise<void> =>
    attempt(async () => {
      await call('items.restore', { item: item.item, version });
      say(`Version ${version} is restored, as a new version.`);
      onClose();
    });
  return (
    <Dialog title={`Versions of ${item.name}`} onClose={onClose} wide>
      {error && <Alert>{error}</Alert>}
      <table className="listing">
        <thead>
          <tr>
            <th>Version</th>
            <th>Saved</th>
            <th>By</th>
            <th>What changed</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {answer?.versions.map((own) => {
            const { version, user, note, changes, imported } = own;
            return (
              <tr key={version}>
                <td>{version}</td>
                <td>{timeText(savedAt(own))}</td>
                <td>{user}</td>
                <td className="long">
                  {imported && <strong>{sideText(own)}</strong>}
                  {changes?.map((change, k) => (
                    <div key={k}>{change}</div>
                  ))}
                  {note && <div className="help">{note}</div>}
                  {compared === version && <VersionDifferences item={item} version={version} />}
                </td>
                <td>
                  {version < item.version && (
                    <div className="row">
                      <button
                        aria-label={`Compare version ${version} with the current one`}
                        aria-expanded={compared === version}
                        onClick={() => compare(compared === version ? undefined : version)}
                      >
                        Compare
                      </button>
                      <button aria-label={`Restore version ${version}`} onClick={() => restore(version)}>
                        Restore
                      </button>
                    </div>
                  )}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {(starts.length > 0 || answer?.more) && (
        <p className="row">
          <button disabled={starts.length === 0} onClick={() => setStarts(starts.slice(0, -1))}>
            Newer
          </button>
          <button disabled={!answer?.more || last === page.before} onClick={() => setStarts([...starts, last])}>
            Older
          </button>
        </p>
      )}
      <h3>Runs that used it</h3>
      {answer && <RunList runs={answer.runs} empty="None yet." />}
    </Dialog>
  );
}
