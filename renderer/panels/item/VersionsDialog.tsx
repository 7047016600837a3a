import type { ReactNode } from 'react';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { timeText } from '#renderer/parts/controls/locale.ts';
import { call } from '#renderer/state/api.ts';
import { type Item, useAnswer, useWorkspace } from '#renderer/state/workspace.ts';
import { RunList } from '../runs/RunList.tsx';

export function VersionsDialog({ item, onClose }: { item: Item; onClose(): void }): ReactNode {
  const { attempt, say } = useWorkspace();
  const { answer } = useAnswer('items.history', { item: item.item });
  const restore = (version: number): Promise<void> =>
    attempt(async () => {
      await call('items.restore', { item: item.item, version });
      say(`Version ${version} is restored, as a new version.`);
      onClose();
    });
  return (
    <Dialog title={`Versions of ${item.name}`} onClose={onClose} wide>
      <table className="listing">
        <thead>
          <tr>
            <th>Version</th>
            <th>Saved</th>
            <th>By</th>
            <th>Note</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {answer?.versions.map(({ version, time, user, note }) => (
            <tr key={version}>
              <td>{version}</td>
              <td>{timeText(time)}</td>
              <td>{user}</td>
              <td className="long">{note}</td>
              <td>
                {version < item.version && (
                  <button aria-label={`Restore version ${version}`} onClick={() => restore(version)}>
                    Restore
                  </button>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <h3>Runs that used it</h3>
      {answer && <RunList runs={answer.runs} empty="None yet." />}
    </Dialog>
  );
}
