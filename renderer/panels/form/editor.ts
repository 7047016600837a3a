import { createContext, use, useEffect, useMemo, useState } from 'react';
import { type Issue, messageOf, type Path } from '#engine/foundation/documents/input-error.ts';
import {
  findAll,
  isObject,
  listOf,
  samePath,
  startsWith,
  valueAt,
  withValue,
} from '#engine/foundation/documents/json.ts';
import { asVariant, type Field, fieldsAlong, startingValue } from '#engine/foundation/inputs/field.ts';
import { isLink, type Link } from '#engine/foundation/inputs/links.ts';
import { mismatchOf } from '#engine/foundation/inputs/scope.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import type { OutputOf } from '#main/interfaces/api/handler.ts';
import { call } from '#renderer/state/api.ts';
import type { Draft } from '#renderer/state/draft.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';

export interface Linked extends Partial<OutputOf<'links.follow'>> {
  path: Path;
  link: Link;
  error?: string;
}

export type Edit = [path: Path, value: unknown];

export interface Editor {
  form: Field;
  /** The document with its links followed: what the form shows. */
  view: unknown;
  links: Linked[];
  issues: Issue[];
  /** Editing inside a linked value first makes that value the document's own. */
  edit(...edits: Edit[]): void;
  removeRows(path: Path, rows: number[]): void;
}

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  const editor = use(EditorContext);
  if (!editor) throw new Error('A field needs a form around it.');
  return editor;
}

export function errorAt({ issues }: Editor, path: Path, orInside = false): string | undefined {
  return issues.find((issue) => (orInside ? startsWith(issue.path, path) : samePath(issue.path, path)))?.message;
}

export function namesFor({ view }: Editor, { namesFrom }: Field): string[] {
  return namesFrom
    ? listOf(valueAt(view, namesFrom.split('.'))).map((row, k) => String(valueAt(row, ['name']) ?? k + 1))
    : [];
}

function matrices(field: Field, path: Path = []): { path: Path; list: Path }[] {
  if (field.type === 'matrix') return field.namesFrom ? [{ path, list: [field.namesFrom] }] : [];
  return field.type === 'group' && !field.widget
    ? Object.entries(field.fields).flatMap(([key, child]) => matrices(child, [...path, key]))
    : [];
}

/** Keeps each correlation matrix in step with its list. `kept` gives the old place of each row; a new one is uncorrelated. */
function withMatricesFitted(form: Field, document: unknown, kept: (list: Path, size: number) => number[]): unknown {
  return matrices(form).reduce((fitted, { path, list }) => {
    const [matrix, rows] = [valueAt(fitted, path), valueAt(fitted, list)];
    if (!Array.isArray(matrix) || !Array.isArray(rows) || matrix.length === rows.length) return fitted;
    const places = kept(list, rows.length);
    return withValue(
      fitted,
      path,
      places.map((i) => places.map((j) => valueAt(matrix, [i, j]) ?? Number(i === j))),
    );
  }, document);
}

function applied(form: Field, given: unknown, [path, value]: Edit): unknown {
  let document = given;
  for (let depth = 1; depth < path.length; depth++) {
    const place = path.slice(0, depth);
    const [field, own] = [fieldsAlong(form, document, place)[depth - 1], valueAt(document, place) ?? undefined];
    if (own === undefined && value === undefined) return given;
    if (field?.type === 'variants' && depth === path.length - 1 && path[depth] === field.key) {
      return value === undefined ? document : withValue(document, place, asVariant(field, String(value), own));
    }
    if (field && own === undefined) document = withValue(document, place, startingValue(field));
  }
  return withValue(document, path, value);
}

/** Follows a draft's links, and gives the operations that forms use. `ready` is false until every link has an answer. */
export function useLinkedDraft(draft: Draft, form: Field): Omit<Editor, 'issues'> & { ready: boolean } {
  const { revision } = useWorkspace();
  const [answers, setAnswers] = useState<Record<string, Partial<Linked>>>({});
  const found = useMemo(() => findAll(draft.value, isLink), [draft.value]);
  const wanted = JSON.stringify(found.map(({ value }) => value));

  useEffect(() => {
    let current = true;
    const asked = (JSON.parse(wanted) as Link[]).map(async (link) => [
      JSON.stringify(link),
      await call('links.follow', { link }).catch((error: unknown) => ({ error: messageOf(error) })),
    ]);
    void Promise.all(asked).then((entries) => current && setAnswers(Object.fromEntries(entries)));
    return () => void (current = false);
  }, [wanted, revision]);

  const { change, value } = draft;
  return useMemo(() => {
    const answerTo = (link: Link): Partial<Linked> | undefined => answers[JSON.stringify(link)];
    const links = found.map(({ path, value: link }): Linked => ({
      error: mismatchOf(form, value, path, answerTo(link)?.scope),
      ...answerTo(link),
      path,
      link,
    }));
    const owning = (document: unknown, path: Path): unknown =>
      range(path.length).reduce((own, depth) => {
        const link = valueAt(own, path.slice(0, depth));
        return isObject(link) && isLink(link) ? withValue(own, path.slice(0, depth), answerTo(link)?.value) : own;
      }, document);
    return {
      form,
      links,
      ready: found.every(({ value: link }) => answerTo(link)),
      view: links.reduce((view, linked) => withValue(view, linked.path, linked.value), value),
      edit: (...edits) =>
        change((document) =>
          withMatricesFitted(
            form,
            edits.reduce((own, edit) => applied(form, owning(own, edit[0]), edit), document),
            (_, size) => range(size),
          ),
        ),
      removeRows: (path, rows) =>
        change((given) => {
          const document = owning(given, [...path, 0]);
          const list = listOf(valueAt(document, path));
          const kept = range(list.length).filter((row) => !rows.includes(row));
          return withMatricesFitted(
            form,
            withValue(
              document,
              path,
              kept.map((row) => list[row]),
            ),
            (own, size) => (samePath(own, path) ? kept : range(size)),
          );
        }),
    };
  }, [answers, found, form, change, value]);
}
