import { type ReactNode, useState } from 'react';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { ReportPanel } from './ReportPanel.tsx';

export function ReportButton({ runs, quiet }: { runs: { id: number; name: string }[]; quiet?: boolean }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button className={quiet ? 'quiet' : 'primary'} disabled={runs.length === 0} onClick={() => setOpen(true)}>
        Report…
      </button>
      {open && (
        <Dialog
          title={runs.length > 1 ? `A pack of ${runs.length} runs` : `Report on run ${runs[0].id}`}
          onClose={() => setOpen(false)}
          wide
          forgetful
        >
          <ReportPanel runs={runs} />
        </Dialog>
      )}
    </>
  );
}
