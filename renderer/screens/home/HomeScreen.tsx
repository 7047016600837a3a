import type { ReactNode } from 'react';
import { CATALOGUE, kindTitle, SUBJECTS } from '#engine/catalogue.ts';
import { RunList } from '#renderer/panels/runs/RunList.tsx';
import { Tile } from '#renderer/parts/controls/Tile.tsx';
import { go, href } from '#renderer/state/route.ts';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';
import { PartOfClose } from './PartOfClose.tsx';
import { PAPERS, type Topic, topicOf } from './topics.ts';

const STEPS = [
  ['open', 'Close a quarter', 'One file gives every line’s reserve, their total and a paper for the board.'],
  ['import', 'Bring in data', 'Drop a file or paste from Excel. Reserves and Mack errors appear at once.'],
  ['new', 'Start an analysis', 'A reserve review, a portfolio’s capital, Solvency II or a transfer.'],
  ['history', 'Report and audit', 'Every run is stored, and can be compared, replayed, signed off and reported.'],
];

export function HomeScreen(): ReactNode {
  const { state, items } = useWorkspace();
  const { answer: runs } = useAnswer('runs.find', { limit: 8 });
  return (
    <div className="page">
      <h1>{state.name}</h1>
      {state.notice && <div className="banner warning">{state.notice}</div>}
      <p className="help">
        {items.length
          ? 'Open a triangle or an analysis at the left. Edits save themselves.'
          : 'This workspace is empty. Begin with the quarter’s file.'}
      </p>
      <div className="tiles">
        {STEPS.map(([to, title, text]) => (
          <Tile key={to} to={href(to)} title={title} text={text} />
        ))}
      </div>
      <h2>Latest runs</h2>
      {runs && <RunList runs={runs} empty="No runs yet. Open a triangle or an analysis, and store one." />}
    </div>
  );
}

/** Starts an analysis of a kind. One that belongs to a close is started on that close's own screen. */
export function useStartKind(): (kind: string) => unknown {
  const { begin, items } = useWorkspace();
  const freeName = (title: string, k = 1): string => {
    const name = k > 1 ? `${title} ${k}` : title;
    return items.some((item) => item.name === name) ? freeName(title, k + 1) : name;
  };
  return (kind) => {
    const screen = kind === 'close' ? 'open' : topicOf(kind);
    return screen ? go(screen) : begin(kind, freeName(kindTitle(kind)));
  };
}

function KindTiles({ kinds }: { kinds: string[] }): ReactNode {
  const start = useStartKind();
  return (
    <div className="tiles">
      {[...CATALOGUE]
        .filter(([kind]) => kinds.includes(kind))
        .map(([kind, { title, summary }]) => (
          <button key={kind} className="tile" onClick={() => start(kind)}>
            <strong>{title}</strong>
            <span>{summary}</span>
          </button>
        ))}
    </div>
  );
}

export function NewScreen(): ReactNode {
  return (
    <div className="page">
      <h1>New analysis</h1>
      <p className="help">Each starts blank, and lists what it needs. “From an example” fills one in.</p>
      {SUBJECTS.map((subject) => (
        <div key={subject}>
          <h2>{subject}</h2>
          <KindTiles kinds={[...CATALOGUE].flatMap(([kind, entry]) => (entry.subject === subject ? kind : []))} />
        </div>
      ))}
    </div>
  );
}

export function TopicScreen({ title, kinds, part }: Topic): ReactNode {
  const own = useWorkspace().items.filter(
    ({ kind, archived, folder }) => kinds.includes(kind) && !archived && folder !== PAPERS,
  );
  return (
    <div className="page">
      <h1>{title}</h1>
      {part && <PartOfClose {...part} />}
      <div className="tiles">
        {own.map(({ item, name, kind }) => (
          <Tile key={item} to={href('item', item)} title={name} text={kindTitle(kind)} />
        ))}
      </div>
      <h2>Start a study</h2>
      <KindTiles kinds={kinds} />
    </div>
  );
}
