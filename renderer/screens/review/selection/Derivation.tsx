import type { ReactNode } from 'react';
import { present } from '#engine/foundation/exhibits/build.ts';
import { fieldsAlong } from '#engine/foundation/inputs/field.ts';
import { range } from '#engine/foundation/numerics/arrays.ts';
import type { Projection } from '#engine/subjects/reserving/review/projection.ts';
import type { ReserveInput } from '#engine/subjects/reserving/review/schema.ts';
import { errorAt, useEditor } from '#renderer/panels/form/editor.ts';
import { Fields } from '#renderer/panels/form/FieldView.tsx';
import { Check } from '#renderer/parts/controls/controls.tsx';
import { Drawer } from '#renderer/parts/controls/Drawer.tsx';

const PATH = ['derivedLossRatio'];
/** The origins that are ticked at first are at least this far developed. */
const DEVELOPED = 0.75;

/** Rate changes for the on-level factors, and mature origins for the expected loss ratio. */
export function Derivation({
  input,
  labels,
  compared,
}: {
  input: ReserveInput;
  labels: string[];
  compared?: Projection;
}): ReactNode {
  const editor = useEditor();
  const { form, view, edit } = editor;
  const { rateChanges, derivedLossRatio: derived, method } = input;
  const chosen = derived?.origins?.map(({ origin }) => origin) ?? [];
  const rowsOf = (test: (origin: number) => boolean) =>
    range(labels.length)
      .filter(test)
      .map((origin) => ({ origin }));
  const derive = (on: boolean): void => {
    const origins = rowsOf(
      (i) => (compared?.paid.toUltimate[i] ?? Infinity) <= 1 / DEVELOPED && (compared?.choices.premium?.[i] ?? 0) > 0,
    );
    // Stopping leaves the ratios as typed ones, so that the methods that have weight keep theirs.
    const typed = on ? undefined : (method?.lossRatio ?? compared?.choices.method.lossRatio);
    edit([PATH, on ? { origins } : undefined], [['method', 'lossRatio'], typed]);
  };
  const fault = errorAt(editor, [...PATH, 'origins'], true);
  return (
    <Drawer
      label="Rate changes and trend"
      holding={present([Boolean(rateChanges?.length) && 'Rate changes', derived && 'Derived loss ratio'])}
      faulty={Boolean(errorAt(editor, PATH, true) ?? errorAt(editor, ['rateChanges'], true))}
    >
      <Fields field={form} path={[]} only={['rateChanges']} />
      <Check label="Derive the expected loss ratio from mature origins" checked={Boolean(derived)} onChange={derive} />
      {derived && (
        <>
          <div className="row wrap" role="group" aria-label="Mature origins">
            {labels.map((label, i) => (
              <Check
                key={label}
                label={label}
                checked={chosen.includes(i)}
                onChange={(on) =>
                  edit([[...PATH, 'origins'], rowsOf((own) => (own === i ? on : chosen.includes(own)))])
                }
              />
            ))}
          </div>
          {fault && <p className="fault">Mature origins: {fault}</p>}
          <Fields
            field={fieldsAlong(form, view, PATH)[0]}
            path={PATH}
            only={['trend', 'basis', 'average', 'comment']}
          />
        </>
      )}
    </Drawer>
  );
}
