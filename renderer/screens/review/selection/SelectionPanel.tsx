import { type ReactNode, useState } from 'react';
import { placeOf } from '#engine/foundation/analysis/places.ts';
import { listText } from '#engine/foundation/exhibits/format.ts';
import { fieldsAlong } from '#engine/foundation/inputs/field.ts';
import type { Losses } from '#engine/foundation/triangle/losses.ts';
import type { ReserveInput } from '#engine/subjects/reserving/review/schema.ts';
import { useEditor } from '#renderer/panels/form/editor.ts';
import { Fields } from '#renderer/panels/form/FieldView.tsx';
import { Block } from '#renderer/parts/controls/Block.tsx';
import { Check } from '#renderer/parts/controls/controls.tsx';
import { Empty } from '#renderer/parts/controls/messages.tsx';
import { useLosses } from '../reading/losses.ts';
import { Adjustments } from './Adjustments.tsx';
import { Premiums } from './Premiums.tsx';
import { Rules } from './Rules.tsx';
import { type Sheet, useSheet } from './sheet.ts';
import { Ultimates } from './Ultimates.tsx';

/** The same figure may be either, and the methods on premium differ several-fold between them. */
function PremiumQuestion({ sheet: { input, losses, compared } }: { sheet: Sheet }): ReactNode {
  const { edit } = useEditor();
  const open = losses.labels.filter((_, i) => compared && compared.earned[i] < 1 && compared.choices.premium?.[i]);
  if (open.length === 0 || input.exposure?.premium) return null;
  return (
    <p className="banner warning row">
      {listText(open)} is still open. Is its premium the whole period’s, or earned to date?
      <button onClick={() => edit([['exposure', 'premium'], 'whole'])}>The whole period’s</button>
      <button onClick={() => edit([['exposure', 'premium'], 'to-date'])}>Earned to date</button>
    </p>
  );
}

function Selection({ losses }: { losses: Losses }): ReactNode {
  const { form, view, issues } = useEditor();
  const sheet = useSheet(view as ReserveInput, losses);
  const [showsWeights, showWeights] = useState(false);
  const fields = (key: string, only: string[]): ReactNode => (
    <Fields field={fieldsAlong(form, view, [key])[0]} path={[key]} only={only} />
  );
  return (
    <div className="selection-sheet">
      <PremiumQuestion sheet={sheet} />
      <Ultimates
        sheet={sheet}
        showsWeights={showsWeights}
        tools={<Check label="Show weights" checked={showsWeights} onChange={showWeights} />}
      />
      {/* The results, which list every fault, are out of sight below. */}
      {issues.length > 0 && (
        <p className="fault">
          {placeOf(form, view, issues[0].path)}: {issues[0].message}
        </p>
      )}
      <Adjustments sheet={sheet} />
      <Rules sheet={sheet} showsWeights={showsWeights} />
      <div className="side-by-side">
        <div>
          <Premiums sheet={sheet} />
        </div>
        <div>
          <Block title="Methods">
            {fields('method', ['name', 'lossRatio', 'iterations', 'trend', 'decay', 'comment'])}
          </Block>
          <Block title="Exposure">{fields('exposure', ['period', 'premium'])}</Block>
        </div>
      </div>
    </div>
  );
}

/** The selection of ultimates, with what the methods need beneath it. */
export function SelectionPanel(): ReactNode {
  const losses = useLosses([]);
  return losses ? <Selection losses={losses} /> : <Empty>The triangle has a fault, or is still loading.</Empty>;
}
