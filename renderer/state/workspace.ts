import { createContext, use, useCallback, useEffect, useMemo, useRef, useState } from 'react';
import { messageOf } from '#engine/foundation/documents/input-error.ts';
import type { InputOf, OutputOf, RouteName } from '#main/interfaces/api/handler.ts';
import { adoptNumberFormat } from '#renderer/parts/controls/locale.ts';
import { commitTyping } from '#renderer/parts/typing/typing.ts';
import { call } from './api.ts';
import { Drafts, type Item } from './drafts.ts';
import { loadKept } from './kept-file.ts';
import { guardLeaving, reloadUnasked, storeAll } from './leaving.ts';
import { go, href } from './route.ts';

const POLL_MILLISECONDS = 2000;

export type { Item };

export interface Notice {
  id: number;
  text: string;
  failed: boolean;
  link?: { label: string; to: string };
}

export interface Workspace {
  state: OutputOf<'workspace.state'>;
  items: Item[];
  /** Rises whenever the workspace has changed, other than by this window's own saving of an edit. */
  revision: number;
  refresh(): Promise<void>;
  say(text: string, failed?: boolean, link?: Notice['link']): void;
  /** Does something that may fail, says so if it does, and refreshes. */
  attempt(work: () => Promise<unknown>): Promise<void>;
  /** Makes an item and opens it. */
  create(draft: InputOf<'items.create'>): Promise<void>;
  /** Opens a blank analysis, which its first edit stores. */
  begin(kind: string, name: string): Promise<void>;
  drafts: Drafts;
  /** Resolves once everything typed in this window is stored. */
  storeAll(): Promise<void>;
}

export const WorkspaceContext = createContext<Workspace | undefined>(undefined);

export function useWorkspace(): Workspace {
  const workspace = use(WorkspaceContext);
  if (!workspace) throw new Error('No workspace is open.');
  return workspace;
}

/** Another workspace has been opened. If that was in another window, an edit here must wait for its own to come back. */
function followSwitch(drafts: Drafts, left: string): void {
  commitTyping();
  if (drafts.isUnsaved)
    throw new Error(
      `Another window has opened another workspace. Open ${left} there again to save what was typed here, or reload this page to give it up.`,
    );
  go('');
  reloadUnasked();
}

export function useWorkspaceState(): {
  workspace?: Workspace;
  notices: Notice[];
  dismiss(id: number): void;
  offline?: string;
} {
  const [loaded, setLoaded] = useState<Pick<Workspace, 'state' | 'items' | 'revision'>>();
  const [notices, setNotices] = useState<Notice[]>([]);
  const [offline, setOffline] = useState<string>();
  const known = useRef({ sequence: -1, notices: 0, isOpen: false });

  const dismiss = useCallback((id: number) => setNotices((all) => all.filter((notice) => notice.id !== id)), []);
  const say = useCallback(
    (text: string, failed = false, link?: Notice['link']) => {
      const id = ++known.current.notices;
      setNotices((all) => [...all.slice(-2), { id, text, failed, link }]);
      if (!failed) setTimeout(() => dismiss(id), link ? 12_000 : 4000);
    },
    [dismiss],
  );

  const [drafts] = useState(
    () =>
      new Drafts({
        saved({ version, merged, sequence }) {
          if (merged) void synchronise(false);
          else if (sequence === known.current.sequence + 1) known.current.sequence++;
          const newer = (own: Item): Item =>
            own.item === version.item && own.version < version.version ? version : own;
          setLoaded((before) => before && { ...before, items: before.items.map(newer) });
        },
        failed: (message) => say(`An edit is not saved yet, and will be tried again. ${message}`, true),
      }),
  );

  /** `isOwn` says that any change found was made by a command of this window. */
  const synchronise = useCallback(
    async (isOwn: boolean): Promise<void> => {
      try {
        const state = await call('workspace.state', {});
        const { dataset } = document.documentElement;
        if (dataset.workspace && dataset.workspace !== state.path) return followSwitch(drafts, dataset.workspace);
        dataset.workspace = state.path;
        if (!known.current.isOpen) {
          const [{ company }] = await Promise.all([call('company.get', {}), loadKept()]);
          adoptNumberFormat(company?.numberFormat, state.locale);
        }
        known.current.isOpen = true;
        drafts.renew();
        if (state.head.sequence !== known.current.sequence) {
          const items = await call('items.list', {});
          known.current.sequence = state.head.sequence;
          drafts.hear(items, isOwn);
          setLoaded((before) => ({ state, items, revision: (before?.revision ?? 0) + 1 }));
        }
        setOffline(undefined);
      } catch (error) {
        setOffline(messageOf(error));
      }
    },
    [drafts],
  );

  // The command line may be writing to the same workspace.
  useEffect(() => {
    void synchronise(false);
    const timer = setInterval(() => synchronise(false), POLL_MILLISECONDS);
    return () => clearInterval(timer);
  }, [synchronise]);
  useEffect(() => guardLeaving(drafts), [drafts]);

  const actions = useMemo(() => {
    const refresh = (): Promise<void> => synchronise(true);
    const attempt = async (work: () => Promise<unknown>): Promise<void> => {
      await work().catch((error: unknown) => say(messageOf(error), true));
      await refresh();
    };
    const create: Workspace['create'] = (draft) =>
      attempt(async () => {
        const { item } = await call('items.create', draft);
        await refresh();
        go('item', item);
      });
    const follow = async (first: number, item: number): Promise<void> => {
      await synchronise(false);
      if (location.hash === href('item', first)) location.replace(href('item', item));
    };
    const begin: Workspace['begin'] = (kind, name) =>
      attempt(async () => go('item', drafts.begin(kind, name, (await call('items.starts', { kind })).blank, follow)));
    return { refresh, say, attempt, begin, create, drafts, storeAll: () => storeAll(drafts) };
  }, [synchronise, say, drafts]);

  const workspace = useMemo(() => loaded && { ...loaded, ...actions }, [loaded, actions]);
  return { workspace, notices, dismiss, offline };
}

/** Rises with each saved edit of these items, this window's own too, which `revision` leaves out. */
export const editCount = (items: Item[]): number => items.reduce((count, { version }) => count + version, 0);

/** A call's answer, fetched again when its input, the workspace or `version` changes. The last answer stays until the next comes. */
export function useAnswer<Name extends RouteName>(
  name: Name,
  input: InputOf<Name> | undefined,
  version = 0,
): { answer?: OutputOf<Name>; error?: string } {
  const { revision } = useWorkspace();
  const [outcome, setOutcome] = useState<{ answer?: OutputOf<Name>; error?: string }>({});
  const asked = JSON.stringify(input);
  useEffect(() => {
    if (!asked) return undefined;
    let current = true;
    call(name, JSON.parse(asked)).then(
      (answer) => current && setOutcome({ answer }),
      (error: unknown) => current && setOutcome({ error: messageOf(error) }),
    );
    return () => void (current = false);
  }, [name, asked, revision, version]);
  return asked ? outcome : {};
}
