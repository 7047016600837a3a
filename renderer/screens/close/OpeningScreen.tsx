import { type ReactNode, use, useState } from 'react';
import { UNITS } from '#engine/foundation/exhibits/units.ts';
import { dateText } from '#engine/foundation/notation/calendar.ts';
import type { Company } from '#engine/subjects/close/company.ts';
import type { ImportOptions } from '#main/foundation/import/sheets/options.ts';
import type { InputOf } from '#main/interfaces/api/handler.ts';
import type { Role, Roles } from '#main/services/company/pairing.ts';
import { DropZone } from '#renderer/panels/import/DropZone.tsx';
import { Findings } from '#renderer/panels/import/Findings.tsx';
import { Obstacle } from '#renderer/panels/import/Obstacle.tsx';
import { RawTable } from '#renderer/panels/import/RawTable.tsx';
import { isRead, useReading } from '#renderer/panels/import/reading.ts';
import { FileButton, InputField, Select, SelectField } from '#renderer/parts/controls/controls.tsx';
import { Alert, Progress, Warnings } from '#renderer/parts/controls/messages.tsx';
import { Split } from '#renderer/parts/controls/Split.tsx';
import { call } from '#renderer/state/api.ts';
import { ClosesContext } from '#renderer/state/closes.ts';
import { go } from '#renderer/state/route.ts';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';
import { PlanView } from './PlanView.tsx';
import { Ticks } from './Ticks.tsx';

type Source = File | { folder: string };
type Identity = Pick<Company, 'name' | 'currency' | 'unit'>;

/** How the last file was read. */
interface Remembered {
  options?: ImportOptions;
  roles?: Roles;
  leaveOut?: string[];
}

const OPEN_PREMIUMS = { whole: 'The whole period’s', 'to-date': 'Earned to date' };
const TARGET = { as: 'triangles' } as const;

function IdentityFields({ value, onChange }: { value: Identity; onChange(next: Identity): void }): ReactNode {
  return (
    <div className="fields">
      <InputField label="Company name" value={value.name} onChange={(name) => onChange({ ...value, name })} />
      <InputField
        label="Reporting currency"
        help="Such as EUR, or USD 000 if the data is in thousands."
        value={value.currency}
        onChange={(currency) => onChange({ ...value, currency })}
      />
      <SelectField
        label="Shown in"
        value={value.unit}
        options={UNITS}
        onChoose={(unit = 'units') => onChange({ ...value, unit })}
      />
    </div>
  );
}

