import { Component, lazy, type ReactNode, Suspense, use, useEffect, useState } from 'react';
import { messageOf } from '#engine/foundation/documents/input-error.ts';
import { Alert, Empty } from '#renderer/parts/controls/messages.tsx';
import { useRefusals } from '#renderer/parts/typing/kept.ts';
import { helpPlace } from '#renderer/screens/help/places.ts';
import { HistoryScreen } from '#renderer/screens/history/HistoryScreen.tsx';
import { DataScreen } from '#renderer/screens/home/DataScreen.tsx';
import { HomeScreen, NewScreen, TopicScreen } from '#renderer/screens/home/HomeScreen.tsx';
import { Welcome } from '#renderer/screens/home/Welcome.tsx';
import { TOPICS } from '#renderer/screens/home/topics.ts';
import { WorkspaceScreen } from '#renderer/screens/workspace/WorkspaceScreen.tsx';
import { ClosesContext, useCloses } from '#renderer/state/closes.ts';
import { OfferContext, type Offered } from '#renderer/state/offer.ts';
import { go, useRoute } from '#renderer/state/route.ts';
import { RunsContext, useRunningJobs } from '#renderer/state/runs.ts';
import { DarkContext, useTheme } from '#renderer/state/theme.ts';
import { type Notice, useWorkspace, useWorkspaceState, WorkspaceContext } from '#renderer/state/workspace.ts';
import { Finder } from './Finder.tsx';
import { Navigator } from './Navigator.tsx';
import { editCommand } from './edit-menu.ts';

// These bring the grid, the schemas and the engine, which the first screen does not need.
const ItemScreen = lazy(() => import('./ItemScreen.tsx'));
const CloseScreen = lazy(() => import('./CloseScreen.tsx'));
const ImportScreen = lazy(() => import('#renderer/screens/import/ImportScreen.tsx'));
const RunScreen = lazy(() => import('#renderer/screens/run/RunScreen.tsx'));
const Overview = lazy(() => import('#renderer/screens/close/Overview.tsx'));
const OpeningScreen = lazy(() => import('#renderer/screens/close/OpeningScreen.tsx'));
const ReportScreen = lazy(() => import('#renderer/screens/close/ReportScreen.tsx'));
const Manual = lazy(() => import('#renderer/screens/help/Manual.tsx'));
const CompareScreen = lazy(() => import('#renderer/screens/history/CompareScreen.tsx'));

class Boundary extends Component<{ children: ReactNode }, { error?: unknown }> {
  state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  render(): ReactNode {
    return this.state.error ? (
      <Alert>This screen could not be drawn: {messageOf(this.state.error)}. Your data is stored.</Alert>
    ) : (
      this.props.children
    );
  }
}

function ItemById({ id }: { id: number }): ReactNode {
  const { items, drafts } = useWorkspace();
  const item =
    drafts.standIn(id) ?? items.find((own) => own.item === id && own.kind !== 'recipe' && own.kind !== 'remarks');
  if (!item) return <Empty>This workspace has no such item. Choose one at the left.</Empty>;
  return item.kind === 'close' ? <CloseScreen item={item} /> : <ItemScreen item={item} />;
}

function Screen({ route: [name, first, second] }: { route: string[] }): ReactNode {
  const { closes, current } = use(ClosesContext);
  const { isFirstStart } = useWorkspace().state;
  if (isFirstStart && location.hash === '') return <Welcome />;
  if (name === 'item') return <ItemById id={Number(first)} />;
  if (name === 'run') return <RunScreen id={Number(first)} />;
  if (name === 'compare') return <CompareScreen ids={[Number(first), Number(second)]} />;
  if (name === 'import') return <ImportScreen />;
  if (name === 'history') return <HistoryScreen />;
  if (name === 'workspace') return <WorkspaceScreen action={first} path={second} />;
  if (name === 'open') return <OpeningScreen prior={first ? Number(first) : undefined} />;
  if (name === 'report') return <ReportScreen />;
  if (name === 'data') return <DataScreen />;
  if (name === 'new') return <NewScreen />;
  if (Object.hasOwn(TOPICS, name)) return <TopicScreen {...TOPICS[name]} />;
  return current ? <Overview key={current.item} close={current} /> : closes && <HomeScreen />;
}

