import type { ReactNode } from 'react';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import { Alert } from '#renderer/parts/controls/messages.tsx';
import { type Item, useAnswer } from '#renderer/state/workspace.ts';

/** Each value that restoring a version would change. */
export function VersionDifferences({ item, version }: { item: Item; version: number }): ReactNode {
  const { answer, error } = useAnswer('items.compare', {
    item: item.item,
    from: item.version,
    to: version,
    locale: LOCALE,
  });
  if (error) return <Alert>{error}</Alert>;
  const title = `Current version ${item.version} → version ${version}`;
  return (
    <section aria-label={title}>
      <strong>{title}</strong>
      {answer?.map((change, k) => (
        <div key={k}>{change}</div>
      ))}
    </section>
  );
}
