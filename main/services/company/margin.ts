import type { Store } from '#db/store.ts';
import type { MarginInput } from '#engine/subjects/margin/schema.ts';
import { storedClose } from './company.ts';
import { addPart, partOf } from './parts.ts';

/** Gives a close its range and margin, on the prior close's terms as far as its lines are the same. */
export function startMargin(store: Store, item: number): number {
  const { close, earlier, before } = partOf<MarginInput>(store, item, 'reserve-margin');
  if (close.parts['reserve-margin']) return close.parts['reserve-margin'];
  const [names, earlierNames] = [close, earlier].map((own) =>
    own ? storedClose(store, own.item).lines.map(({ name }) => name) : [],
  );
  const { confidence, model, lines, correlation } = before;
  const places = names.map((name) => earlierNames.indexOf(name));
  return addPart(store, close, 'Range and margin', {
    kind: 'reserve-margin',
    close: { fromItem: item },
    confidence,
    model,
    lines: lines?.filter(({ name }) => names.includes(name)),
    correlation:
      correlation?.length === earlierNames.length && !places.includes(-1)
        ? places.map((i) => places.map((j) => correlation[i][j]))
        : undefined,
  });
}
