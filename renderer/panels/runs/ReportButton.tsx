import { type ReactNode, useState } from 'react';
import type { ReportFormat } from '#main/services/reports/pack.ts';
import { InputField, SelectField } from '#renderer/parts/controls/controls.tsx';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import { download } from '#renderer/state/api.ts';

const FORMATS: Record<ReportFormat, string> = { pdf: 'PDF', xlsx: 'Excel', html: 'HTML' };

export function ReportButton({ runs, quiet }: { runs: { id: number; name: string }[]; quiet?: boolean }): ReactNode {
  const [open, setOpen] = useState(false);
  const [[format, setFormat], [typed, setTitle], [commentary, setCommentary]] = [
    useState<ReportFormat>('pdf'),
    useState<string>(),
    useState(''),
  ];
  const title = typed ?? (runs.length === 1 ? runs[0].name : 'Actuarial report');
  const save = (): Promise<void> =>
    download(
      'runs.report',
      { ids: runs.map(({ id }) => id), format, title, commentary, locale: LOCALE },
      `${title || 'Report'}.${format}`,
    );
  return (
    <>
      <button className={quiet ? 'quiet' : 'primary'} disabled={runs.length === 0} onClick={() => setOpen(true)}>
        Report…
      </button>
      {open && (
        <Dialog
          title={runs.length > 1 ? `A pack of ${runs.length} runs` : `Report on run ${runs[0].id}`}
          onClose={() => setOpen(false)}
          action={{ label: 'Save', work: save }}
        >
          <SelectField
            label="Format"
            value={format}
            options={FORMATS}
            onChoose={(chosen) => setFormat(chosen ?? format)}
          />
          <InputField label="Title" value={title} onChange={setTitle} />
          <InputField
            label="Commentary"
            help="Printed after the title page and contents."
            type="prose"
            value={commentary}
            onChange={setCommentary}
          />
        </Dialog>
      )}
    </>
  );
}
