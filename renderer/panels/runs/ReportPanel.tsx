import { type ReactNode, useEffect, useState } from 'react';
import { messageOf } from '#engine/foundation/documents/input-error.ts';
import type { InputOf, OutputOf } from '#main/interfaces/api/handler.ts';
import type { Preset, ReportFormat } from '#main/services/reports/choices.ts';
import { Check, InputField, SelectField } from '#renderer/parts/controls/controls.tsx';
import { LOCALE } from '#renderer/parts/controls/locale.ts';
import { Alert } from '#renderer/parts/controls/messages.tsx';
import { kept, useKeptTexts } from '#renderer/parts/typing/kept.ts';
import { call, download } from '#renderer/state/api.ts';

const FORMATS: [ReportFormat, string][] = [
  ['pdf', 'PDF'],
  ['xlsx', 'Excel'],
  ['html', 'HTML'],
];
const PRESETS: Record<Preset, string> = { board: 'Board', actuarial: 'Actuarial', audit: 'Audit' };
const HELP: Record<Preset, string> = {
  board: 'At most eight pages.',
  actuarial: 'Every section, and each line’s exhibits and judgements.',
  audit: 'Adds the inputs and the hashes.',
};
/** Long enough for the next keystroke. */
const PAUSE = 350;
/** In a frame, it would lead to the window's own address. */
const CHAPTER_LINK = /<a href="#chapter-\d+">/g;

interface Props {
  runs: { id: number; name: string }[];
  /** For the saved file, where several runs make one paper. */
  name?: string;
}

type Request = InputOf<'reports.preview'>;

/** The last preview stays while the next is made. */
function usePreview(request: Request): { preview?: OutputOf<'reports.preview'>; fault?: string } {
  const [state, setState] = useState<ReturnType<typeof usePreview>>({});
  const key = JSON.stringify(request);
  useEffect(() => {
    let wanted = true;
    const timer = setTimeout(() => {
      call('reports.preview', JSON.parse(key) as Request).then(
        (preview) => wanted && setState({ preview }),
        (error: unknown) => wanted && setState({ fault: messageOf(error) }),
      );
    }, PAUSE);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [key]);
  return state;
}

/** Kept under the runs' names, so that it outlasts the screen and a newer run of the same close. */
function useKeptText(what: string, names: string): [string, (text: string) => void] {
  const key = `report ${what} ${names}`.slice(0, 300);
  return [useKeptTexts().get(key) ?? '', (text) => kept.set(key, text || undefined)];
}

function ReportChoices({
  runs,
  first,
  name = runs.length === 1 ? runs[0].name : 'Pack',
}: Props & { first: Preset }): ReactNode {
  const [preset, setPreset] = useState(first);
  const [sections, setSections] = useState<Record<string, boolean>>({});
  const words = name === 'Pack' ? runs.map((run) => run.name).join(', ') : name;
  const [title, setTitle] = useKeptText('title', words);
  const [commentary, setCommentary] = useKeptText('commentary', words);
  const [saving, setSaving] = useState(false);
  const [failure, setFailure] = useState<string>();
  const request = { ids: runs.map(({ id }) => id), preset, sections, title, commentary, locale: LOCALE };
  const { preview, fault } = usePreview(request);
  const save = async (format: ReportFormat): Promise<void> => {
    setSaving(true);
    setFailure(undefined);
    const file = `${title || name}, ${preset} report.${format}`;
    await download('runs.report', { ...request, format }, file).catch((error: unknown) => setFailure(messageOf(error)));
    setSaving(false);
  };
  return (
    <div className="report-panel">
      <div className="report-choices">
        <div className="row">
          {FORMATS.map(([format, name], k) => (
            <button key={format} className={k ? undefined : 'primary'} disabled={saving} onClick={() => save(format)}>
              Save {name}
            </button>
          ))}
        </div>
        {(failure ?? fault) && <Alert>{failure ?? fault}</Alert>}
        <SelectField
          label="Preset"
          help={HELP[preset]}
          value={preset}
          options={PRESETS}
          onChoose={(chosen) => {
            setPreset(chosen ?? preset);
            setSections({});
          }}
        />
        <InputField label="Title" value={title} onChange={setTitle} />
        <InputField
          label="Commentary"
          help="Your words, for the first page."
          type="prose"
          value={commentary}
          onChange={setCommentary}
        />
        <fieldset>
          <legend>Sections</legend>
          {preview?.ticks.map((tick) => (
            <Check
              key={tick.title}
              label={tick.title}
              checked={Object.hasOwn(sections, tick.title) ? sections[tick.title] : tick.ticked}
              onChange={(ticked) => setSections({ ...sections, [tick.title]: ticked })}
            />
          ))}
        </fieldset>
      </div>
      {preview ? (
        // A new frame each time, since loading another page in the old one would be a step for the Back button.
        <iframe key={preview.html} title="Preview" sandbox="" srcDoc={preview.html.replaceAll(CHAPTER_LINK, '<a>')} />
      ) : (
        <p className="help">{!fault && 'Preparing the preview…'}</p>
      )}
    </div>
  );
}

export function ReportPanel({ runs, name }: Props): ReactNode {
  const [found, setFound] = useState<{ first?: Preset; fault?: string }>({});
  const ids = runs.map(({ id }) => id).join();
  useEffect(() => {
    if (!ids) return;
    call('reports.firstPreset', { ids: ids.split(',').map(Number) }).then(
      (first) => setFound({ first }),
      (error: unknown) => setFound({ fault: messageOf(error) }),
    );
  }, [ids]);
  if (found.fault) return <Alert>{found.fault}</Alert>;
  return ids && found.first && <ReportChoices runs={runs} name={name} first={found.first} />;
}
