import type { ReactNode } from 'react';
import { Tile } from '#renderer/parts/controls/Tile.tsx';
import { href } from '#renderer/state/route.ts';

const WAYS = [
  [
    href('example'),
    'See the example insurer',
    'Five made-up lines with two closes, a solvency ratio, reinsurance and a plan. Change anything.',
  ],
  [
    href('workspace', 'new'),
    'Start from your own file',
    'Name a new workspace, then drop in the quarter’s claims: a workbook, a CSV file or a loss run.',
  ],
  [href('workspace', 'open'), 'Open a workspace', 'A .ballast file of your own, or a colleague’s.'],
];

/** The very first screen. */
export function Welcome(): ReactNode {
  return (
    <div className="page">
      <h1>Welcome to Ballast</h1>
      <p className="help">
        Your work is one file on your own disk, and nothing leaves this computer. F1 opens the manual, and Ctrl+K finds
        anything.
      </p>
      <div className="tiles">
        {WAYS.map(([to, title, text]) => (
          <Tile key={to} to={to} title={title} text={text} />
        ))}
      </div>
    </div>
  );
}
