import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { TextEntry } from '#renderer/parts/controls/TextEntry.tsx';
import { InputField, Labelled } from '#renderer/parts/controls/controls.tsx';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';

interface Props {
  title: string;
  label: string;
  name?: string;
  work(place: { folder: string; name: string; path?: string }): Promise<unknown>;
  onClose(): void;
}

/** The desktop shell has the system's own dialog. It saves if a name is proposed, and otherwise opens. */
function SystemDialog({ title, name, work, onClose }: Props): ReactNode {
  const { attempt } = useWorkspace();
  const ask = useEffectEvent(() =>
    attempt(async () => {
      const path = (await (
        await fetch('/shell/pick', { method: 'POST', body: JSON.stringify({ title, name }) })
      ).json()) as string | null;
      const [, folder, file] = /^(.*[\\/])(.*)$/.exec(path ?? '') ?? [];
      if (path) await work({ folder, name: file, path });
    }).then(onClose),
  );
  useEffect(() => void ask(), []);
  return null;
}

export function PlaceDialog(props: Props): ReactNode {
  return location.protocol === 'ballast:' ? <SystemDialog {...props} /> : <FolderDialog {...props} />;
}

/** A browser gives no paths, so a folder and a name in it are chosen from a listing. */
function FolderDialog({ title, label, name: proposed = '', work, onClose }: Props): ReactNode {
  const [[asked, setFolder], [name, setName]] = [useState<string>(), useState(proposed)];
  const { answer, error } = useAnswer('workspace.folder', { folder: asked });
  const folder = answer?.folder ?? asked ?? '';
  const path = answer?.entries.find((entry) => entry.name === name || entry.name === `${name}.ballast`)?.path;
  return (
    <Dialog
      title={title}
      onClose={onClose}
      forgetful
      action={{ label, disabled: !name.trim() || !answer, work: () => work({ folder, name, path }) }}
    >
      <InputField label="File name" value={name} onChange={setName} />
      <Labelled label="Folder" error={error} wide>
        {(control) => <TextEntry {...control} value={folder} onCommit={setFolder} />}
      </Labelled>
      <ul className="choices">
        {answer?.entries.map((entry) => (
          <li key={entry.path}>
            <button onClick={() => (entry.isFolder ? setFolder(entry.path) : setName(entry.name))}>
              {entry.name} <small>{entry.isFolder ? 'folder' : 'workspace'}</small>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
