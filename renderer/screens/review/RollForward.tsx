import { type ReactNode, useState } from 'react';
import { valueAt } from '#engine/foundation/documents/json.ts';
import type { Triangle } from '#engine/foundation/triangle/schema.ts';
import { carryForward } from '#engine/subjects/reserving/review/carry.ts';
import type { ReserveInput } from '#engine/subjects/reserving/review/schema.ts';
import { useTriangleOptions } from '#renderer/panels/triangle/options.ts';
import { InputField, SelectField } from '#renderer/parts/controls/controls.tsx';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { timeText } from '#renderer/parts/controls/locale.ts';
import { call } from '#renderer/state/api.ts';
import type { Draft } from '#renderer/state/draft.ts';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';

function RollForwardDialog({ draft, onClose }: { draft: Draft; onClose(): void }): ReactNode {
  const { create } = useWorkspace();
  const triangles = useTriangleOptions();
  const { answer: runs = [] } = useAnswer('runs.find', { item: draft.item.item, limit: 50 });
  const current = (...path: string[]): string | undefined =>
    valueAt(draft.value, [...path, 'triangle', 'fromItem'])?.toString();
  const [[run, setRun], [paid, setPaid], [incurred, setIncurred]] = [
    useState<string>(),
    useState(current()),
    useState(current('incurred')),
  ];
  const [name, setName] = useState(`${draft.item.name}, rolled forward`);
  const fromRun = Number(run ?? runs[0]?.id);

  const roll = async (): Promise<void> => {
    const input = (await call('runs.get', { id: fromRun })).input as ReserveInput;
    const triangleOf = async (item: string): Promise<Triangle> =>
      (await call('items.get', { item: Number(item) })).value as Triangle;
    if (input.incurred && !incurred)
      throw new Error('The prior review used incurred amounts: choose this period’s incurred triangle.');
    const next = {
      triangle: await triangleOf(paid ?? ''),
      incurred: incurred ? await triangleOf(incurred) : undefined,
    };
    const { name: earlier, comment, ...carried } = carryForward(input, next).fields;
    const side = incurred && { ...carried.incurred, triangle: { fromItem: Number(incurred) } };
    const content = {
      ...carried,
      triangle: { fromItem: Number(paid) },
      incurred: side || undefined,
      prior: { fromRun, path: 'result.basis' },
    };
    await create({ kind: 'reserve', name, folder: draft.item.folder, content });
  };
  return (
    <Dialog
      title="Roll forward"
      onClose={onClose}
      action={{ label: 'Roll forward', disabled: !fromRun || !paid || !name.trim(), work: roll }}
    >
      <p className="help">
        {runs.length
          ? 'Starts next period’s review with a run’s selections. First add the new diagonal to the triangle, or import the new file.'
          : 'Store a run of this review first: it becomes the prior review.'}
      </p>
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
      <InputField label="Name of the new review" value={name} onChange={setName} />
    </Dialog>
  );
}

export function RollForwardButton({ draft }: { draft: Draft }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button onClick={() => setOpen(true)}>Roll forward…</button>
      {open && <RollForwardDialog draft={draft} onClose={() => setOpen(false)} />}
    </>
  );
}