function Planning({
  source,
  prior,
  onSource,
}: {
  source: Source;
  prior?: number;
  onSource(source: Source): void;
}): ReactNode {
  const [{ attempt, refresh, storeAll, state }, { company }] = [useWorkspace(), use(ClosesContext)];
  const remembered = (prior === undefined ? {} : (company?.reading ?? {})) as Remembered;
  const [options, setOptions] = useState(remembered.options ?? {});
  const [[roles, setRoles], [leaveOut, setLeaveOut], [date, setDate]] = [
    useState(remembered.roles),
    useState(remembered.leaveOut ?? []),
    useState(''),
  ];
  const [identity, setIdentity] = useState<Identity>({ name: state.name, currency: '', unit: 'units' });
  const [openPremium, setOpenPremium] = useState<keyof typeof OPEN_PREMIUMS>();
  const { answer: before } = useAnswer('close.view', prior === undefined ? undefined : { item: prior });
  const [busy, setBusy] = useState(false);
  const file = source instanceof File ? source : undefined;
  const reading = useReading(file, TARGET, options);
  const given = source instanceof File ? isRead(reading) && { upload: reading.upload ?? '', options } : source;
  const request: InputOf<'close.plan'> | undefined = given
    ? { source: given, prior, roles, leaveOut, openPremium, valuationDate: date || undefined }
    : undefined;
  const { answer: plan, error } = useAnswer('close.plan', request);
  const findings = reading.preview && { target: TARGET, preview: reading.preview, options, onOptions: setOptions };
  const premiums = reading.preview?.headings.filter((heading) => /prem|prämie|prime/i.test(heading)) ?? [];
  const isNamed = company !== undefined || (identity.name.trim() !== '' && identity.currency.trim() !== '');
  const open = async (): Promise<void> => {
    setBusy(true);
    await attempt(async () => {
      await storeAll();
      const item = request && (await call('close.open', { ...request, company: company ? undefined : identity }));
      await refresh();
      if (item) go('item', item);
    });
    setBusy(false);
  };
  return (
    <>
      <header className="bar">
        <div className="title">
          <h1>
            {prior === undefined ? 'Start a close' : 'Roll forward'}
            {plan?.valuationDate && `${prior === undefined ? ' at' : ' to'} ${dateText(plan.valuationDate)}`}
          </h1>
          <span className="help">
            {source instanceof File ? source.name : source.folder || 'Triangles in no folder'}
          </span>
        </div>
        {reading.busy && (
          <Progress label="Reading the file" fraction={reading.busy.fraction} onCancel={reading.busy.cancel} />
        )}
        <FileButton label="Another file…" onFile={onSource} />
        <button className="primary" disabled={!plan || plan.obstacles.length > 0 || !isNamed || busy} onClick={open}>
          {prior === undefined ? 'Make the close' : 'Roll forward'}
        </button>
      </header>
      <Split labels={['The data', 'The close']} share={46}>
        <>
          {plan && (
            <div className="fields">
              {(Object.keys(plan.roleNames) as Role[]).map((role) => (
                <SelectField
                  key={role}
                  label={plan.roleNames[role]}
                  blank="None"
                  value={plan.roles[role]}
                  options={plan.measures}
                  onChoose={(measure) => setRoles({ ...plan.roles, [role]: measure })}
                />
              ))}
              {premiums.length > 0 && (
                <SelectField
                  label="Premium"
                  blank="None"
                  value={options.columns?.premium ?? reading.preview?.found.columns?.premium}
                  options={premiums}
                  onChoose={(premium) => setOptions({ ...options, columns: { ...options.columns, premium } })}
                />
              )}
              {(date || !plan.valuationDate) && (
                <InputField label="Date of the close" type="date" value={date} onChange={setDate} />
              )}
            </div>
          )}
          {plan && <Ticks legend="Lines" names={plan.names} leftOut={leaveOut} onChange={setLeaveOut} />}
          {findings && <RawTable {...findings} />}
          {findings && <Findings {...findings} />}
        </>
        <>
          {(reading.error ?? error) && <Alert>{reading.error ?? error}</Alert>}
          {findings && !reading.busy && <Obstacle {...findings} />}
          {plan?.obstacles.slice(0, 5).map((obstacle) => (
            <Alert key={obstacle}>{obstacle}</Alert>
          ))}
          {plan?.asksPremium && (
            <SelectField<keyof typeof OPEN_PREMIUMS>
              label="Premium of the open origin"
              value={openPremium}
              options={OPEN_PREMIUMS}
              onChoose={setOpenPremium}
            />
          )}
          {before?.signed?.editedSince && (
            <p className="banner warning">
              The prior close’s reviews or data have been edited since its sign-off. Those edits are not carried: only
              what was signed is.
            </p>
          )}
          {!company && <IdentityFields value={identity} onChange={setIdentity} />}
          {plan && !isNamed && <p className="banner warning">Give the company’s name and reporting currency.</p>}
          {plan && <Warnings warnings={plan.notes} />}
          {plan && <PlanView plan={plan} isRolled={prior !== undefined} />}
        </>
      </Split>
    </>
  );
}

/** The first close, or the one after `prior`, from a file or a folder of triangles. */
export default function OpeningScreen({ prior }: { prior?: number }): ReactNode {
  const [{ items }, { closes }] = [useWorkspace(), use(ClosesContext)];
  const [source, setSource] = useState<Source>();
  if (!closes) return null;
  if (source) {
    const key = source instanceof File ? `${source.name} ${source.size} ${source.lastModified}` : source.folder;
    return <Planning key={key} source={source} prior={prior} onSource={setSource} />;
  }
  const roots = items.flatMap(({ kind, archived, folder }) =>
    kind === 'triangle' && !archived ? folder.split('/')[0] : [],
  );
  const folders = [...new Set(roots)].filter((folder) => !closes.some((close) => close.folder === folder));
  const from = closes.find(({ item }) => item === prior);
  return (
    <div className="page">
      <h1>{from ? `Roll forward from ${dateText(from.valuationDate)}` : 'Start a close'}</h1>
      <DropZone onFile={setSource}>
        <p className="help">
          {from
            ? 'Next period’s file, with the whole history or only the new diagonal. You will see what happens to every judgement before anything is made.'
            : 'One file with every line’s claims. Each line gets a review, with its paid, incurred, counts and premium paired.'}
        </p>
      </DropZone>
      {folders.length > 0 && (
        <p className="row">
          Or take triangles that are already here:
          <Select
            aria-label="Folder of triangles"
            value={undefined}
            options={Object.fromEntries(folders.map((folder) => [`/${folder}`, folder || 'Those in no folder']))}
            onChoose={(chosen) => chosen && setSource({ folder: chosen.slice(1) })}
          />
        </p>
      )}
    </div>
  );
}
