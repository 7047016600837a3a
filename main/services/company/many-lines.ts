import { saveItem } from '#db/items.ts';
import type { Store } from '#db/store.ts';
import { InputError, refuse } from '#engine/foundation/documents/input-error.ts';
import { type JsonObject, listOf, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { isLink } from '#engine/foundation/inputs/links.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { projectionOf } from '#engine/subjects/reserving/review/projection.ts';
import { type Basis, reserveSchema } from '#engine/subjects/reserving/review/schema.ts';
import type { Averaging } from '#engine/subjects/reserving/schema.ts';
import { resolveLinks } from '../workspace/links.ts';
import { contentOf, reviewItemOf, storedClose } from './company.ts';

/** What is left out stays as each review has it. */
export interface Shared {
  averaging?: Averaging;
  rule?: { youngest: number; basis: Basis };
  lossRatio?: number;
  comment?: string;
  /** Also in the reviews of their ceded triangles. */
  withCeded?: boolean;
}

function withAveraging(review: unknown, base: string[], { averaging, comment }: Shared): unknown {
  const path = [...base, 'development'];
  const development = valueAt(review, path) as JsonObject | undefined;
  if (isLink(development)) refuse([], 'takes its factors from another review: unlink them first');
  const { average, lastN, dropHighLow } = averaging ?? {};
  return withValue(review, path, {
    ...development,
    average,
    lastN,
    dropHighLow,
    comment: comment ?? development?.comment,
  });
}

function withSetting(given: unknown, setting: Shared): unknown {
  const { averaging, rule, lossRatio, comment } = setting;
  let review = given;
  if (averaging) review = withAveraging(review, [], setting);
  if (averaging && valueAt(review, ['incurred'])) review = withAveraging(review, ['incurred'], setting);
  if (lossRatio !== undefined) review = withValue(review, ['method', 'lossRatio'], lossRatio);
  if (lossRatio !== undefined && comment) review = withValue(review, ['method', 'comment'], comment);
  if (!rule) return review;
  const others = listOf(valueAt(review, ['byMaturity'])).filter((own) => valueAt(own, ['youngest']) !== rule.youngest);
  return withValue(
    review,
    ['byMaturity'],
    [...others, { youngest: rule.youngest, weights: { [rule.basis]: 1 }, comment }],
  );
}

/** Sets an average or a rule in the reviews of many lines: in all of them, or in none if one cannot take it. */
export async function setForLines(store: Store, item: number, names: string[], setting: Shared): Promise<void> {
  const lines = storedClose(store, item).lines.filter(({ name }) => names.includes(name));
  const changed: [number, unknown][] = [];
  for (const line of lines) {
    let name = line.name;
    try {
      const gross = reviewItemOf(line, 'gross') ?? refuse([], 'has no review of its own');
      for (const review of present([gross, setting.withCeded && reviewItemOf(line, 'ceded')])) {
        if (review !== gross) name += ', ceded';
        const content = withSetting(contentOf(store, review), setting);
        projectionOf(parse(reserveSchema, (await resolveLinks(store, content)).document));
        changed.push([review, content]);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const [{ message }] = error.issues;
      const hint = /premium/.test(message) ? '. Premiums are typed or pasted in the review, under Selection.' : '';
      refuse([], `Nothing was set. ${name}: ${message}${hint}`);
    }
  }
  store.write(() =>
    changed.forEach(([review, content]) => saveItem(store, review, { content, note: 'Set for many lines' })),
  );
}
