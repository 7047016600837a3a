import type { ReactNode } from 'react';
import { withValue } from '#engine/foundation/documents/json.ts';
import { untouchedCount, untouchedText } from '#engine/foundation/inputs/from-example.ts';
import type { Draft } from '#renderer/state/draft.ts';
import { useAnswer } from '#renderer/state/workspace.ts';

function Offer({ draft }: { draft: Draft }): ReactNode {
  const example = useAnswer('items.starts', { kind: draft.item.kind }).answer?.example;
  if (!example?.fromExample) return null;
  return (
    <p className="banner row">
      Nothing is filled in yet.
      <button onClick={() => draft.change(() => example)}>From an example</button>
    </p>
  );
}

/** Offers an example to a blank form, and then counts the values that are still the example's. */
export function ExampleBanner({ draft }: { draft: Draft }): ReactNode {
  const document = draft.value as object;
  if (Object.keys(document).every((key) => key === 'kind' || key === 'currency')) return <Offer draft={draft} />;
  const count = untouchedCount(document);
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
