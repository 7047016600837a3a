import type { ReactNode } from 'react';
import { withValue } from '#engine/foundation/documents/json.ts';
import type { Glimpsed } from '#main/foundation/import/glimpses.ts';
import type { ImportOptions } from '#main/foundation/import/sheets/options.ts';
import { Alert } from '#renderer/parts/controls/messages.tsx';
import { TableView } from '../exhibits/TableView.tsx';
import { type FindingsProps, pathOf } from './reading.ts';

const sentence = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** The one thing that stands in the way, a question or a refusal; or else a setting that is probably wanted. */
export function Obstacle({ preview: { question, refusal, suggestion }, options, onOptions }: FindingsProps): ReactNode {
  const button = ({ label, value, option = question?.option ?? '' }: Glimpsed): ReactNode => (
    <button key={label} onClick={() => onOptions(withValue(options, pathOf(option), value) as ImportOptions)}>
      {label}
    </button>
  );
  if (refusal)
    return (
      <Alert>{sentence(refusal).replace(/point at it with "range".*/, 'drag over its amounts in the file.')}</Alert>
    );
  if (!question)
    return (
      suggestion && (
        <p className="banner warning">
          {suggestion.text} {button(suggestion)}
        </p>
      )
    );
  const hasPreviews = question.choices.some(({ preview }) => preview);
  return (
    <div className="banner warning" role="group" aria-label="Question">
      <p>{sentence(question.text)}</p>
      <div className={hasPreviews ? 'answers' : 'row wrap'}>
        {question.choices.slice(0, 80).map(({ preview, ...choice }, k) =>
          preview ? (
            <div key={k} className="choice">
              {button(choice)}
              {typeof preview === 'string' ? (
                <p className="help">{sentence(preview)}</p>
              ) : (
                <TableView table={preview} />
              )}
            </div>
          ) : (
            button(choice)
          ),
        )}
      </div>
    </div>
  );
}
