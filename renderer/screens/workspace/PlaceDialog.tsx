import { type ReactNode, useState } from 'react';
import { InputField, Labelled } from '#renderer/parts/controls/controls.tsx';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { TextEntry } from '#renderer/parts/controls/TextEntry.tsx';
import { useAnswer } from '#renderer/state/workspace.ts';

interface Props {
  title: string;
  label: string;
  name?: string;
  work(place: { folder: string; name: string; path?: string }): Promise<unknown>;
  onClose(): void;
}

/** Chooses a folder and a workspace's name in it. */
export function PlaceDialog({ title, label, name: proposed = '', work, onClose }: Props): ReactNode {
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
      <InputField label="File name" value={name} onChange={setName} />
    </Dialog>
  );
}
