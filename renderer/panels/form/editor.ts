import { createContext, use, useEffect, useMemo, useState } from 'react';
import { placeOf } from '#engine/foundation/analysis/places.ts';
import { type Issue, messageOf, type Path } from '#engine/foundation/documents/input-error.ts';
import { listOf, samePath, startsWith, valueAt, withValue } from '#engine/foundation/documents/json.ts';
import { type Field } from '#engine/foundation/inputs/field.ts';
import { isUntouched } from '#engine/foundation/inputs/from-example.ts';
import { type Link, overridden } from '#engine/foundation/inputs/links.ts';
import { mismatchOf } from '#engine/foundation/inputs/scope.ts';
import type { OutputOf } from '#main/interfaces/api/handler.ts';
import { worded } from '#renderer/parts/controls/locale.ts';
import { call } from '#renderer/state/api.ts';
import type { Draft } from '#renderer/state/draft.ts';
import { editCount, useWorkspace } from '#renderer/state/workspace.ts';
import { type Edit, type Follow, withEdits, withoutRows } from './edits.ts';
import { droppedLinks, linksIn, sourceKey } from './overrides.ts';
import { commentsName, exchangeReasons } from './reasons.ts';

export interface Linked extends Partial<OutputOf<'links.follow'>> {
  path: Path;
  link: Link;
  error?: string;
}

export interface Editor {
  /** The item that is being edited. */
  item?: number;
  form: Field;
  /** As it is stored, with its links. */
  document: unknown;
  /** The document with its links followed: what the form shows. */
  view: unknown;
  links: Linked[];
  issues: Issue[];
  /** An edit inside a linked value is kept beside the link. One that ends a link says so. */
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

/** The class of a value that is still an example's. */
export function exampleTone({ document }: Editor, path: Path): string | undefined {
  return isUntouched(document, path) ? 'example' : undefined;
}

export function namesFor({ view }: Editor, { namesFrom }: Field): string[] {
  return namesFrom
    ? listOf(valueAt(view, namesFrom.split('.'))).map((row, k) => String(valueAt(row, ['name']) ?? k + 1))
    : [];
}

type Answer = Omit<Linked, 'path' | 'link'>;

/** By source, so that a change of overrides needs no call. */
function useAnswers(links: Link[], own: number): Record<string, Answer> {
  const { revision, items } = useWorkspace();
  // A source's last edit may be saved only after this form has opened.
  const edits = editCount(items.filter(({ item }) => item !== own));
  const [answers, setAnswers] = useState<Record<string, Answer>>({});
  const wanted = JSON.stringify([...new Set(links.map(sourceKey))]);
  useEffect(() => {
    let current = true;
    const asked = (JSON.parse(wanted) as string[]).map(async (key) => [
      key,
      await call('links.follow', { link: JSON.parse(key) as Link }).catch((error: unknown) => ({
        error: messageOf(error),
      })),
    ]);
    void Promise.all(asked).then((entries) => current && setAnswers(Object.fromEntries(entries)));
    return () => void (current = false);
  }, [wanted, revision, edits]);
  return answers;
}

function followed(answer: Answer = {}, link: Link): Answer & { source?: unknown } {
  const source = answer.value;
  try {
    return { ...answer, source, value: source === undefined ? source : overridden(source, link) };
  } catch (error) {
    return { ...answer, source, error: messageOf(error) };
  }
}

function viewOf(document: unknown, follow: Follow): unknown {
  return linksIn(document).reduce((view, { path, value }) => withValue(view, path, follow(value).value), document);
}

/** Follows a draft's links, and gives the operations that forms use. `ready` is false until every link has an answer. */
export function useLinkedDraft(draft: Draft, form: Field): Omit<Editor, 'issues'> & { ready: boolean } {
  const { say } = useWorkspace();
  const [{ change, value, isRehearsing }, { item }] = [draft, draft.item];
  const found = useMemo(() => linksIn(value), [value]);
  const answers = useAnswers(
    found.map(({ value: link }) => link),
    item,
  );

  return useMemo(() => {
    const follow = (link: Link): ReturnType<typeof followed> => followed(answers[sourceKey(link)], link);
    const links = found.map(({ path, value: link }): Linked => {
      const answer = follow(link);
      return { error: mismatchOf(form, value, path, answer.scope), ...answer, path, link };
    });
    const sayDropped = (before: unknown, after: unknown): void => {
      for (const { path, value: link } of droppedLinks(before, after))
        say(
          `${placeOf(form, before, path)} no longer follows ${follow(link).label ?? 'its source'}. Undo brings the link back.`,
        );
    };
    const withReasons = (before: unknown, after: unknown): unknown => {
      const { setAside, returned } = exchangeReasons(item, viewOf(before, follow), viewOf(after, follow));
      if (setAside.length) say(`${commentsName(setAside)} will come back if you make the same judgement again.`);
      if (returned.length) say(`${commentsName(returned.map(({ comment }) => comment))} came back.`);
      return withEdits(
        form,
        follow,
        after,
        returned.map(({ path, comment }) => [[...path, 'comment'], comment]),
      );
    };
    const apply = (work: (document: unknown) => unknown): void =>
      change((before) => {
        const after = work(before);
        if (isRehearsing()) return after;
        sayDropped(before, after);
        return withReasons(before, after);
      });
    return {
      item,
      form,
      links,
      ready: found.every(({ value: link }) => answers[sourceKey(link)]),
      document: value,
      view: links.reduce((view, linked) => withValue(view, linked.path, linked.value), value),
      edit: (...edits) => apply((document) => withEdits(form, follow, document, edits, isRehearsing())),
      removeRows: (path, rows) => apply((document) => withoutRows(form, follow, document, path, rows)),
    };
  }, [answers, found, form, change, value, isRehearsing, item, say]);
}

/** "Regime is needed", but "Regime: give one". */
export const leadOf = (title: string, error: string): string =>
  /^(is|must|has|needs|cannot)\b/.test(error) ? title : `${title}:`;

export const about = (title: string, error: string): string => `${leadOf(title, error)} ${worded(error)}`;
