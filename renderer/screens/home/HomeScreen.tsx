import type { ReactNode } from 'react';
import { CATALOGUE, SUBJECTS } from '#engine/catalogue.ts';
import { RunList } from '#renderer/panels/runs/RunList.tsx';
import { href } from '#renderer/state/route.ts';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';

const STEPS = [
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
          : 'This workspace is empty. Begin by bringing in data.'}
      </p>
      <div className="tiles">
        {STEPS.map(([to, title, text]) => (
          <a key={to} className="tile" href={href(to)}>
            <strong>{title}</strong>
            <span>{text}</span>
          </a>
        ))}
      </div>
      <h2>Latest runs</h2>
      {runs && <RunList runs={runs} empty="No runs yet. Open a triangle or an analysis, and store one." />}
    </div>
  );
}

export function NewScreen(): ReactNode {
  const { create } = useWorkspace();
  return (
    <div className="page">
      <h1>New analysis</h1>
      <p className="help">Each starts with an example’s figures, for you to replace.</p>
      {SUBJECTS.map((subject) => (
        <div key={subject}>
          <h2>{subject}</h2>
          <div className="tiles">
            {[...CATALOGUE]
              .filter(([, entry]) => entry.subject === subject)
              .map(([kind, { title, summary }]) => (
                <button key={kind} className="tile" onClick={() => create({ kind, name: title })}>
                  <strong>{title}</strong>
                  <span>{summary}</span>
                </button>
              ))}
          </div>
        </div>
      ))}
    </div>
  );
}
