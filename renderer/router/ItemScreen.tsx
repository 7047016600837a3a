import type { ReactNode } from 'react';
import { CATALOGUE } from '#engine/catalogue.ts';
import type { Analysis } from '#engine/foundation/analysis/analysis.ts';
import { AnalysisScreen } from '#renderer/screens/analysis/AnalysisScreen.tsx';
import { CompanyScreen } from '#renderer/screens/close/CompanyScreen.tsx';
import { CurveScreen } from '#renderer/screens/curve/CurveScreen.tsx';
import { TriangleScreen } from '#renderer/screens/triangle/TriangleScreen.tsx';
import type { Draft } from '#renderer/state/draft.ts';
import { useAnalysis } from '#renderer/state/preview.ts';
import type { Item } from '#renderer/state/workspace.ts';
import { Opened } from './Opened.tsx';

function KindScreen({ draft, analysis }: { draft: Draft; analysis: Analysis }): ReactNode {
  const { kind } = draft.item;
  if (kind === 'company') return <CompanyScreen draft={draft} />;
  if (kind === 'curve') return <CurveScreen draft={draft} />;
  return kind === 'triangle' ? (
    <TriangleScreen draft={draft} reserve={analysis} />
  ) : (
    <AnalysisScreen draft={draft} analysis={analysis} />
  );
}

export default function ItemScreen({ item }: { item: Item }): ReactNode {
  const analysis = useAnalysis(CATALOGUE.has(item.kind) ? item.kind : 'reserve');
  return <Opened item={item}>{(draft) => analysis && <KindScreen draft={draft} analysis={analysis} />}</Opened>;
}
