import { type ReactNode, useEffect } from 'react';
import { FileButton } from '#renderer/parts/controls/controls.tsx';
import { pastedFile } from '#renderer/state/offer.ts';

/** Takes a chosen, dropped or pasted table. */
export function DropZone({ onFile, children }: { onFile(file: File): void; children?: ReactNode }): ReactNode {
  useEffect(() => {
    const paste = (event: ClipboardEvent): void => {
      const text = event.clipboardData?.getData('text/plain');
      const file = text ? pastedFile(text) : event.clipboardData?.files[0];
      if (file && !(event.target instanceof HTMLInputElement && event.target.type !== 'file')) onFile(file);
    };
    document.addEventListener('paste', paste);
    return () => document.removeEventListener('paste', paste);
  });
  return (
    <div
      className="drop-zone"
      onDrop={(event) => {
        event.preventDefault();
        if (event.dataTransfer.files[0]) onFile(event.dataTransfer.files[0]);
      }}
    >
      <p className="lead">Drop a file here, or copy cells in Excel and press Ctrl+V</p>
      <FileButton label="Choose a file…" primary onFile={onFile} />
      {children}
    </div>
  );
}
