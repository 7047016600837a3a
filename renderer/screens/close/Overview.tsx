import { type ReactNode, use } from 'react';
import { formatValue } from '#engine/foundation/exhibits/format.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import { sumBy } from '#engine/foundation/numerics/arrays.ts';
import type { CloseSummary } from '#main/services/company/company.ts';
import { ExhibitView } from '#renderer/panels/exhibits/Sections.tsx';
import { Tile } from '#renderer/parts/controls/Tile.tsx';
import { LOCALE, worded } from '#renderer/parts/controls/locale.ts';
import { Alert } from '#renderer/parts/controls/messages.tsx';
import { ClosesContext, useEdition } from '#renderer/state/closes.ts';
import { href } from '#renderer/state/route.ts';
import { useAnswer } from '#renderer/state/workspace.ts';
import { TOPICS } from '../home/topics.ts';
import { LinesTable } from './LinesTable.tsx';
import { Signature } from './SignOff.tsx';
import { useCloseView } from './view.ts';

const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

const tile = ([to, title, text]: string[]): ReactNode => <Tile key={title} to={to} title={title} text={text} />;

/** The headline of the part's latest run. */
function PartTile({ title, to, item }: { title: string; to: string; item?: number }): ReactNode {
  const { answer: runs } = useAnswer('runs.find', { item: item ?? 0, limit: 1 }, useEdition());
  const [run] = item && runs ? runs : [];
  const figure =
    run?.headline && `${worded(run.headline.label)}: ${formatValue(run.headline.value, run.headline.format, LOCALE)}`;
  if (!item) return tile([href(to), title, 'Not started.']);
  const text = figure ? `${figure}${run.outdated ? ', before the latest edits' : ''}.` : 'No run is stored yet.';
  return tile([href('item', item), title, text]);
}

/** Where the quarter stands, and what is left to do. */
export default function Overview({ close: { item, valuationDate, parts } }: { close: CloseSummary }): ReactNode {
  const { company } = use(ClosesContext);
  const { view, error } = useCloseView(item);
  if (!view) return error && <Alert>{error}</Alert>;
  const [headline, lines, byLine] = view.summary?.exhibits ?? [];
  const chart =
    view.details.find(({ title }) => title === 'Movement')?.exhibits.find(({ type }) => type === 'chart') ?? byLine;
  const toCheck = view.warnings.filter(({ level, acknowledged }) => level === 'check' && !acknowledged).length;
  const queries = sumBy(view.lines, (line) => line.queries);
  const steps = [
    [
      href('item', item),
      'Reserves',
      view.issues.length
        ? 'There is no total yet: open it to see why.'
        : `${counted(view.lines.length, 'line')}; ${toCheck ? `${counted(toCheck, 'warning')} to check` : 'nothing to check'}.`,
    ],
    [
      href('item', item),
      view.signed ? 'Signed off' : 'Review and sign off',
      `${view.lines.filter(({ isAgreed }) => isAgreed).length} of ${view.lines.length} agreed${queries ? `; ${counted(queries, 'query', 'queries')} open` : ''}.`,
    ],
    [
      href('report'),
      'Report',
      view.signed ? 'For the board, the actuary or the auditor.' : 'Marked as a draft until the close is signed off.',
    ],
    [href('open', item), 'Roll forward', 'To the next close, from next period’s file.'],
  ];
  return (
    <div className="page overview">
      <h1>
        {view.company ?? company?.name ?? 'The close'} at {dateText(valuationDate)}{' '}
        {!view.signed && <span className="badge">Draft</span>}
      </h1>
      <Signature signed={view.signed} />
      {headline && <ExhibitView exhibit={headline} />}
      {lines?.type === 'table' && <LinesTable table={lines} lines={view.lines} />}
      <div className="beside">
        {chart && <ExhibitView exhibit={chart} />}
        <div className="tiles">
          {steps.slice(0, 2).map(tile)}
          {Object.entries(TOPICS).map(
            ([name, { title, part }]) =>
              part && <PartTile key={name} title={title} to={name} item={parts[part.kind]} />,
          )}
          {steps.slice(2).map(tile)}
        </div>
      </div>
    </div>
  );
}
