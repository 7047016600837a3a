import { type ReactNode, use, useEffect } from 'react';
import { CATALOGUE } from '#engine/catalogue.ts';
import type { Analysis } from '#engine/foundation/analysis/analysis.ts';
import { Alert, Empty } from '#renderer/parts/controls/messages.tsx';
import { RehearsalContext } from '#renderer/parts/typing/rehearsal.ts';
import { AnalysisScreen } from '#renderer/screens/analysis/AnalysisScreen.tsx';
import { CompanyScreen } from '#renderer/screens/close/CompanyScreen.tsx';
import { ReservesScreen } from '#renderer/screens/close/ReservesScreen.tsx';
import { CurveScreen } from '#renderer/screens/curve/CurveScreen.tsx';
import { TriangleScreen } from '#renderer/screens/triangle/TriangleScreen.tsx';
import { ClosesContext } from '#renderer/state/closes.ts';
import { type Draft, useDraft } from '#renderer/state/draft.ts';
import { useAnalysis } from '#renderer/state/preview.ts';
import { href } from '#renderer/state/route.ts';
import { type Item, useWorkspace } from '#renderer/state/workspace.ts';

function SignedNotice({ item: { kind, folder } }: { item: Item }): ReactNode {
  const close = use(ClosesContext).closes?.find((own) => folder.startsWith(own.folder));
  if (!close?.signed || kind === 'close') return null;
  return (
    <p className="banner warning">
      This belongs to a <a href={href('item', close.item)}>close that is signed off</a>. An edit here neither changes it
      nor is rolled forward, unless the sign-off is withdrawn.
    </p>
  );
}

function Opened({ item }: { item: Item }): ReactNode {
  const draft = useDraft(item);
  const analysis = useAnalysis(CATALOGUE.has(item.kind) ? item.kind : 'reserve');

  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      // Text that is being typed has the browser's own undo.
      if (
        !(event.ctrlKey || event.metaKey) ||
        (key !== 'z' && key !== 'y') ||
        (event.target as Element).matches('textarea, input:not([type=checkbox]), dialog *')
      )
        return;
      event.preventDefault();
      if (key === 'y' || event.shiftKey) draft.redo();
      else draft.undo();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });

  if (draft.value === undefined || !analysis)
    return typeof draft.status === 'object' && <Alert>{draft.status.error}</Alert>;
  return (
    <RehearsalContext value={draft.rehearse}>
      <SignedNotice item={item} />
      <KindScreen draft={draft} analysis={analysis} />
    </RehearsalContext>
  );
}

function KindScreen({ draft, analysis }: { draft: Draft; analysis: Analysis }): ReactNode {
  const { kind } = draft.item;
  if (kind === 'close') return <ReservesScreen draft={draft} />;
  if (kind === 'company') return <CompanyScreen draft={draft} />;
  if (kind === 'curve') return <CurveScreen draft={draft} />;
  return kind === 'triangle' ? (
    <TriangleScreen draft={draft} reserve={analysis} />
  ) : (
    <AnalysisScreen draft={draft} analysis={analysis} />
  );
}

export default function ItemScreen({ id }: { id: number }): ReactNode {
  const item = useWorkspace().items.find((own) => own.item === id && own.kind !== 'recipe' && own.kind !== 'remarks');
  return item ? <Opened item={item} /> : <Empty>This workspace has no such item. Choose one at the left.</Empty>;
}
