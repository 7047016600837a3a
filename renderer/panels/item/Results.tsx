import { type ReactNode, use, useMemo, useState } from 'react';
import { CATALOGUE } from '#engine/catalogue.ts';
import { warningsOf } from '#engine/foundation/analysis/analysis.ts';
import type { Issue, Path } from '#engine/foundation/documents/input-error.ts';
import { valueAt } from '#engine/foundation/documents/json.ts';
import { type Acknowledgement, settled, type Warning } from '#engine/foundation/documents/warning.ts';
import { figureText, listText } from '#engine/foundation/exhibits/format.ts';
import type { RunSummary } from '#main/services/workspace/history.ts';
import { LOCALE, timeText, worded } from '#renderer/parts/controls/locale.ts';
import { Alert, Empty } from '#renderer/parts/controls/messages.tsx';
import type { Draft } from '#renderer/state/draft.ts';
import type { Preview } from '#renderer/state/preview.ts';
import { href } from '#renderer/state/route.ts';
import { editCount, useAnswer, useWorkspace } from '#renderer/state/workspace.ts';
import { Adding } from '../exhibits/Adding.tsx';
import { Sections } from '../exhibits/Sections.tsx';
import type { Acknowledge } from '../exhibits/WarningList.tsx';
import { EditorContext, leadOf } from '../form/editor.ts';
import { ReportButton } from '../runs/ReportButton.tsx';
import { UpdateButton, UpdateOutcome } from './Update.tsx';
import { useAcknowledge } from './acknowledging.ts';

const LISTED = 8;

export function Issues({ issues, place }: { issues: Issue[]; place(path: Path): string }): ReactNode {
  if (issues.length === 0) return null;
  return (
    <Alert>
      <strong>To get results:</strong>
      <ul>
        {issues.slice(0, LISTED).map(({ path, message }, k) => (
          <li key={k}>
            {path.length > 0 && <b>{leadOf(place(path), message)} </b>}
            {worded(message)}
          </li>
        ))}
        {issues.length > LISTED && <li>and {issues.length - LISTED} more</li>}
      </ul>
    </Alert>
  );
}

/** The results in a line: their first figure, or that there are none yet. */
export function resultsLine({ issues, sections }: Preview): string | undefined {
  if (issues.length > 0) return `${issues.length} to mend or fill in`;
  const first = sections?.[0]?.exhibits[0];
  return first?.type === 'headline'
    ? `${worded(first.figures[0].label)}: ${figureText(first, first.figures[0], LOCALE)}`
    : undefined;
}

/** The item's latest run, and whether its input would now be another. */
function useLatestRun({ item, value, status }: Draft): { run?: RunSummary; loaded: boolean; changed: boolean } {
  const { answer } = useAnswer('runs.find', { item: item.item, limit: 1 }, editCount(useWorkspace().items));
  const [seen, setSeen] = useState({ answer, value });
  if (seen.answer !== answer) setSeen({ answer, value });
  return {
    run: answer?.[0],
    loaded: answer !== undefined,
    changed: Boolean(answer?.[0]?.outdated) || status !== 'saved' || seen.value !== value,
  };
}

/** The result's warnings, with the acknowledgements that the document holds now. A triangle has no place for them. */
function useWarnings(draft: Draft, found?: Warning[]): { warnings: Warning[]; onAcknowledge?: Acknowledge } {
  const given = valueAt(draft.value, ['acknowledged']) as Acknowledgement[] | undefined;
  const warnings = useMemo(
    () =>
      settled(
        (found ?? []).map(({ acknowledged, ...own }) => own),
        given,
      ),
    [found, given],
  );
  const onAcknowledge = useAcknowledge(draft);
  return { warnings, onAcknowledge: CATALOGUE.has(draft.item.kind) ? onAcknowledge : undefined };
}

function RunLine({ run, children }: { run: RunSummary; children?: ReactNode }): ReactNode {
  return (
    <div className="run-line">
      <span>
        <a href={href('run', run.id)}>Run {run.id}</a>, {timeText(run.time)}
      </span>
      {children}
      <ReportButton runs={[run]} quiet />
    </div>
  );
}

export function InstantResults({
  draft,
  preview,
  children,
}: {
  draft: Draft;
  preview: Preview;
  children: ReactNode;
}): ReactNode {
  const { run, changed } = useLatestRun(draft);
  const [shown, setShown] = useState(preview);
  if (preview.sections && preview.sections !== shown.sections) setShown(preview);
  const { links, view = draft.value } = use(EditorContext) ?? {};
  const found = useMemo(
    () => shown.result && [...warningsOf(shown.result), ...(links ?? []).flatMap(({ doubts = [] }) => doubts)],
    [shown.result, links],
  );
  const warnings = useWarnings(draft, found);
  const behind = [...new Set(links?.flatMap((link) => link.behind ?? []).map(({ name }) => `“${name}”`))];
  const pinned = (links ?? []).flatMap(({ pin, label }) => (pin?.outdated && label ? label : []));
  return (
    <>
      {run && (
        <RunLine run={run}>
          {changed && behind.length === 0 && (
            <>
              <span className="badge">The figures below are newer, and not yet stored</span>
              {preview.issues.length === 0 && <UpdateButton draft={draft} />}
            </>
          )}
        </RunLine>
      )}
      {behind.length > 0 && (
        <p className="banner warning row">
          Out of date: the figures below rest on an earlier run of {listText(behind)}.
          <UpdateButton draft={draft} />
        </p>
      )}
      {pinned.length > 0 && (
        <p className="banner warning">
          The figures below are pinned to {pinned.join(' and ')}, whose inputs have changed since.
        </p>
      )}
      <UpdateOutcome item={draft.item.item} latest={run?.id} />
      {children}
      {/* Kept while the input is at fault, so that the open tab is too, but never shown then. */}
      <div
        hidden={preview.issues.length > 0}
        className={preview.behind ? 'behind' : undefined}
        aria-busy={preview.behind}
      >
        {shown.sections && <Sections sections={shown.sections} document={view} {...warnings} />}
      </div>
    </>
  );
}

export function LatestResults({ draft, children }: { draft: Draft; children: ReactNode }): ReactNode {
  const { run, loaded, changed } = useLatestRun(draft);
  const { answer: detail, error } = useAnswer('runs.get', run && { id: run.id });
  const warnings = useWarnings(draft, detail?.warnings);
  const hasIssues = Boolean(use(EditorContext)?.issues.length);
  return (
    <>
      {children}
      {error && <Alert>{error}</Alert>}
      {loaded && !run && !hasIssues && <Empty>No results yet. Check the inputs, then press Run.</Empty>}
      {detail && (
        <>
          <RunLine run={detail}>
            {changed && (
              <>
                <span className="badge attention">Out of date</span>
                <UpdateButton draft={draft} />
              </>
            )}
          </RunLine>
          <UpdateOutcome item={draft.item.item} latest={detail.id} />
          <Adding run={detail.id}>
            <Sections sections={detail.presentation.sections} document={detail.input} {...warnings} />
          </Adding>
        </>
      )}
    </>
  );
}
