import { memo, type ReactNode, useMemo } from 'react';
import type { Warning } from '#engine/foundation/documents/warning.ts';
import type { Exhibit, Section } from '#engine/foundation/exhibits/exhibit.ts';
import { figureRemarks, figureText } from '#engine/foundation/exhibits/format.ts';
import { marked } from '#engine/foundation/exhibits/marks.ts';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import { Tabs } from '#renderer/parts/controls/Tabs.tsx';
import { ChartView } from './ChartView.tsx';
import { TableView } from './TableView.tsx';
import { type Acknowledge, WarningList } from './WarningList.tsx';

export function ExhibitView({ exhibit }: { exhibit: Exhibit }): ReactNode {
  if (exhibit.type === 'table') return <TableView table={exhibit} />;
  if (exhibit.type === 'chart') return <ChartView chart={exhibit} />;
  return (
    <dl className="headline">
      {exhibit.figures.map((figure) => (
        <div
          key={figure.label}
          title={figure.note}
          className={figure.marks?.some(({ acknowledged }) => !acknowledged) ? 'to-check' : undefined}
        >
          <dt>{figure.label}</dt>
          <dd>{figureText(exhibit, figure, LOCALE)}</dd>
          {figureRemarks(figure).map((remark) => (
            <dd key={remark} className="remark">
              {remark}
            </dd>
          ))}
        </div>
      ))}
    </dl>
  );
}

export function sectionTabs(sections: Section[]): [string, () => ReactNode][] {
  return sections.map(({ title, exhibits }): [string, () => ReactNode] => [
    title,
    () => (
      <div className="exhibits">
        {exhibits.map((exhibit, k) => (
          <ExhibitView key={k} exhibit={exhibit} />
        ))}
      </div>
    ),
  ]);
}

interface Props {
  sections: Section[];
  warnings: Warning[];
  onAcknowledge?: Acknowledge;
  /** Further tabs after the sections. */
  more?: [string, () => ReactNode][];
}

export const Sections = memo(function Sections({ sections, warnings, onAcknowledge, more = [] }: Props): ReactNode {
  const shown = useMemo(() => marked(sections, warnings), [sections, warnings]);
  return (
    <>
      <WarningList warnings={warnings} onAcknowledge={onAcknowledge} />
      <Tabs label="Exhibits" tabs={[...sectionTabs(shown), ...more]} />
    </>
  );
});
