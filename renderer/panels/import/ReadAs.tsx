import type { ReactNode } from 'react';
import { Check } from '#renderer/parts/controls/controls.tsx';
import type { FindingsProps } from './reading.ts';

/** What the user has said that the file's words stand for. Unticking one asks again. */
export function ReadAs({ options, onOptions, isRecalled }: FindingsProps & { isRecalled: boolean }): ReactNode {
  const answers = Object.entries(options.readAs ?? {});
  const forget = (word: string): void =>
    onOptions({ ...options, readAs: Object.fromEntries(answers.filter(([other]) => other !== word)) });
  if (answers.length === 0) return null;
  return (
    <fieldset className="wide row wrap">
      <legend>Your answers{isRecalled && ', with those for an earlier file'}. Untick one to change it</legend>
      {answers.map(([word, reading]) => (
        <Check key={word} label={`${word} is ${reading}`} checked onChange={() => forget(word)} />
      ))}
    </fieldset>
  );
}
