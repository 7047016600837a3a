import { type ReactNode, useState } from 'react';
import { BASES, type Basis } from '#engine/subjects/reserving/review/schema.ts';
import { type Average, AVERAGES } from '#engine/subjects/reserving/schema.ts';
import { Check, InputField, SelectField } from '#renderer/parts/controls/controls.tsx';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { Drawer } from '#renderer/parts/controls/Drawer.tsx';
import { present } from '#engine/foundation/exhibits/build.ts';
import { parseEntry } from '#renderer/parts/grid/cells.ts';
import { call } from '#renderer/state/api.ts';
import { useWorkspace } from '#renderer/state/workspace.ts';
import { Ticks } from './Ticks.tsx';

function numberIn(label: string, text: string, format: 'count' | 'percent' | 'factor'): number | undefined {
  const entry = parseEntry(text, { format });
  if (entry === undefined || typeof entry === 'number') return entry;
  throw new Error(`${label}: “${text}” is not a number.`);
}

export function ManyLinesDialog({
  item,
  names,
  onClose,
}: {
  item: number;
  names: string[];
  onClose(): void;
}): ReactNode {
  const { refresh, storeAll, say } = useWorkspace();
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const [[average, setAverage], [basis, setBasis]] = [useState<Average>(), useState<Basis>()];
  const [[lastN, setLastN], [youngest, setYoungest], [lossRatio, setLossRatio], [comment, setComment]] = [
    useState(''),
    useState('2'),
    useState(''),
    useState(''),
  ];
  const [dropHighLow, setDropHighLow] = useState(false);
  const [[minRatio, setMinRatio], [maxRatio, setMaxRatio], [unallocated, setUnallocated]] = [
    useState(''),
    useState(''),
    useState(''),
  ];
  const [floorAtOne, setFloorAtOne] = useState(false);
  const [withCeded, setWithCeded] = useState(false);
  const lines = names.filter((name) => !leftOut.includes(name));
  const work = async (): Promise<void> => {
    await storeAll();
    await call('close.set', {
      item,
      lines,
      withCeded,
      averaging: average && {
        average,
        lastN: numberIn('Latest ratios', lastN, 'count'),
        dropHighLow: dropHighLow || undefined,
        minRatio: numberIn('Lowest ratio', minRatio, 'factor'),
        maxRatio: numberIn('Highest ratio', maxRatio, 'factor'),
        floorAtOne: floorAtOne || undefined,
      },
      rule: basis && { basis, youngest: numberIn('Youngest origins', youngest, 'count') ?? 0 },
      lossRatio: numberIn('Expected loss ratio', lossRatio, 'percent'),
      unallocatedRatio: numberIn('Unallocated expenses', unallocated, 'percent'),
      comment: comment || undefined,
    });
    await refresh();
    say(`Set for ${lines.length === 1 ? lines[0] : `${lines.length} lines`}.`);
  };
  return (
    <Dialog
      title="Set for many lines"
      onClose={onClose}
      action={{ label: 'Set', disabled: !lines.length || !(average || basis || lossRatio || unallocated), work }}
    >
      <Ticks legend="Lines" names={names} leftOut={leftOut} onChange={setLeftOut} />
      <Check label="Their ceded reviews too" checked={withCeded} onChange={setWithCeded} />
      <SelectField<Average>
        label="Average"
        blank="As each line has it"
        value={average}
        options={AVERAGES}
        onChoose={setAverage}
      />
      {average && (
        <InputField label="Latest ratios" help="How many; blank for all." value={lastN} onChange={setLastN} />
      )}
      {average && <Check label="Without highest and lowest" checked={dropHighLow} onChange={setDropHighLow} />}
      {average && (
        <Drawer
          label="Bounds and floor"
          holding={present([
            minRatio !== '' && 'Lowest ratio',
            maxRatio !== '' && 'Highest ratio',
            floorAtOne && 'Floor at 1',
          ])}
          faulty={false}
        >
          <InputField label="Lowest ratio" value={minRatio} onChange={setMinRatio} />
          <InputField label="Highest ratio" value={maxRatio} onChange={setMaxRatio} />
          <Check label="Floor at 1" checked={floorAtOne} onChange={setFloorAtOne} />
        </Drawer>
      )}
      <SelectField<Basis>
        label="Method for the youngest origins"
        blank="As each line has it"
        value={basis}
        options={BASES}
        onChoose={setBasis}
      />
      {basis && <InputField label="Youngest origins" help="How many." value={youngest} onChange={setYoungest} />}
      <InputField
        label="Expected loss ratio"
        help="In per cent; blank keeps each line’s."
        value={lossRatio}
        onChange={setLossRatio}
      />
      <InputField
        label="Unallocated expenses"
        help="The paid-to-paid ratio, in per cent; blank keeps each line’s."
        value={unallocated}
        onChange={setUnallocated}
      />
      <InputField label="Reason" value={comment} onChange={setComment} />
    </Dialog>
  );
}
