import { type ReactNode, useId } from 'react';
import { Check } from './controls.tsx';

interface Props {
  label: string;
  options: string[];
  chosen: string[];
  /** What choosing none means. */
  blank: string;
  invalid?: boolean;
  onChoose(chosen: string[]): void;
}

/** Any number of names from a list. One that the list no longer has stays in it until it is unticked. */
export function Picker({ label, options, chosen, blank, invalid, onChoose }: Props): ReactNode {
  const id = useId();
  const all = [...new Set([...options, ...chosen])];
  const text = chosen.join(', ') || blank;
  return (
    <>
      <button className={invalid ? 'picker invalid' : 'picker'} aria-label={`${label}: ${text}`} popoverTarget={id}>
        {text}
      </button>
      <div id={id} popover="auto" className="menu ticks" role="group" aria-label={label}>
        {all.map((name) => (
          <Check
            key={name}
            label={options.includes(name) ? name : `${name} (not found)`}
            checked={chosen.includes(name)}
            onChange={(on) => onChoose(all.filter((own) => (own === name ? on : chosen.includes(own))))}
          />
        ))}
      </div>
    </>
  );
}
