import type { ReactNode } from 'react';
import { Check } from '#renderer/parts/controls/controls.tsx';

interface Props {
  legend: string;
  names: string[];
  leftOut: string[];
  onChange(leftOut: string[]): void;
}

/** All are ticked until they are left out. */
export function Ticks({ legend, names, leftOut, onChange }: Props): ReactNode {
  const out = new Set(leftOut);
  return (
    <fieldset className="row wrap ticks">
      <legend>{legend}</legend>
      {names.length > 3 && (
        <Check
          label="All"
          checked={!names.some((name) => out.has(name))}
          onChange={(on) => onChange(on ? [] : names)}
        />
      )}
      {names.map((name) => (
        <Check
          key={name}
          label={name}
          checked={!out.has(name)}
          onChange={(on) => onChange(on ? leftOut.filter((other) => other !== name) : [...leftOut, name])}
        />
      ))}
    </fieldset>
  );
}
