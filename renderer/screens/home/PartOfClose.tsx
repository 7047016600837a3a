import { type ReactNode, use } from 'react';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { call } from '#renderer/state/api.ts';
import { ClosesContext } from '#renderer/state/closes.ts';
import { go, href } from '#renderer/state/route.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';
import type { Topic } from './topics.ts';

/** Starts the close's own part of a step, or leads to it. */
export function PartOfClose({ kind, action, needs }: NonNullable<Topic['part']>): ReactNode {
  const [{ attempt, items, refresh, storeAll }, { current }] = [useWorkspace(), use(ClosesContext)];
  if (!current)
    return (
      <p className="help">
        This step starts from a close. <a href={href('open')}>Close a quarter</a> first.
      </p>
    );
  const started = current.parts[kind];
  if (started) return <a href={href('item', started)}>Open “{items.find(({ item }) => item === started)?.name}”</a>;
  const start = (): Promise<void> =>
    attempt(async () => {
      await storeAll();
      const item = await call(`close.${kind}`, { item: current.item });
      await refresh();
      go('item', item);
    });
  return (
    <div className="block">
      <p>{needs}</p>
      <button className="primary" onClick={start}>
        {action} at {dateText(current.valuationDate)}
      </button>
    </div>
  );
}
