import { memo, type ReactNode } from 'react';
import type { Exhibit, Section } from '#engine/foundation/exhibits/exhibit.ts';
import { figureText } from '#engine/foundation/exhibits/format.ts';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import { Warnings } from '#renderer/parts/controls/messages.tsx';
import { Tabs } from '#renderer/parts/controls/Tabs.tsx';
import { ChartView } from './ChartView.tsx';
import { TableView } from './TableView.tsx';

function ExhibitView({ exhibit }: { exhibit: Exhibit }): ReactNode {
  if (exhibit.type === 'table') return <TableView table={exhibit} />;
  if (exhibit.type === 'chart') return <ChartView chart={exhibit} />;
  return (
    <dl className="headline">
      {exhibit.figures.map((figure) => (
        <div key={figure.label} title={figure.note}>
          <dt>{figure.label}</dt>
          <dd>{figureText(exhibit, figure, LOCALE)}</dd>
        </div>
      ))}
    </dl>
  );
}

interface Props {
  sections: Section[];
  warnings: readonly string[];
  /** Further tabs after the sections. */
  more?: [string, () => ReactNode][];
}

export const Sections = memo(function Sections({ sections, warnings, more = [] }: Props): ReactNode {
  const tabs = sections.map(({ title, exhibits }): [string, () => ReactNode] => [
    title,
    () => (
      <div className="exhibits">
        {exhibits.map((exhibit, k) => (
          <ExhibitView key={k} exhibit={exhibit} />
        ))}
      </div>
    ),
  ]);
  return (
    <>
      <Warnings warnings={warnings} />
      <Tabs label="Exhibits" tabs={[...tabs, ...more]} />
    </>
  );
});
