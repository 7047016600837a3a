import { type ReactNode, use, useMemo, useState } from 'react';
import { CATALOGUE } from '#engine/catalogue.ts';
import { matches } from '#renderer/parts/controls/search.ts';
import { PAPERS } from '#renderer/screens/home/topics.ts';
import { closeHolding, type Closes, ClosesContext } from '#renderer/state/closes.ts';
import { href } from '#renderer/state/route.ts';
import { RunsContext } from '#renderer/state/runs.ts';
import { type Item, useAnswer, useWorkspace } from '#renderer/state/workspace.ts';
import { Job } from './Job.tsx';
import icon from './icon.svg';

const PAGE = 100;
const GROUPS = ['Lines', 'Studies', 'Triangles and curves', PAPERS];

/** What belongs to another close, or to the Data screen, shows only in a search. */
function groupOf(
  { kind, folder }: Item,
  { closes, current }: Pick<Closes, 'closes' | 'current'>,
  searching: boolean,
): string | undefined {
  if (kind === 'reserve' && folder === current?.folder) return 'Lines';
  if (closeHolding(closes, folder) && !searching) return undefined;
  if (kind === 'triangle' || kind === 'curve') return 'Triangles and curves';
  if (!CATALOGUE.has(kind)) return undefined;
  return folder === PAPERS ? PAPERS : 'Studies';
}

const reveal = (entry: HTMLElement | null): void => void entry?.scrollIntoView({ block: 'nearest' });

function Entries({ items, current }: { items: Item[]; current: string }): ReactNode {
  const [shown, setShown] = useState(PAGE);
  const { running } = use(RunsContext);
  return (
    <ul>
      {items.slice(0, shown).map(({ item, name, folder }) => (
        <li key={item}>
          <a
            href={href('item', item)}
            aria-current={current === `item/${item}` ? 'page' : undefined}
            ref={current === `item/${item}` ? reveal : undefined}
            title={folder ? `${folder} / ${name}` : name}
          >
            {running.has(item) && '◌ '}
            {name}
          </a>
        </li>
      ))}
      {items.length > shown && (
        <li>
          <button className="quiet" onClick={() => setShown(shown + 5 * PAGE)}>
            {items.length - shown} more…
          </button>
        </li>
      )}
    </ul>
  );
}

/** A folder's entries are drawn only while it is open, so thousands cost nothing. */
function Folder({
  name,
  items,
  current,
  searching,
}: {
  name: string;
  items: Item[];
  current: string;
  searching: boolean;
}): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details open={open || searching} onToggle={(event) => searching || setOpen(event.currentTarget.open)}>
      <summary title={name}>
        <span>{name}</span> <small>{items.length}</small>
      </summary>
      {(open || searching) && <Entries items={items} current={current} />}
    </details>
  );
}

export function Navigator({
  route,
  dark,
  onToggleTheme,
  onHelp,
}: {
  route: string[];
  dark: boolean;
  onToggleTheme(): void;
  onHelp(): void;
}): ReactNode {
  const { state, items } = useWorkspace();
  const [search, setSearch] = useState('');
  const current = route.slice(0, 2).join('/');
  const { answer: runs } = useAnswer('runs.find', { limit: 5, text: search });
  const { closes, current: close } = use(ClosesContext);
  const [folded, setFolded] = useState(false);
  const groups = useMemo(() => {
    // Until the closes are known, their items would show as studies.
    const found = (closes ? items : []).filter(
      ({ archived, name, folder }) => !archived && matches(search, name, folder),
    );
    const byGroup = Map.groupBy(found, (item) => groupOf(item, { closes, current: close }, search !== ''));
    const shownIn = (group: string, { folder }: Item): string => (group === 'Lines' || group === PAPERS ? '' : folder);
    return GROUPS.filter((group) => byGroup.has(group)).map((subject) => ({
      subject,
      folders: [...Map.groupBy(byGroup.get(subject) ?? [], (item) => shownIn(subject, item))].sort(([a], [b]) =>
        a.localeCompare(b),
      ),
    }));
  }, [items, search, closes, close]);
  const place = (to: string, label: string): ReactNode => (
    <a href={href(to)} aria-current={route[0] === to ? 'page' : undefined}>
      {label}
    </a>
  );

  const fold = (
    <button
      className="quiet"
      aria-label={folded ? 'Unfold the navigator' : 'Fold the navigator'}
      onClick={() => setFolded(!folded)}
    >
      {folded ? '»' : '«'}
    </button>
  );
  if (folded)
    return (
      <nav className="navigator folded" aria-label="Workspace">
        {fold}
      </nav>
    );

  return (
    <nav className="navigator" aria-label="Workspace">
      <button className="skip" onClick={() => document.getElementById('main')?.focus()}>
        Skip to the screen
      </button>
      <div className="top">
        <a className="brand" href={href('')}>
          <img src={icon} alt="" width={22} height={22} />
          <span>{state.name}</span>
        </a>
        {fold}
      </div>
      <Job route={route} />
      <div className="places">
        {place('import', 'Import data')}
        {place('new', 'New analysis')}
        {place('history', 'History')}
        {place('workspace', 'Workspace')}
      </div>
      <input
        type="search"
        aria-label="Search the workspace"
        placeholder="Search (Ctrl+K finds all)"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      <div className="tree">
        {groups.map(({ subject, folders }) => (
          <details key={subject} className="group" open>
            <summary>
              <h2>{subject}</h2>
            </summary>
            {folders.map(([name, own]) =>
              name ? (
                <Folder key={name} name={name} items={own} current={current} searching={search !== ''} />
              ) : (
                <Entries key="" items={own} current={current} />
              ),
            )}
          </details>
        ))}
        {closes && groups.length === 0 && <p className="help">{search ? 'Nothing matches.' : 'Nothing here yet.'}</p>}
        {runs && runs.length > 0 && (
          <div>
            <h2>Latest runs</h2>
            <ul>
              {runs.map(({ id, name }) => (
                <li key={id}>
                  <a href={href('run', id)} aria-current={current === `run/${id}` ? 'page' : undefined} title={name}>
                    Run {id}: {name}
                  </a>
                </li>
              ))}
            </ul>
          </div>
        )}
      </div>
      <footer>
        <span>{state.user}</span>
        <button className="quiet" title="F1" onClick={onHelp}>
          Help
        </button>
        <button className="quiet" onClick={onToggleTheme}>
          {dark ? 'Light' : 'Dark'} theme
        </button>
      </footer>
    </nav>
  );
}
