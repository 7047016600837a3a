import type { ReactNode } from 'react';
import { changedFigures } from '#engine/foundation/exhibits/compare.ts';
import type { Section } from '#engine/foundation/exhibits/exhibit.ts';
import { reworded, wordingOf } from '#engine/foundation/exhibits/wording.ts';
import { TableView } from '#renderer/panels/exhibits/TableView.tsx';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import { Split } from '#renderer/parts/controls/Split.tsx';
import { Alert, Empty } from '#renderer/parts/controls/messages.tsx';
import { href } from '#renderer/state/route.ts';
import { useAnswer } from '#renderer/state/workspace.ts';

export default function CompareScreen({ ids }: { ids: [number, number] }): ReactNode {
  const [first, second] = [useAnswer('runs.get', { id: ids[0] }), useAnswer('runs.get', { id: ids[1] })];
  const [before, after] = [first.answer, second.answer];
  if (!before || !after) return (first.error ?? second.error) && <Alert>{first.error ?? second.error}</Alert>;
  const wording = wordingOf(LOCALE, [before.input, after.input]);
  const changes = (title: string, from: Section[], to: Section[]): ReactNode => {
    const tables = reworded(changedFigures(from, to, [`Run ${before.id}`, `Run ${after.id}`]), wording);
    return (
      <>
        <h2 className="lead">{title}</h2>
        {tables.map((table) => (
          <TableView key={table.title} table={table} />
        ))}
        {tables.length === 0 && <Empty>Nothing differs.</Empty>}
      </>
    );
  };
  return (
    <>
      <header className="bar">
        <div className="title">
          <h1>Comparison</h1>
          <span className="help">
            <a href={href('run', before.id)}>
              Run {before.id}: {before.name}
            </a>{' '}
            (engine {before.engine}) against{' '}
            <a href={href('run', after.id)}>
              run {after.id}: {after.name}
            </a>{' '}
            (engine {after.engine})
          </span>
        </div>
      </header>
      <Split labels={['Changed inputs', 'Changed results']}>
        {changes('Changed inputs', [before.presentation.inputs], [after.presentation.inputs])}
        {changes('Changed results', before.presentation.sections, after.presentation.sections)}
      </Split>
    </>
  );
}
