import { type KeyboardEvent, type ReactNode, useId, useState } from 'react';

interface Props {
  label: string;
  /** Only the open tab is drawn. */
  tabs: [title: string, draw: () => ReactNode][];
  /** A title, or with `byPosition` a place. */
  first?: string | number;
  /** Remember the open tab by its place, for titles that the user edits; a newly added one opens. */
  byPosition?: boolean;
}

export function Tabs({ label, tabs, first, byPosition }: Props): ReactNode {
  const [chosen, choose] = useState<string | number | undefined>(first);
  const [count, setCount] = useState(tabs.length);
  if (count !== tabs.length) {
    setCount(tabs.length);
    if (byPosition) choose(tabs.length - 1);
  }
  const keyOf = (k: number): string | number => (byPosition ? k : tabs[k][0]);
  const id = useId();
  const open = Math.max(
    0,
    tabs.findIndex((_, k) => keyOf(k) === chosen),
  );
  const move = (event: KeyboardEvent): void => {
    const step = { ArrowRight: 1, ArrowLeft: tabs.length - 1 }[event.key];
    if (!step) return;
    const next = (open + step) % tabs.length;
    choose(keyOf(next));
    document.getElementById(`${id}${next}`)?.focus();
  };
  if (tabs.length < 2) return tabs[0]?.[1]();
  return (
    <>
      <div className="tabs" role="tablist" aria-label={label} onKeyDown={move}>
        {tabs.map(([title], k) => (
          <button
            key={k}
            id={`${id}${k}`}
            role="tab"
            aria-selected={k === open}
            tabIndex={k === open ? 0 : -1}
            onClick={() => choose(keyOf(k))}
          >
            {title}
          </button>
        ))}
      </div>
      <div key={keyOf(open)} role="tabpanel" aria-labelledby={`${id}${open}`}>
        {tabs[open][1]()}
      </div>
    </>
  );
}
