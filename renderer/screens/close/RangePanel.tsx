import { type ReactNode, use } from 'react';
import { marked } from '#engine/foundation/exhibits/marks.ts';
import { reworded, wordingOf } from '#engine/foundation/exhibits/wording.ts';
import { sectionTabs } from '#renderer/panels/exhibits/Sections.tsx';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import { ClosesContext, useEdition } from '#renderer/state/closes.ts';
import { href } from '#renderer/state/route.ts';
import { useAnswer } from '#renderer/state/workspace.ts';
import { PartOfClose } from '../home/PartOfClose.tsx';
import { TOPICS } from '../home/topics.ts';

/** The latest run of the close's range and margin, or the way to start one. */
export function RangePanel({ children }: { children: ReactNode }): ReactNode {
  const [{ part }, item] = [TOPICS.range, use(ClosesContext).current?.parts['reserve-margin']];
  const { answer: runs } = useAnswer('runs.find', item === undefined ? undefined : { item, limit: 1 }, useEdition());
  const [run] = item && runs ? runs : [];
  const { answer: detail } = useAnswer('runs.get', run && { id: run.id });
  const [first] =
    run && detail
      ? reworded(marked(detail.presentation.sections, detail.warnings), wordingOf(LOCALE, detail.input))
      : [];
  return (
    <>
      <div className="row">
        {part && <PartOfClose {...part} />}
        {run && <a href={href('run', run.id)}>Run {run.id}</a>}
        {run?.outdated && <span className="badge attention">Out of date</span>}
      </div>
      {first ? sectionTabs([first])[0][1]() : children}
    </>
  );
}
