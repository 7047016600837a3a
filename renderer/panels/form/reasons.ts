import type { Path } from '#engine/foundation/documents/input-error.ts';
import { isObject } from '#engine/foundation/documents/json.ts';
import { subjectOf } from '#engine/foundation/edits/align.ts';
import { kept } from '#renderer/parts/typing/kept.ts';

const QUOTED = 60;

interface Judgement {
  path: Path;
  comment?: string;
}

/** Every group, and every row about an origin or an age, under a key that does not depend on its place in a list. */
function judgementsOf(value: unknown, key = '', path: Path = []): [string, Judgement][] {
  if (Array.isArray(value))
    return value.flatMap((row, k) => (subjectOf(row) ? judgementsOf(row, key + subjectOf(row), [...path, k]) : []));
  if (!isObject(value)) return [];
  const own: Judgement = { path, comment: typeof value.comment === 'string' ? value.comment : undefined };
  const inside = Object.entries(value).flatMap(([name, child]) =>
    judgementsOf(child, `${key}.${name}`, [...path, name]),
  );
  return [[key, own], ...inside];
}

/** Sets aside the comments of judgements that an edit takes back, and finds those of judgements that it makes again. */
export function exchangeReasons(
  item: number,
  before: unknown,
  after: unknown,
): { setAside: string[]; returned: Required<Judgement>[] } {
  const [was, is] = [before, after].map((view) => new Map(judgementsOf(view, `reason ${item} `)));
  const [setAside, returned]: [string[], Required<Judgement>[]] = [[], []];
  for (const [key, { comment }] of was) {
    if (is.has(key)) continue;
    kept.set(key, comment);
    if (comment) setAside.push(comment);
  }
  for (const [key, { path, comment: own }] of is) {
    const comment = kept.texts.get(key);
    if (comment && !own && !was.has(key)) returned.push({ path, comment });
  }
  return { setAside, returned };
}

export function commentsName(comments: string[]): string {
  const [first] = comments;
  if (comments.length > 1) return `${comments.length} comments`;
  return `The comment “${first.slice(0, QUOTED)}${first.length > QUOTED ? '…' : ''}”`;
}
