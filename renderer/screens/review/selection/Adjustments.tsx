import { type ReactNode, useState } from 'react';
import { fieldsAlong } from '#engine/foundation/inputs/field.ts';
import { practiceOf, practiceWarnings } from '#engine/subjects/reserving/diagnostics/practice.ts';
import { TEXTBOOK, TEXTBOOK_NAMES } from '#engine/subjects/reserving/textbook/schema.ts';
import { textbookOf } from '#engine/subjects/reserving/textbook/textbook.ts';
import { Fields } from '#renderer/panels/form/FieldView.tsx';
import { useEditor } from '#renderer/panels/form/editor.ts';
import { worded } from '#renderer/parts/controls/locale.ts';
import { Block } from '#renderer/parts/controls/Block.tsx';
import type { Sheet } from './sheet.ts';

/** What the diagnostic triangles call for, and what each method that has no column lacks. */
function Findings({ compared: { book, textbook } }: Required<Pick<Sheet, 'compared'>>): ReactNode {
  const practice = book.sources.closed && practiceOf(book);
  const found = practice ? practiceWarnings(practice, { paid: true, incurred: true }) : [];
  const lacking = TEXTBOOK_NAMES.filter((name) => !textbook.methods[name]);
  const { unavailable } = textbookOf(book, lacking, true);
  const lines = [
    ...found.filter(({ level }) => level === 'check').map(({ text }) => text),
    ...lacking.map((name) => `${TEXTBOOK[name]} ${unavailable[name]}.`),
  ];
  return lines.map((line) => (
    <p key={line} className="help">
      {worded(line)}
    </p>
  ));
}

/** Folded away until the review has closed counts or a setting, or they are asked for. */
export function Adjustments({ sheet: { input, compared } }: { sheet: Sheet }): ReactNode {
  const { form, view } = useEditor();
  const [isAsked, ask] = useState(false);
  if (!isAsked && !input.closed && !input.adjustments)
    return (
      <p>
        <button className="quiet" onClick={() => ask(true)}>
          Adjust for settlement, case reserves or inflation…
        </button>
      </p>
    );
  const fields = (...only: string[]): ReactNode => (
    <Fields field={fieldsAlong(form, view, ['adjustments'])[0]} path={['adjustments']} only={only} />
  );
  return (
    <div onFocus={() => ask(true)}>
      <Block title="Adjusted methods">
        {compared && <Findings compared={compared} />}
        {!input.closed && <p className="help">Claim counts go under Data: reported first, then closed.</p>}
        <div className="side-by-side">
          <div>{fields('severityTrend', 'interpolation', 'both', 'comment')}</div>
          <div>{fields('pastInflation', 'futureInflation', 'inflationByYear')}</div>
        </div>
      </Block>
    </div>
  );
}
