import { expect, test } from 'vitest';
import { closingQuestion } from '#main/shells/desktop/closing.ts';

test('the question on closing names only what would be lost', () => {
  const asked = (edits, jobs) => closingQuestion({ edits, jobs })?.message;
  expect([asked(false, false), asked(true, false), asked(false, true), asked(true, true)]).toEqual([
    undefined,
    'An edit could not be saved.',
    'A calculation is still running.',
    'An edit could not be saved, and a calculation is still running.',
  ]);
  expect(closingQuestion(undefined)?.message).toBe('The window is not answering.');
});
