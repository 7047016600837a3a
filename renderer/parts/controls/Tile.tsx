import type { ReactNode } from 'react';

/** A link to a screen, with a line on what is there. */
export function Tile({ to, title, text }: { to: string; title: string; text: string }): ReactNode {
  return (
    <a className="tile" href={to}>
      <strong>{title}</strong>
      <span>{text}</span>
    </a>
  );
}
