import { type InputHTMLAttributes, type KeyboardEvent, type ReactNode, use, useRef, useState } from 'react';
import { refuseTyped } from '../typing/kept.ts';
import { RehearsalContext } from '../typing/rehearsal.ts';
import { useTyping } from '../typing/typing.ts';

type Control = HTMLInputElement | HTMLTextAreaElement;

interface Props extends Omit<InputHTMLAttributes<Control>, 'value'> {
  value: string;
  /** Several lines, in which Enter starts a new one. */
  prose?: boolean;
  /** One line, which wraps to as many as it needs. */
  wraps?: boolean;
  /** It sets how the screen looks, and nothing that is stored. */
  local?: boolean;
  /** Why a text cannot be taken, if it cannot. */
  check?(text: string): string | undefined;
  /** With this, Enter leaves a text that cannot be taken in the control, to be mended, and gives the reason here. */
  onFault?(fault: string | undefined): void;
  onCommit(text: string): void;
}

const labelOf = (control: Control): string => control.ariaLabel ?? control.labels?.[0]?.textContent ?? 'A field';

/** Commits on Enter or on leaving, as a spreadsheet cell does; Escape takes the typing back. */
export function TextEntry({ value, prose, wraps, local, check, onFault, onCommit, ...rest }: Props): ReactNode {
  const [typed, setTyped] = useState<string>();
  // Holds the control only while its text is uncommitted, since a closing page does not draw between two commits.
  const edited = useRef<Control>(undefined);
  const rehearse = use(RehearsalContext);
  const faultOf = (control: Control): string | undefined =>
    control.validity.badInput ? `It is not a complete ${control.type}.` : check?.(control.value);
  const type = (control: Control): void => {
    edited.current = control;
    setTyped(control.value);
    if (!local) rehearse?.(() => control.value !== value && !faultOf(control) && onCommit(control.value));
  };
  const end = (): void => {
    // A half-typed date has the value '', so React would see nothing to put back.
    if (edited.current?.validity.badInput) edited.current.value = value;
    edited.current = undefined;
    setTyped(undefined);
    onFault?.(undefined);
  };
  const commit = (): void => {
    const control = edited.current;
    if (!control) return;
    const text = control.value;
    const fault = faultOf(control);
    end();
    if (fault) refuseTyped(text, labelOf(control), fault);
    else if (text !== value) onCommit(text);
  };
  useTyping(typed !== undefined, commit);

  const onKeyDown = (event: KeyboardEvent): void => {
    const enters = event.key === 'Enter' && !prose;
    if (enters && wraps) event.preventDefault();
    if (!edited.current || (!enters && event.key !== 'Escape')) return;
    event.stopPropagation();
    event.preventDefault();
    const fault = enters && onFault && faultOf(edited.current);
    if (fault) onFault(fault);
    else if (enters) commit();
    else end();
  };

  const shared = { ...rest, value: typed ?? value, onBlur: commit, onKeyDown };
  if (prose || wraps) return <textarea {...shared} rows={prose ? 2 : 1} onChange={({ target }) => type(target)} />;
  return (
    <input
      {...shared}
      onChange={({ target }) => type(target)}
      onKeyUp={({ currentTarget }) => currentTarget.validity.badInput && type(currentTarget)}
    />
  );
}
