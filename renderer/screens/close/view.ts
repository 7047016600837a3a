import { useMemo } from 'react';
import { marked } from '#engine/foundation/exhibits/marks.ts';
import { reworded, wordingOf } from '#engine/foundation/exhibits/wording.ts';
import type { SideName } from '#engine/subjects/close/schema.ts';
import type { CloseView } from '#main/services/company/view.ts';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import { useEdition } from '#renderer/state/closes.ts';
import { useAnswer } from '#renderer/state/workspace.ts';

/** With its exhibits marked, and in the user's number format. */
export function useCloseView(item: number, side: SideName = 'gross'): { view?: CloseView; error?: string } {
  const { answer, error } = useAnswer('close.view', { item, side }, useEdition());
  const view = useMemo(() => {
    if (!answer?.summary) return answer;
    const sections = marked([answer.summary, ...answer.details], answer.warnings);
    const [summary, ...details] = reworded(sections, wordingOf(LOCALE, answer.typed));
    return { ...answer, summary, details };
  }, [answer]);
  return { view, error };
}

export function lineStatus({ queries, isAgreed }: CloseView['lines'][number]): { text: string; tone: string } {
  if (queries) return { text: queries === 1 ? '1 query' : `${queries} queries`, tone: 'attention' };
  return isAgreed ? { text: 'Reviewed', tone: 'good' } : { text: 'To review', tone: '' };
}
