import type { Losses } from '#main/interfaces/api/edits.ts';

/** What to ask before the window closes, if anything. A page that gives no answer may hold anything. */
export function closingQuestion(losses: Losses | undefined): { message: string; detail: string } | undefined {
  if (!losses)
    return {
      message: 'The window is not answering.',
      detail: 'Closing may lose its latest edit, and stops any calculation.',
    };
  if (losses.edits && losses.jobs)
    return {
      message: 'An edit could not be saved, and a calculation is still running.',
      detail: 'Closing loses the edit and stops the calculation.',
    };
  if (losses.edits) return { message: 'An edit could not be saved.', detail: 'Closing loses it.' };
  if (losses.jobs)
    return {
      message: 'A calculation is still running.',
      detail: 'Closing stops it, and its result is not stored. Your edits are saved.',
    };
  return undefined;
}
