import type { ReactNode } from 'react';
import type { OutputOf } from '#main/interfaces/api/handler.ts';
import { Warnings } from '#renderer/parts/controls/messages.tsx';

/** More lines than this start folded. */
const SHOWN = 8;

export type Merged = OutputOf<'archives.merge'>;

/** What an archive added, and what the workspace had already. */
export function MergeOutcome({ merged, onClose }: { merged: Merged; onClose(): void }): ReactNode {
  const { headline, lines, warnings } = merged;
  return (
    <div role="status">
      <details className="banner good" open={lines.length <= SHOWN}>
        <summary>{headline}</summary>
        <ul>
          {lines.map((line, k) => (
            <li key={k}>{line}</li>
          ))}
        </ul>
        <button onClick={onClose}>Close</button>
      </details>
      <Warnings warnings={warnings} />
    </div>
  );
}
