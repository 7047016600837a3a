import { type ReactNode, use, useEffect, useMemo, useState } from 'react';
import { messageOf } from '#engine/foundation/documents/input-error.ts';
import { valueAt } from '#engine/foundation/documents/json.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import type { ReserveInput } from '#engine/subjects/reserving/review/schema.ts';
import { useTriangleOptions } from '#renderer/panels/triangle/options.ts';
import { InputField, SelectField } from '#renderer/parts/controls/controls.tsx';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { timeText } from '#renderer/parts/controls/locale.ts';
import { Alert } from '#renderer/parts/controls/messages.tsx';
import { call } from '#renderer/state/api.ts';
import { closeHolding, ClosesContext } from '#renderer/state/closes.ts';
import type { Draft } from '#renderer/state/draft.ts';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';
import { rollingOf } from './rolling.ts';
import { RollPreview } from './RollPreview.tsx';

/** Through a link, as the new review will read it. Undefined until the answer for this very item has come. */
function useTriangle(item?: string): Triangle | undefined {
  const { revision, say } = useWorkspace();
  const [found, setFound] = useState<{ item: string; triangle: Triangle }>();
  useEffect(() => {
    if (!item) return undefined;
    let current = true;
    call('links.follow', { link: { fromItem: Number(item) } }).then(
      ({ value }) => current && setFound({ item, triangle: value as Triangle }),
      (error: unknown) => current && say(messageOf(error)),
    );
    return () => void (current = false);
  }, [item, revision, say]);
  return found?.item === item ? found?.triangle : undefined;
}

function RollForwardDialog({ draft, onClose }: { draft: Draft; onClose(): void }): ReactNode {
  const { create } = useWorkspace();
  const triangles = useTriangleOptions();
  const { answer: runs = [] } = useAnswer('runs.find', { item: draft.item.item, limit: 50 });
  const current = (...path: string[]): string | undefined =>
    valueAt(draft.value, [...path, 'triangle', 'fromItem'])?.toString();
  const [[run, setRun], [paid, setPaid], [incurred, setIncurred], [counts, setCounts], [closed, setClosed]] = [
    useState<string>(),
    useState(current()),
    useState(current('incurred')),
    useState(current('counts')),
    useState(current('closed')),
  ];
  const [name, setName] = useState(`${draft.item.name}, rolled forward`);
  const fromRun = Number(run ?? runs[0]?.id);

  const { answer: prior, error } = useAnswer('runs.get', fromRun ? { id: fromRun } : undefined);
  const [triangle, reported] = [useTriangle(paid), useTriangle(incurred)];
  // An answer to an earlier choice stays until the next one comes, and must not be rolled.
  const input = prior?.id === fromRun ? (prior.input as ReserveInput) : undefined;
  const outcome = useMemo(
    () => (input && triangle && (reported || !incurred) ? rollingOf(input, triangle, reported) : undefined),
    [input, triangle, reported, incurred],
  );
  const rolling = outcome && 'fields' in outcome ? outcome : undefined;
  const refusal = outcome && 'refusal' in outcome ? outcome.refusal : error;

  const roll = async (): Promise<void> => {
    if (!rolling) return;
    const { name: earlier, comment, ...carried } = rolling.fields;
    const linked = (item?: string): object | undefined => (item ? { triangle: { fromItem: Number(item) } } : undefined);
    const content = {
      ...carried,
      ...linked(paid),
      incurred: incurred ? { ...carried.incurred, ...linked(incurred) } : undefined,
      counts: linked(counts),
      closed: linked(closed),
      prior: { fromRun, path: 'result.basis' },
    };
    await create({ kind: 'reserve', name, folder: draft.item.folder, content });
  };
  return (
    <Dialog
      title="Roll forward"
      wide
      onClose={onClose}
      action={{ label: 'Roll forward', disabled: !rolling || !name.trim(), work: roll }}
    >
      <p className="help">
        {runs.length
          ? 'Starts next period’s review with a run’s selections.'
          : 'Store a run of this review first: it becomes the prior review.'}
      </p>
      <div className="fields">
        <SelectField
          label="Prior run"
          value={fromRun ? String(fromRun) : undefined}
          options={Object.fromEntries(
            runs.map(({ id, time, status }) => [id, `Run ${id}, ${timeText(time)}, ${status}`]),
          )}
          onChoose={setRun}
        />
        <SelectField label="This period’s triangle" value={paid} options={triangles} onChoose={setPaid} />
        <SelectField
          label="This period’s incurred triangle"
          value={incurred}
          options={triangles}
          blank="None"
          onChoose={setIncurred}
        />
        {(counts || input?.counts) && (
          <SelectField
            label="This period’s claim counts"
            value={counts}
            options={triangles}
            blank="None"
            onChoose={setCounts}
          />
        )}
        {(closed || input?.closed) && (
          <SelectField
            label="This period’s closed counts"
            value={closed}
            options={triangles}
            blank="None"
            onChoose={setClosed}
          />
        )}
        <InputField label="Name of the new review" value={name} onChange={setName} />
      </div>
      {refusal && <Alert>{refusal}</Alert>}
      {rolling && <RollPreview rolling={rolling} />}
    </Dialog>
  );
}

export function RollForwardButton({ draft }: { draft: Draft }): ReactNode {
  const [open, setOpen] = useState(false);
  // A close rolls all its reviews together.
  if (closeHolding(use(ClosesContext).closes, draft.item.folder)) return null;
  return (
    <>
      <button onClick={() => setOpen(true)}>Roll forward…</button>
      {open && <RollForwardDialog draft={draft} onClose={() => setOpen(false)} />}
    </>
  );
}
