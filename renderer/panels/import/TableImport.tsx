import { type ReactNode, useState } from 'react';
import { listOf, valueAt } from '#engine/foundation/documents/json.ts';
import type { Target } from '#main/foundation/import/import.ts';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { Alert, Progress, Warnings } from '#renderer/parts/controls/messages.tsx';
import { DropZone } from './DropZone.tsx';
import { Findings } from './Findings.tsx';
import { Obstacle } from './Obstacle.tsx';
import { RawTable } from './RawTable.tsx';
import { ReadAs } from './ReadAs.tsx';
import { useAnswers } from './answers.ts';
import { isRead, useReading } from './reading.ts';

/** Fills one table of a form from a file or a paste. */
export function TableImport({
  given,
  target,
  title,
  onValue,
  onClose,
}: {
  given?: File;
  target: Target;
  title: string;
  onValue(value: unknown): void;
  onClose(): void;
}): ReactNode {
  const [[file, setFile], { options, setOptions, isRecalled, remember }] = [useState(given), useAnswers(title)];
  const reading = useReading(file, target, options);
  const { preview, busy, error } = reading;
  const findings = preview && { target, preview, options, onOptions: setOptions };
  const count = listOf(valueAt(preview?.value, ['spotRates']) ?? preview?.value).length;
  const label = isRead(reading) ? `Use ${count} ${count === 1 ? 'row' : 'rows'}` : 'Use';
  const work = (): void => {
    onValue(preview?.value);
    remember();
  };
  return (
    <Dialog title={`Import: ${title}`} wide onClose={onClose} action={{ label, disabled: !isRead(reading), work }}>
      {!file && (
        <DropZone onFile={setFile}>
          <p className="help">
            Headings are matched to the column labels of the form. What is read replaces the table; Ctrl+Z takes it
            back.
          </p>
        </DropZone>
      )}
      {busy && <Progress label="Reading the file" fraction={busy.fraction} onCancel={busy.cancel} />}
      {error && <Alert>{error}</Alert>}
      {findings && (
        <>
          <Obstacle {...findings} />
          <Warnings warnings={preview.notes ?? []} />
          <ReadAs {...findings} isRecalled={isRecalled} />
          <RawTable {...findings} />
          <Findings {...findings} />
        </>
      )}
    </Dialog>
  );
}
