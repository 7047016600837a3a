import type { ReactNode } from 'react';
import { present } from '#engine/foundation/exhibits/build.ts';
import { boundsText } from '#engine/subjects/reserving/averaging.ts';
import type { Averaging } from '#engine/subjects/reserving/schema.ts';
import { Check } from '#renderer/parts/controls/controls.tsx';
import { Drawer } from '#renderer/parts/controls/Drawer.tsx';
import { TextEntry } from '#renderer/parts/controls/TextEntry.tsx';
import { exactText, parseEntry } from '#renderer/parts/grid/cells.ts';

export const limitsOf = ({ minRatio, maxRatio, floorAtOne }: Averaging): Averaging => ({
  minRatio,
  maxRatio,
  floorAtOne,
});
export const hasLimits = (rule: Averaging): boolean => Boolean(boundsText(rule) ?? rule.floorAtOne);

/** The bounds and the floor of some more rows of averages. Nothing is selected until a row is picked. */
export function Limits({ limits, onChange }: { limits: Averaging; onChange(limits: Averaging): void }): ReactNode {
  const bound = (key: 'minRatio' | 'maxRatio', label: string): ReactNode => {
    const read = (text: string) => parseEntry(text, { format: 'factor' });
    const check = (text: string): string | undefined => {
      const value = read(text);
      if (value !== undefined && typeof value !== 'number') return 'It must be a number, or blank.';
      const { minRatio = -Infinity, maxRatio = Infinity }: Averaging = { ...limits, [key]: value };
      return maxRatio < minRatio ? 'The lowest ratio cannot be above the highest.' : undefined;
    };
    return (
      <label className="row">
        {label}{' '}
        <TextEntry
          local
          className="figure short"
          aria-label={label}
          value={exactText({ value: limits[key], format: 'factor' })}
          check={check}
          onCommit={(text) => onChange({ ...limits, [key]: read(text) })}
        />
      </label>
    );
  };
  return (
    <Drawer
      label="Bounds and floor"
      holding={present([boundsText(limits), limits.floorAtOne && 'floor 1'])}
      faulty={false}
    >
      <div className="row wrap">
        {bound('minRatio', 'Lowest ratio')}
        {bound('maxRatio', 'Highest ratio')}
        <Check
          label="Floor at 1"
          checked={Boolean(limits.floorAtOne)}
          onChange={(on) => onChange({ ...limits, floorAtOne: on || undefined })}
        />
      </div>
      <p className="help">These add rows above, to pick from. Ratios outside the bounds are left out.</p>
    </Drawer>
  );
}
