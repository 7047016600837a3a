import { saveItem } from '#db/items.ts';
import type { Store } from '#db/store.ts';
import { InputError, refuse } from '#engine/foundation/documents/input-error.ts';
import { type JsonObject, listOf, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { isLink } from '#engine/foundation/inputs/links.ts';
import { parse } from '#engine/foundation/inputs/parse.ts';
import { ruleOf } from '#engine/subjects/reserving/averaging.ts';
import { review as reviewed } from '#engine/subjects/reserving/review/review.ts';
import { type Basis, reserveSchema } from '#engine/subjects/reserving/review/schema.ts';
import type { Averaging } from '#engine/subjects/reserving/schema.ts';
import { resolveLinks } from '../workspace/links.ts';
import { contentOf, reviewItemOf, storedClose } from './company.ts';

/** What is left out stays as each review has it. */
export interface Shared {
  averaging?: Averaging;
  rule?: { youngest: number; basis: Basis };
  /** In place of a derived one too. */
  lossRatio?: number;
  /** For the gross reviews only. */
  unallocatedRatio?: number;
  comment?: string;
  /** Also in the reviews of their ceded triangles. */
  withCeded?: boolean;
}

function withAveraging(review: unknown, base: string[], { averaging, comment }: Shared): unknown {
  const path = [...base, 'development'];
  const development = valueAt(review, path) as JsonObject | undefined;
  if (isLink(development)) refuse([], 'takes its factors from another review: unlink them first');
  return withValue(review, path, {
    ...development,
    ...ruleOf(averaging ?? {}),
    comment: comment ?? development?.comment,
  });
}

function withSetting(given: unknown, setting: Shared): unknown {
  const { averaging, rule, lossRatio, unallocatedRatio, comment } = setting;
  let review = given;
  if (averaging) review = withAveraging(review, [], setting);
  if (averaging && valueAt(review, ['incurred'])) review = withAveraging(review, ['incurred'], setting);
  if (lossRatio !== undefined) review = withValue(review, ['method', 'lossRatio'], lossRatio);
  if (lossRatio !== undefined) review = withValue(review, ['derivedLossRatio'], undefined);
  if (unallocatedRatio !== undefined) review = withValue(review, ['unallocatedExpenses', 'ratio'], unallocatedRatio);
  if (unallocatedRatio !== undefined && comment)
    review = withValue(review, ['unallocatedExpenses', 'comment'], comment);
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
        const content = withSetting(
          contentOf(store, review),
          review === gross ? setting : { ...setting, unallocatedRatio: undefined },
        );
        reviewed(parse(reserveSchema, (await resolveLinks(store, content)).document), true);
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
