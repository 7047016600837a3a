import { lazy, type ReactNode, Suspense, useDeferredValue, useMemo, useState } from 'react';
import { placeOf } from '#engine/foundation/analysis/places.ts';
import type { Path } from '#engine/foundation/documents/input-error.ts';
import { valueAt } from '#engine/foundation/documents/json.ts';
import { present } from '#engine/foundation/exhibits/build.ts';
import { wordingOf } from '#engine/foundation/exhibits/wording.ts';
import { fieldOf } from '#engine/foundation/inputs/field.ts';
import { closeSchema, type SideName, SIDES } from '#engine/subjects/close/schema.ts';
import { ExhibitView, sectionTabs } from '#renderer/panels/exhibits/Sections.tsx';
import { WarningList } from '#renderer/panels/exhibits/WarningList.tsx';
import { ItemHeader } from '#renderer/panels/item/ItemHeader.tsx';
import { Issues } from '#renderer/panels/item/Results.tsx';
import { useAcknowledge } from '#renderer/panels/item/acknowledging.ts';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import { Tabs } from '#renderer/parts/controls/Tabs.tsx';
import { Alert } from '#renderer/parts/controls/messages.tsx';
import type { Draft } from '#renderer/state/draft.ts';
import { go, href } from '#renderer/state/route.ts';
import { LinesTable } from './LinesTable.tsx';
import { ManyLinesDialog } from './ManyLines.tsx';
import { RangePanel } from './RangePanel.tsx';
import { ReviewPanel } from './ReviewPanel.tsx';
import { Signature, SignOffButton } from './SignOff.tsx';
import { useCloseView } from './view.ts';

// It brings the grid, which the figures do not need.
const TermsPanel = lazy(() => import('./TermsPanel.tsx'));

const TERMS = 'Rates and reinsurance';

/** A close: its lines and their total, and why it moved. */
export function ReservesScreen({ draft }: { draft: Draft }): ReactNode {
  const { item } = draft.item;
  const [[side, setSide], [setting, setSetting]] = [useState<SideName>('gross'), useState(false)];
  const { view, error } = useCloseView(item, side);
  // The total and the lines are drawn first.
  const showsTabs = useDeferredValue(view !== undefined);
  const form = useMemo(() => fieldOf(closeSchema), []);
  const onAcknowledge = useAcknowledge(draft);
  const place = (path: Path): string =>
    view?.issues.find((issue) => issue.path === path)?.place ?? placeOf(form, draft.value, path);
  const { summary, details = [] } = view ?? {};
  const [headline, lines] = summary?.exhibits ?? [];
  const faulty = view?.issues[0]?.path[0] === 'lines' ? view.lines[Number(view.issues[0].path[1])] : undefined;
  const tabs = present<[string, () => ReactNode]>([
    ...sectionTabs(details).map(([title, draw]): [string, () => ReactNode] => [
      title,
      title === 'Range' ? () => <RangePanel>{draw()}</RangePanel> : draw,
    ]),
    summary && ['Review', () => <ReviewPanel item={item} isSigned={Boolean(view?.signed)} />],
    !view?.signed && [
      TERMS,
      () => (
        <Suspense>
          <TermsPanel draft={draft} />
        </Suspense>
      ),
    ],
  ]);
  return (
    <>
      <ItemHeader draft={draft} kind="Close" place={place}>
        <span className="sides" role="group" aria-label="Side">
          {(Object.keys(SIDES) as SideName[]).map((own) => (
            <button key={own} aria-pressed={own === side} onClick={() => setSide(own)}>
              {SIDES[own]}
            </button>
          ))}
        </span>
        {view && !view.signed && <button onClick={() => setSetting(true)}>Set for many lines…</button>}
        <button disabled={!summary} onClick={() => go('open', item)}>
          Roll forward…
        </button>
        {view && <SignOffButton item={item} view={view} />}
      </ItemHeader>
      <section className="pane results" aria-label="Reserves" tabIndex={0}>
        {error && <Alert>{error}</Alert>}
        {view && (
          <>
            <Signature signed={view.signed} />
            <Issues issues={view.issues} place={place} />
            {faulty?.review && (
              <p>
                <a href={href('item', faulty.review)}>Open the review of {faulty.name}</a>
              </p>
            )}
            {headline && <ExhibitView exhibit={headline} />}
            {lines?.type === 'table' && <LinesTable table={lines} lines={view.lines} />}
            <WarningList
              openNotes={0}
              warnings={view.warnings}
              wording={wordingOf(LOCALE, view.typed)}
              onAcknowledge={view.signed ? undefined : onAcknowledge}
            />
            {showsTabs && (
              <Tabs
                label="The close"
                tabs={tabs}
                first={view.issues.length ? TERMS : valueAt(draft.value, ['prior']) ? 'Movement' : undefined}
              />
            )}
          </>
        )}
      </section>
      {setting && view && (
        <ManyLinesDialog item={item} names={view.lines.map(({ name }) => name)} onClose={() => setSetting(false)} />
      )}
    </>
  );
}
