import { type ReactNode, useState } from 'react';
import { listText } from '#engine/foundation/exhibits/format.ts';

interface Props {
  label: string;
  /** The titles of what is set inside. It opens when there come to be some, and names them if it is then shut. */
  holding: string[];
  /** It cannot be shut on a fault. */
  faulty: boolean;
  tools?: ReactNode;
  children: ReactNode;
}

/** Whether a drawer is open. It never shuts by itself, which would take a control from under the typist. */
export function useOpening(holds: boolean, faulty: boolean): [open: boolean, toggle: () => void] {
  const [[open, setOpen], [held, setHeld]] = [useState(holds), useState(holds)];
  if (held !== holds) setHeld(holds);
  if (!open && (faulty || (holds && !held))) setOpen(true);
  return [open, () => setOpen(!open)];
}

/** Rarely used controls, behind a label. */
export function Drawer({ label, holding, faulty, tools, children }: Props): ReactNode {
  const [open, toggle] = useOpening(holding.length > 0, faulty);
  return (
    <div className="drawer">
      <div className="row">
        <button className="quiet disclosure" aria-expanded={open} disabled={faulty} onClick={toggle}>
          {label}
        </button>
        {open ? tools : holding.length > 0 && <small>In use: {listText(holding, 4)}</small>}
      </div>
      {open && children}
    </div>
  );
}
