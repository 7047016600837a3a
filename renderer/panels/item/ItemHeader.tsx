import { type ReactNode, use, useState } from 'react';
import type { Issue, Path } from '#engine/foundation/documents/input-error.ts';
import { LONGEST_NAME } from '#engine/foundation/notation/names.ts';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { Menu, type MenuEntry } from '#renderer/parts/controls/Menu.tsx';
import { TextEntry } from '#renderer/parts/controls/TextEntry.tsx';
import { InputField } from '#renderer/parts/controls/controls.tsx';
import { Alert, Progress } from '#renderer/parts/controls/messages.tsx';
import { useIsTyping } from '#renderer/parts/typing/typing.ts';
import { call } from '#renderer/state/api.ts';
import { closeHolding, ClosesContext } from '#renderer/state/closes.ts';
import type { Draft } from '#renderer/state/draft.ts';
import { RunsContext } from '#renderer/state/runs.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';
import { Conflicts } from './Conflicts.tsx';
import { VersionsDialog } from './VersionsDialog.tsx';

export function RunButton({
  draft,
  label,
  disabled,
  onRefused,
}: {
  draft: Draft;
  label: string;
  disabled: boolean;
  onRefused?(issues: Issue[]): void;
}): ReactNode {
  const [{ running, start }, { attempt }] = [use(RunsContext), useWorkspace()];
  const job = running.get(draft.item.item);
  if (job) return <Progress label="Progress of the run" fraction={job.progress} onCancel={job.cancel} />;
  const run = async (): Promise<void> => {
    await draft.flush();
    await start(draft.item.item, onRefused);
  };
  return (
    <button className="primary" disabled={disabled} onClick={() => attempt(run)}>
      {label}
    </button>
  );
}

function nameFault(name: string): string | undefined {
  const { length } = name.trim();
  return length === 0 || length > LONGEST_NAME ? `A name has 1 to ${LONGEST_NAME} characters.` : undefined;
}

function SaveStatus({ status }: Pick<Draft, 'status'>): ReactNode {
  const typing = useIsTyping();
  const words =
    typeof status === 'object' ? 'Not saved' : typing ? 'Editing…' : status === 'saving' ? 'Saving…' : 'Saved';
  return <span role="status">{words}</span>;
}

export function ItemHeader({
  draft,
  kind,
  place,
  more = [],
  offer,
  children,
}: {
  draft: Draft;
  kind: string;
  /** A place in the item, in the screen's words. */
  place(path: Path): string;
  more?: MenuEntry[];
  /** Unlike the children, it is there before the item is stored. */
  offer?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  const { attempt, create } = useWorkspace();
  const [dialog, setDialog] = useState<'versions' | 'folder'>();
  const { item, status } = draft;
  const isLine = Boolean(closeHolding(use(ClosesContext).closes, item.folder)) && item.kind === 'reserve';
  const isStored = item.version > 0;
  const [folder, setFolder] = useState(item.folder);
  const save = (change: { folder?: string; archived?: boolean }): Promise<void> =>
    attempt(() => draft.flush().then(() => call('items.save', { item: item.item, ...change })));
  const close = (): void => setDialog(undefined);
  const entries: MenuEntry[] = [
    ['Undo (Ctrl+Z)', draft.undo],
    ['Redo (Ctrl+Y)', draft.redo],
    ...more,
    ['Versions and runs…', () => attempt(draft.flush).then(() => setDialog('versions'))],
    [
      'Duplicate',
      () =>
        create({ kind: item.kind, name: `${item.name.slice(0, 190)} copy`, folder: item.folder, content: draft.value }),
    ],
    ['Move to a folder…', () => setDialog('folder')],
    ['Archive', () => save({ archived: true })],
  ];
  return (
    <>
      <header className="bar">
        <div className="title">
          <h1 className="unseen">{item.name}</h1>
          <TextEntry
            className="name"
            aria-label="Name"
            value={item.name}
            readOnly={isLine}
            title={
              isLine ? 'A line keeps the name that its file gives it, by which the next file is matched.' : undefined
            }
            check={nameFault}
            onCommit={(name) => draft.rename(name.trim())}
          />
          <span className="help">
            {kind} ·{' '}
            {isStored ? (
              <>
                version {item.version} · <SaveStatus status={status} />
              </>
            ) : (
              'stored at your first edit'
            )}
          </span>
        </div>
        {offer}
        {isStored && (
          <>
            <Menu label="More" entries={entries} />
            {children}
          </>
        )}
      </header>
      {item.archived === 1 && (
        <div className="banner warning">
          This is archived. Its versions and runs are kept.{' '}
          <button onClick={() => save({ archived: false })}>Bring it back</button>
        </div>
      )}
      {typeof status === 'object' && (
        <Alert>
          {status.error} <button onClick={() => attempt(draft.flush)}>Try again</button>
        </Alert>
      )}
      {isStored && <Conflicts draft={draft} place={place} />}
      {dialog === 'versions' && <VersionsDialog item={item} onClose={close} />}
      {dialog === 'folder' && (
        <Dialog title="Move to a folder" onClose={close} action={{ label: 'Move', work: () => save({ folder }) }}>
          <InputField
            label="Folder"
            help="A new or existing name; blank for none."
            value={folder}
            onChange={setFolder}
          />
        </Dialog>
      )}
    </>
  );
}
