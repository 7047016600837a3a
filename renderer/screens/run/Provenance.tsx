import type { ReactNode } from 'react';
import type { OutputOf } from '#main/interfaces/api/handler.ts';
import { RunList } from '#renderer/panels/runs/RunList.tsx';
import { timeText } from '#renderer/parts/controls/locale.ts';
import { href } from '#renderer/state/route.ts';

const LISTED = 200;

export function Provenance({ run }: { run: OutputOf<'runs.get'> }): ReactNode {
  const facts = {
    Method: run.presentation.method,
    Seed: run.seed ?? 'None: nothing is simulated',
    'Engine version': run.engine,
    Runtime: run.runtime ?? 'Not recorded',
    'Run hash': run.hash,
  };
  return (
    <>
      <dl className="facts">
        {Object.entries(facts).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <h2>Fed by</h2>
      <ul>
        {run.sources.slice(0, LISTED).map(({ source, label, change }) => (
          <li key={JSON.stringify(source)}>
            {'file' in source ? (
              label
            ) : (
              <a href={'run' in source ? href('run', source.run) : href('item', source.item)}>{label}</a>
            )}{' '}
            {change && <span className="badge attention">{change}</span>}
          </li>
        ))}
        {run.sources.length > LISTED && <li>and {run.sources.length - LISTED} more</li>}
        {run.sources.length === 0 && <li>Its own document alone.</li>}
      </ul>
      <h2>Used by</h2>
      <RunList runs={run.usedBy} empty="No other run takes figures from this one." />
      <h2>Review</h2>
      <ul>
        <li>
          Run by {run.user}, {timeText(run.time)}
        </li>
        {run.reviews.map(({ label, user, time, comment }, k) => (
          <li key={k}>
            {label[0].toUpperCase() + label.slice(1)} by {user}, {timeText(time)}
            {comment && `: ${comment}`}
          </li>
        ))}
      </ul>
    </>
  );
}
