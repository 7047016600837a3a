import type { SideName } from '#engine/subjects/close/schema.ts';
import type { CloseView } from '#main/services/company/view.ts';
import { useEdition } from '#renderer/state/closes.ts';
import { useAnswer } from '#renderer/state/workspace.ts';

export function useCloseView(item: number, side: SideName = 'gross'): { answer?: CloseView; error?: string } {
  return useAnswer('close.view', { item, side }, useEdition());
}

export function lineStatus({ queries, isAgreed }: CloseView['lines'][number]): { text: string; tone: string } {
  if (queries) return { text: queries === 1 ? '1 query' : `${queries} queries`, tone: 'attention' };
  return isAgreed ? { text: 'Reviewed', tone: 'good' } : { text: 'To review', tone: '' };
}