function Workbench(): ReactNode {
  const { state, attempt, items, drafts } = useWorkspace();
  const route = useRoute();
  const theme = useTheme(state.theme);
  const runs = useRunningJobs();
  const closes = useCloses(route);
  const [offered, offer] = useState<Offered>();

  const [over, setOver] = useState<'help' | 'finder'>();
  const shown = route[0] === 'item' ? Number(route[1]) : undefined;
  const kind =
    shown === undefined ? undefined : (drafts.standIn(shown) ?? items.find(({ item }) => item === shown))?.kind;
  const toggleTheme = (): Promise<void> => attempt(theme.toggle);
  const commands = [
    { name: 'Help', detail: 'F1', act: () => setOver('help') },
    { name: `${theme.dark ? 'Light' : 'Dark'} theme`, detail: 'Command', act: toggleTheme },
  ];

  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const wanted =
        event.key === 'F1' ? 'help' : (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === 'k' && 'finder';
      if (!wanted) return;
      event.preventDefault();
      setOver(wanted);
    };
    addEventListener('keydown', onKey);
    // The desktop shell's menus call these.
    Object.assign(globalThis, { showOver: setOver, editCommand });
    return () => removeEventListener('keydown', onKey);
  }, []);

  // A file dropped anywhere goes to the import screen.
  useEffect(() => {
    const allow = (event: DragEvent): void =>
      void (event.dataTransfer?.types.includes('Files') && event.preventDefault());
    const drop = (event: DragEvent): void => {
      const file = event.dataTransfer?.files[0];
      if (!file || event.defaultPrevented) return;
      event.preventDefault();
      offer({ file });
      go('import');
    };
    addEventListener('dragover', allow);
    addEventListener('drop', drop);
    return () => {
      removeEventListener('dragover', allow);
      removeEventListener('drop', drop);
    };
  }, []);

  return (
    <DarkContext value={theme.dark}>
      <RunsContext value={runs}>
        <OfferContext value={{ offered, offer }}>
          <ClosesContext value={closes}>
            <title>{`${state.name} – Ballast`}</title>
            <Navigator route={route} dark={theme.dark} onToggleTheme={toggleTheme} onHelp={() => setOver('help')} />
            <main id="main" tabIndex={-1} data-address={location.hash}>
              <Boundary key={shown === undefined ? route.join('/') : drafts.firstNumber(shown)}>
                <Suspense>
                  <Screen route={route} />
                </Suspense>
              </Boundary>
            </main>
            {over === 'finder' && <Finder commands={commands} onClose={() => setOver(undefined)} />}
            <Suspense>
              {over === 'help' && <Manual place={helpPlace(route[0], kind)} onClose={() => setOver(undefined)} />}
            </Suspense>
          </ClosesContext>
        </OfferContext>
      </RunsContext>
    </DarkContext>
  );
}

function NoticeLine({ text, failed, link, onDismiss }: Omit<Notice, 'id'> & { onDismiss(): void }): ReactNode {
  return (
    <p className={failed ? 'notice failed' : 'notice'}>
      {text}
      {link && (
        <a href={link.to} onClick={onDismiss}>
          {link.label}
        </a>
      )}
      <button className="quiet" aria-label="Dismiss" onClick={onDismiss}>
        ×
      </button>
    </p>
  );
}

export function App(): ReactNode {
  const { workspace, notices, dismiss, offline } = useWorkspaceState();
  const refusals = useRefusals();
  return (
    <div className="app">
      {workspace && (
        <WorkspaceContext value={workspace}>
          <Workbench />
        </WorkspaceContext>
      )}
      {!workspace && !offline && (
        <p className="empty opening">Opening the workspace. The first time, its examples are computed.</p>
      )}
      <aside className="notices" aria-label="Notices" aria-live="polite">
        {offline && <p className="notice failed">{offline}</p>}
        {refusals.map(({ text, dismiss: forget }) => (
          <NoticeLine key={text} text={text} failed onDismiss={forget} />
        ))}
        {notices.map(({ id, ...notice }) => (
          <NoticeLine key={id} {...notice} onDismiss={() => dismiss(id)} />
        ))}
      </aside>
    </div>
  );
}
