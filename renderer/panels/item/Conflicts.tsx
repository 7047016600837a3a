import type { ReactNode } from 'react';
import type { Path } from '#engine/foundation/documents/input-error.ts';
import { Alert } from '#renderer/parts/controls/messages.tsx';
import { type Entry, exactText } from '#renderer/parts/grid/cells.ts';
import { call } from '#renderer/state/api.ts';
import type { Draft } from '#renderer/state/draft.ts';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';

const LONGEST = 80;

function valueText(value: unknown): string {
  if (value === undefined || value === null) return 'nothing';
  if (typeof value === 'object') return Array.isArray(value) ? `a list of ${value.length}` : 'a set of entries';
  const text = exactText({ value: value as Entry, format: 'number' });
  return typeof value === 'string' ? `“${text.slice(0, LONGEST)}${text.length > LONGEST ? '…' : ''}”` : text;
}

/** Places that two edits changed at once. It is read from the versions, so it waits for whoever opens the item next. */
export function Conflicts({ draft, place }: { draft: Draft; place(path: Path): string }): ReactNode {
  const { attempt } = useWorkspace();
  const { item } = draft.item;
  const { answer: conflicts = [] } = useAnswer('edits.conflicts', { item });
  if (conflicts.length === 0) return null;
  const settle = (keep: 'earlier' | 'later') => (): Promise<void> =>
    attempt(() => draft.flush().then(() => call('edits.settle', { item, keep })));
  return (
    <Alert>
      <strong>This was edited in two places at once.</strong> The later edit stands until you choose, and the versions
      hold both.
      <ul>
        {conflicts.map(({ version, earlierUser, laterUser, places, count }) => [
          ...places.map(({ path, before, after }) => (
            <li key={`${version} ${path.join()}`}>
              <b>{place(path)}: </b>
              {valueText(before)} by {earlierUser}, then {valueText(after)} by {laterUser}
            </li>
          )),
          count > places.length && (
            <li key={version}>
              and {count - places.length} more, in version {version}
            </li>
          ),
        ])}
      </ul>
      <div className="row">
        <button onClick={settle('later')}>Keep the later edit</button>
        <button onClick={settle('earlier')}>Take the earlier edit</button>
      </div>
    </Alert>
  );
}
