import { type ReactNode, useState } from 'react';
import { kindTitle } from '#engine/catalogue.ts';
import type { OutputOf } from '#main/interfaces/api/handler.ts';
import type { Replay } from '#main/services/workspace/replay.ts';
import { Adding } from '#renderer/panels/exhibits/Adding.tsx';
import { Sections } from '#renderer/panels/exhibits/Sections.tsx';
import { useYearsEntry } from '#renderer/panels/item/years.ts';
import { ReportButton } from '#renderer/panels/runs/ReportButton.tsx';
import { STATUS_NAMES, StatusBadges } from '#renderer/panels/runs/RunList.tsx';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { Menu } from '#renderer/parts/controls/Menu.tsx';
import { InputField, SelectField } from '#renderer/parts/controls/controls.tsx';
import { timeText } from '#renderer/parts/controls/locale.ts';
import { Alert, Progress } from '#renderer/parts/controls/messages.tsx';
import { call, finish } from '#renderer/state/api.ts';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';
import { Provenance } from './Provenance.tsx';
import { ReplayOutcome, Touched } from './ReplayOutcome.tsx';

type Status = keyof typeof STATUS_NAMES;

function ReviewDialog({ id, current, onClose }: { id: number; current: Status; onClose(): void }): ReactNode {
  const { refresh, state } = useWorkspace();
  const [[status, setStatus], [comment, setComment]] = [
    useState<Status>(current === 'draft' ? 'reviewed' : 'signed-off'),
    useState(''),
  ];
  return (
    <Dialog
      title={`Review of run ${id}`}
      onClose={onClose}
      action={{ label: 'Record', work: () => call('runs.review', { id, status, comment }).then(refresh) }}
    >
      <SelectField
        label="Status"
        help={`Recorded in the log with your name, ${state.user}, and the time.`}
        value={status}
        options={STATUS_NAMES}
        onChoose={(chosen) => setStatus(chosen ?? status)}
      />
      <InputField label="Comment" type="prose" value={comment} onChange={setComment} />
    </Dialog>
  );
}

/** A run exactly as it was stored. */
function StoredRun({ run }: { run: OutputOf<'runs.get'> }): ReactNode {
  const [{ id }, { attempt, create }] = [run, useWorkspace()];
  const years = useYearsEntry(run.kind, run);
  const [[reviewing, setReviewing], [replay, setReplay], [busy, setBusy]] = [
    useState(false),
    useState<Replay>(),
    useState<{ fraction: number; onCancel(): void }>(),
  ];
  const { name, ...content } = run.input;
  const again = (): Promise<void> =>
    attempt(async () => {
      const controller = new AbortController();
      const progress = (fraction: number): void => setBusy({ fraction, onCancel: () => controller.abort() });
      progress(0);
      setReplay(
        await call('runs.replay', { id })
          .then((ticket) => finish(ticket, { signal: controller.signal, progress }))
          .finally(() => setBusy(undefined)),
      );
    });
  return (
    <>
      <header className="bar">
        <div className="title">
          <h1>
            Run {id}: {run.name}
          </h1>
          <span className="help">
            {kindTitle(run.kind)} · {run.user} · {timeText(run.time)} <StatusBadges run={run} />
          </span>
        </div>
        <Menu
          label="More"
          entries={[
            [
              'Start a new analysis from this run',
              () =>
                create({
                  kind: run.kind,
                  name: `${run.name.slice(0, 170)}, from run ${id}`,
                  content,
                  note: `From run ${id}`,
                }),
            ],
            ...years,
            [
              run.archived ? 'Bring back from the archive' : 'Archive',
              () => attempt(() => call('runs.review', { id, archived: !run.archived })),
            ],
          ]}
        />
        {busy ? <Progress label="Progress of the replay" {...busy} /> : <button onClick={again}>Replay</button>}
        <button onClick={() => setReviewing(true)}>Review…</button>
        <ReportButton runs={[run]} />
      </header>
      <section className="pane results" aria-label="Results" tabIndex={0}>
        {replay ? <ReplayOutcome replay={replay} /> : <Touched corrections={run.corrections} />}
        <Adding run={id}>
          <Sections
            sections={[...run.presentation.sections, run.presentation.inputs]}
            warnings={run.warnings}
            document={run.input}
            more={[['Provenance', () => <Provenance run={run} />]]}
          />
        </Adding>
      </section>
      {reviewing && <ReviewDialog id={id} current={run.status} onClose={() => setReviewing(false)} />}
    </>
  );
}

export default function RunScreen({ id }: { id: number }): ReactNode {
  const { answer: run, error } = useAnswer('runs.get', { id });
  return run ? <StoredRun run={run} /> : error && <Alert>{error}</Alert>;
}
