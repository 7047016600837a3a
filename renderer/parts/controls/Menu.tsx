import { type ReactNode, useId } from 'react';

export type MenuEntry = [label: string, act: () => unknown];

export function Menu({ label, entries }: { label: string; entries: MenuEntry[] }): ReactNode {
  const id = useId();
  return (
    <>
      <button popoverTarget={id}>
        {label} <span aria-hidden>▾</span>
      </button>
      <div id={id} popover="auto" className="menu">
        {entries.map(([text, act]) => (
          <button key={text} popoverTarget={id} popoverTargetAction="hide" onClick={act}>
            {text}
          </button>
        ))}
      </div>
    </>
  );
}
