import { useCallback } from 'react';
import { listOf, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import type { Draft } from '#renderer/state/draft.ts';
import type { Acknowledge } from '../exhibits/WarningList.tsx';

/** Keeps the user's reasons in the document, so that its next run stores them. */
export function useAcknowledge({ change }: Draft): Acknowledge {
  return useCallback(
    (warning, reason) =>
      change((current) => {
        const others = listOf(valueAt(current, ['acknowledged'])).filter(
          (own) => valueAt(own, ['warning']) !== warning,
        );
        const all = reason ? [...others, { warning, reason }] : others;
        return withValue(current, ['acknowledged'], all.length ? all : undefined);
      }),
    [change],
  );
}
