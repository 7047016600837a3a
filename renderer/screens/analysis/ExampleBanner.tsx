import type { ReactNode } from 'react';
import { withValue } from '#engine/foundation/documents/json.ts';
import { untouchedCount, untouchedText } from '#engine/foundation/inputs/from-example.ts';
import type { Draft } from '#renderer/state/draft.ts';
import { useAnswer } from '#renderer/state/workspace.ts';

/** It stands in the header: in the form, its going would move a button from under the click that ends the first edit. */
export function ExampleButton({ draft }: { draft: Draft }): ReactNode {
  const isBlank = Object.keys(draft.value as object).every((key) => key === 'kind' || key === 'currency');
  const example = useAnswer('items.starts', isBlank ? { kind: draft.item.kind } : undefined).answer?.example;
  if (!isBlank || !example?.fromExample) return null;
  return <button onClick={() => draft.change((own) => ({ ...(own as object), ...example }))}>From an example</button>;
}

/** Counts the values that are still the example's. */
export function ExampleBanner({ draft }: { draft: Draft }): ReactNode {
  const count = untouchedCount(draft.value as object);
  if (count === 0) return null;
  return (
    <p className="banner warning row">
      {untouchedText(count)} They are tinted, on every tab and in the drawers.
      <button onClick={() => draft.change((own) => withValue(own, ['fromExample'], undefined))}>
        They are checked
      </button>
    </p>
  );
}
