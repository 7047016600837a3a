import { createContext, use, useCallback, useEffect, useMemo, useRef, useState } from 'react';
import { messageOf } from '#engine/foundation/documents/input-error.ts';
import type { InputOf, OutputOf, RouteName } from '#main/interfaces/api/handler.ts';
import { call } from './api.ts';
import { go } from './route.ts';

const POLL_MILLISECONDS = 2000;

export type Item = OutputOf<'items.list'>[number];

export interface Notice {
  id: number;
  text: string;
  failed: boolean;
}

export interface Workspace {
  state: OutputOf<'workspace.state'>;
  items: Item[];
  /** Rises whenever the workspace has changed, other than by this window's own saving of an edit. */
  revision: number;
  refresh(): Promise<void>;
  /** Notes a version that this window has just saved. */
  saved(item: Item): void;
  say(text: string, failed?: boolean): void;
  /** Does something that may fail, says so if it does, and refreshes. */
  attempt(work: () => Promise<unknown>): Promise<void>;
  /** Makes an item and opens it. */
  create(draft: InputOf<'items.create'>): Promise<void>;
  /** Drafts with edits not yet stored, each as the function that stores them. */
  unsaved: Set<() => Promise<void>>;
}

export const WorkspaceContext = createContext<Workspace | undefined>(undefined);

export function useWorkspace(): Workspace {
  const workspace = use(WorkspaceContext);
  if (!workspace) throw new Error('No workspace is open.');
  return workspace;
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
  const [unsaved] = useState(() => new Set<() => Promise<void>>());
  const known = useRef({ sequence: -1, notices: 0 });

  const dismiss = useCallback((id: number) => setNotices((all) => all.filter((notice) => notice.id !== id)), []);
  const say = useCallback(
    (text: string, failed = false) => {
      const id = ++known.current.notices;
      setNotices((all) => [...all.slice(-2), { id, text, failed }]);
      if (!failed) setTimeout(() => dismiss(id), 4000);
    },
    [dismiss],
  );

  const refresh = useCallback(async () => {
    try {
      const state = await call('workspace.state', {});
      const { dataset } = document.documentElement;
      if (dataset.workspace && dataset.workspace !== state.path) {
        go('');
        return location.reload();
      }
      dataset.workspace = state.path;
      if (state.head.sequence !== known.current.sequence) {
        const items = await call('items.list', {});
        known.current.sequence = state.head.sequence;
        setLoaded((before) => ({ state, items, revision: (before?.revision ?? 0) + 1 }));
      }
      setOffline(undefined);
    } catch (error) {
      setOffline(messageOf(error));
    }
  }, []);

  // The command line may be writing to the same workspace.
  useEffect(() => {
    void refresh();
    const timer = setInterval(refresh, POLL_MILLISECONDS);
    const guard = (event: BeforeUnloadEvent): void => {
      if (unsaved.size) event.preventDefault();
      for (const flush of unsaved) flush().catch((error) => say(messageOf(error), true));
    };
    addEventListener('beforeunload', guard);
    return () => {
      clearInterval(timer);
      removeEventListener('beforeunload', guard);
    };
  }, [refresh, say, unsaved]);

  const actions = useMemo(() => {
    const attempt = async (work: () => Promise<unknown>): Promise<void> => {
      await work().catch((error: unknown) => say(messageOf(error), true));
      await refresh();
    };
    const saved = (item: Item): void => {
      known.current.sequence++;
      setLoaded(
        (before) => before && { ...before, items: before.items.map((own) => (own.item === item.item ? item : own)) },
      );
    };
    const create: Workspace['create'] = (draft) =>
      attempt(async () => {
        const { item } = await call('items.create', draft);
        await refresh();
        go('item', item);
      });
    return { refresh, say, attempt, saved, create, unsaved };
  }, [refresh, say, unsaved]);

  const workspace = useMemo(() => loaded && { ...loaded, ...actions }, [loaded, actions]);
  return { workspace, notices, dismiss, offline };
}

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
