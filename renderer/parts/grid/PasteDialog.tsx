import type { ReactNode } from 'react';
import { Dialog } from '../controls/Dialog.tsx';
import type { PasteQuestion } from './questions.ts';

export function PasteDialog({ question, onClose }: { question: PasteQuestion; onClose(): void }): ReactNode {
  // An answer may raise the next question.
  const choose = (answer: () => void): void => {
    onClose();
    answer();
  };
  return (
    <Dialog key={question.title} title={question.title} onClose={onClose}>
      <p>{question.text}</p>
      <div className="row">
        {question.answers.map(([words, answer]) => (
          <button key={words} onClick={() => choose(answer)}>
            {words}
          </button>
        ))}
      </div>
    </Dialog>
  );
}
