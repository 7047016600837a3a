import { type KeyboardEvent, type ReactNode, use, useState } from 'react';
import { CATALOGUE, kindTitle } from '#engine/catalogue.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { clamp } from '#engine/foundation/numerics/arrays.ts';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { timeText } from '#renderer/parts/controls/locale.ts';
import { matches } from '#renderer/parts/controls/search.ts';
import { useStartKind } from '#renderer/screens/home/HomeScreen.tsx';
import { TOPICS } from '#renderer/screens/home/topics.ts';
import { ClosesContext } from '#renderer/state/closes.ts';
import { go } from '#renderer/state/route.ts';
import { type Item, useAnswer, useWorkspace } from '#renderer/state/workspace.ts';

const LISTED = 50;

export interface Found {
  name: string;
  detail: string;
  act(): unknown;
}

const SCREENS = {
  '': 'Overview',
  data: 'Data',
  report: 'Report: PDF, Excel or HTML',
  open: 'Close a quarter',
  import: 'Import data',
  new: 'New analysis',
  history: 'History',
  workspace: 'Workspace: verify, or read the log',
  'workspace/new': 'New workspace',
  'workspace/open': 'Open a workspace',
  'workspace/backup': 'Back up: make a backup',
};

const DATA_TITLES: Record<string, string> = {
  triangle: 'Triangle',
  curve: 'Yield curve',
  company: 'Currency, unit, number format and lines',
};

/** The buttons at the top of the screen, with the entries of their menus. */
function screenCommands(): Found[] {
  const buttons = document.querySelectorAll<HTMLElement>(
    'main .bar button:enabled:not([popovertarget]), main .bar .menu button',
  );
  return [...buttons].map((button) => ({ name: button.textContent, detail: 'This screen', act: () => button.click() }));
}

/** Finds any item, run or command by a few letters. */
export function Finder({ commands, onClose }: { commands: Found[]; onClose(): void }): ReactNode {
  const [{ items }, { current }, start] = [useWorkspace(), use(ClosesContext), useStartKind()];
  const [[search, setSearch], [active, setActive]] = [useState(''), useState(0)];
  const [onScreen] = useState(screenCommands);
  const isCurrent = ({ folder }: Item): number => Number(folder === current?.folder);
  const numbered = /^(?:run )?(\d+)$/i.exec(search.trim());
  const { answer: runs = [] } = useAnswer('runs.find', search ? { text: search, limit: 10 } : undefined);
  const command = (name: string, act: Found['act']): Found => ({ name, detail: 'Command', act });
  const found = [
    ...[
      ...Object.entries(SCREENS).map(([to, name]) => command(name, () => go(...to.split('/')))),
      ...Object.entries(TOPICS).map(([name, { title, part }]) => {
        const item = part && current?.parts[part.kind];
        return command(title, () => (item ? go('item', item) : go(name)));
      }),
      ...(current
        ? [
            command('Reserves', () => go('item', current.item)),
            command('Roll the close forward', () => go('open', current.item)),
          ]
        : []),
      ...commands,
      ...onScreen,
      ...items
        .filter(({ kind, archived }) => !archived && kind !== 'recipe' && kind !== 'remarks')
        .sort((a, b) => isCurrent(b) - isCurrent(a))
        .map(({ item, name, folder, kind }) => ({
          name,
          detail: present([DATA_TITLES[kind] ?? kindTitle(kind), folder || undefined]).join(', '),
          act: () => go('item', item),
        })),
      ...[...CATALOGUE].map(([kind, { title }]) => command(`New: ${title}`, () => start(kind))),
    ]
      .filter(({ name, detail }) => matches(search, name, detail))
      .slice(0, LISTED),
    ...(numbered ? [{ name: `Run ${numbered[1]}`, detail: 'Run', act: () => go('run', numbered[1]) }] : []),
    ...runs.map(({ id, name, time }) => ({
      name: `Run ${id}: ${name}`,
      detail: timeText(time),
      act: () => go('run', id),
    })),
  ];
  const choose = (own?: Found): void => {
    if (!own) return;
    onClose();
    own.act();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setActive(clamp(active + step, 0, found.length - 1));
    else if (event.key === 'Enter') choose(found[active]);
    else return;
    event.preventDefault();
  };
  const onSearch = (text: string): void => {
    setSearch(text);
    setActive(0);
  };
  return (
    <Dialog title="Find" forgetful onClose={onClose}>
      <div className="finder">
        <input
          role="combobox"
          aria-label="An item, a run or a command"
          aria-expanded
          aria-controls="found"
          aria-activedescendant={found[active] && `found-${active}`}
          placeholder="An item, a run or a command"
          value={search}
          onChange={(event) => onSearch(event.target.value)}
          onKeyDown={onKeyDown}
        />
        <ul id="found" className="choices" role="listbox" aria-label="Found" tabIndex={-1}>
          {found.map((own, k) => (
            <li
              key={k}
              id={`found-${k}`}
              role="option"
              aria-selected={k === active}
              ref={k === active ? (row) => row?.scrollIntoView({ block: 'nearest' }) : undefined}
              onClick={() => choose(own)}
            >
              {own.name} <small>{own.detail}</small>
            </li>
          ))}
        </ul>
        {found.length === 0 && <p className="help">Nothing matches.</p>}
      </div>
    </Dialog>
  );
}
