import { memo, type ReactNode, useMemo } from 'react';
import type { Warning } from '#engine/foundation/documents/warning.ts';
import type { Exhibit, Section } from '#engine/foundation/exhibits/exhibit.ts';
import { figureRemarks, figureText } from '#engine/foundation/exhibits/format.ts';
import { marked } from '#engine/foundation/exhibits/marks.ts';
import { reworded, wordingOf } from '#engine/foundation/exhibits/wording.ts';
import { Tabs } from '#renderer/parts/controls/Tabs.tsx';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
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
          <dt>{figure.label.replace(/ (?=[km]\)$)/, '\u00a0')}</dt>
          <dd className={figure.format === 'text' ? 'words' : undefined}>{figureText(exhibit, figure, LOCALE)}</dd>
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
  /** The document behind them, whose own words are shown as typed. */
  document?: unknown;
  onAcknowledge?: Acknowledge;
  /** Further tabs after the sections. */
  more?: [string, () => ReactNode][];
}

export const Sections = memo(function Sections({
  sections,
  warnings,
  document,
  onAcknowledge,
  more = [],
}: Props): ReactNode {
  const wording = useMemo(() => wordingOf(LOCALE, document), [document]);
  const shown = useMemo(() => reworded(marked(sections, warnings), wording), [sections, warnings, wording]);
  return (
    <>
      <WarningList warnings={warnings} wording={wording} onAcknowledge={onAcknowledge} />
      <Tabs label="Exhibits" tabs={[...sectionTabs(shown), ...more]} />
    </>
  );
});
