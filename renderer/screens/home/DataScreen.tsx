import { type ReactNode, use } from 'react';
import { Tile } from '#renderer/parts/controls/Tile.tsx';
import { ClosesContext } from '#renderer/state/closes.ts';
import { href } from '#renderer/state/route.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';

/** Triangles and curves by folder, with those of the current close first. */
export function DataScreen(): ReactNode {
  const [{ items }, { current, company }] = [useWorkspace(), use(ClosesContext)];
  const data = items.filter(({ kind, archived }) => !archived && (kind === 'triangle' || kind === 'curve'));
  const isCurrent = (folder: string): number => Number(current !== undefined && folder.startsWith(current.folder));
  const folders = [...Map.groupBy(data, ({ folder }) => folder)].sort(([a], [b]) => isCurrent(b) - isCurrent(a));
  const tiles = [
    [href('import'), 'Import a file', 'Triangles, a loss run or a yield curve.'],
    current
      ? [href('open', current.item), 'Next period’s file', 'Rolls the close forward.']
      : [href('open'), 'Start a close', 'From one file with every line.'],
    ...(company ? [[href('item', company.item), 'Company', 'Its name, currency, unit and lines.']] : []),
  ];
  return (
    <div className="page">
      <h1>Data</h1>
      <div className="tiles">
        {tiles.map(([to, title, text]) => (
          <Tile key={to} to={to} title={title} text={text} />
        ))}
      </div>
      {folders.map(([folder, own]) => (
        <div key={folder}>
          <h2>{folder.replaceAll('/', ' › ') || 'In no folder'}</h2>
          <p className="row wrap">
            {own.map(({ item, name }) => (
              <a key={item} className="chip" href={href('item', item)}>
                {name}
              </a>
            ))}
          </p>
        </div>
      ))}
    </div>
  );
}
